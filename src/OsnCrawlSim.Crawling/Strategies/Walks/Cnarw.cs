namespace OsnCrawlSim.Crawling;

/// <summary>The common-neighbour-aware random walk (Wang et al.).</summary>
internal class Cnarw(Cnarw.Options options) : Walk(options)
{
    private const float Unknown = -1;

    private readonly NodeMap<float[]?> _acceptance = new();
    private readonly CommonNeighbours _common = new();

    // Algorithm 1.
    protected override async ValueTask<Move> NextAsync(Node here, NodeList neighbours)
    {
        var known = Acceptances(here, neighbours);
        for (var draws = 1; ; draws++)
        {
            var index = DrawCandidate(neighbours);
            var acceptance = known[index] != Unknown ? known[index] : await AcceptanceAsync(here, neighbours, index);

            // A hidden account has no acceptance; handing it back makes the walk draw again.
            if (acceptance == 0 || Random.NextDouble() < acceptance)
            {
                return new Move(neighbours[index], draws, 1 / acceptance);
            }
        }
    }

    protected virtual int DrawCandidate(NodeList neighbours) => Random.Next(neighbours.Count);

    /// <summary>q(u,v) = 1 - alpha C(u,v) / min(d(u), d(v)). It is above 0, since u and v are no common neighbours of their own.</summary>
    protected async ValueTask<float> AcceptanceAsync(Node here, NodeList neighbours, int index)
    {
        var candidate = neighbours[index];
        var theirs = await NeighboursAsync(candidate);
        return Acceptances(here, neighbours)[index] = theirs.Count == 0
            ? 0
            : (float)(1 - (options.Alpha * _common.Count(here, neighbours, candidate, theirs) / Math.Min(neighbours.Count, theirs.Count)));
    }

    private float[] Acceptances(Node here, NodeList neighbours) => _acceptance.Find(here) ?? (_acceptance[here] = [.. Enumerable.Repeat(Unknown, neighbours.Count)]);

    internal record Options : SamplingOptions
    {
        [Option("The weight of common neighbours; 0 makes it a simple random walk", Min = 0, Max = 1)]
        public double Alpha { get; init; } = 1;

        public override bool AllowsForHidden => true;

        public override ICrawlStrategy Create() => new Cnarw(this);
    }
}
