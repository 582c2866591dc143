namespace OsnCrawlSim.Graphs;

/// <summary>The stated limits of input. Whatever passes one is refused as soon as it does.</summary>
internal static class GraphLimits
{
    public const int Nodes = 100_000_000;
    public const int Edges = 500_000_000;
    public const int LineBytes = 16 << 20;
    public const int IdLength = 1000;
    public const int Nesting = 64;
    public const int Attributes = 256;
    public const long UnpackedBytes = 32L << 30;

    /// <summary>Real edge lists shrink up to about 30 times; past this an archive is a decompression bomb.</summary>
    public const int UnpackRatio = 200;

    /// <summary>The ratio is judged only from this size on, since tiny regular files shrink a great deal.</summary>
    public const long UnpackRatioFromBytes = 64 << 20;
}
