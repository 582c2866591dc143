namespace OsnCrawlSim.Crawling;

/// <summary>A strategy as configured: its options, what it needs from the harness, and the way to make one for a trial.</summary>
internal abstract record StrategyOptions
{
    /// <summary>How many start nodes it needs.</summary>
    public virtual int StartCount => 1;

    /// <summary>Whether its starts should share no neighbour.</summary>
    public virtual bool StartsFarApart => false;

    public virtual bool TakesSteps => false;

    public virtual bool UsesAttributes => false;

    /// <summary>The view that its starts, shares and truth refer to.</summary>
    public virtual View GraphView => View.Union;

    public abstract ICrawlStrategy Create();
}

internal enum CrawlDirection
{
    Both,
    Out,
    In,
}

/// <param name="Defaults">The options that the name alone stands for.</param>
internal sealed record StrategyEntry(string Name, string Summary, StrategyOptions Defaults);
