namespace OsnCrawlSim.Contracts;

internal enum ClockKind
{
    Simulated,
    Real,
}
