namespace OsnCrawlSim.Graphs;

internal enum GraphModel
{
    Social,
}

internal sealed record GeneratorOptions : ICheckedOptions
{
    [Option("social: directed, with heavy tails and communities")]
    public GraphModel Model { get; init; }

    [Option("The number of nodes", Min = 10, Max = GraphLimits.Nodes)]
    public int Nodes { get; init; } = 50_000;

    [Option("The mean degree; in a directed graph, the mean length of an out-list", Min = 2, Max = 10_000)]
    public double MeanDegree { get; init; } = 10;

    [Option("The exponent of the degrees' power law", Min = 2.01, Max = 20)]
    public double? Exponent { get; init; }

    [Option("The share of a node's edges that leave its community", Min = 0, Max = 1)]
    public double Mixing { get; init; } = 0.2;

    [Option("The share of follows that are returned", Min = 0, Max = 1)]
    public double Reciprocity { get; init; } = 0.3;

    [Option("The seed; the same options give the same graph", Min = 0)]
    public long Seed { get; init; } = 1;

    public IEnumerable<(string Key, string Problem)> Check()
    {
        if (MeanDegree > Nodes / 2.0)
        {
            yield return ("meanDegree", $"a mean degree of {MeanDegree} needs at least {Math.Ceiling(2 * MeanDegree)} nodes");
        }
        else if (MeanDegree * Nodes > GraphLimits.Edges)
        {
            yield return ("nodes", $"nodes times meanDegree is past the limit of {GraphLimits.Edges:N0} edges");
        }
    }
}
