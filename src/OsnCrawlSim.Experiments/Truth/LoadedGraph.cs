namespace OsnCrawlSim.Experiments;

/// <summary>A config's graph, ready to serve, with the account of how it came about.</summary>
internal sealed record LoadedGraph(string Name, Graph Graph, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    public static LoadedGraph Load(GraphConfig config)
    {
        List<string> notes = [], warnings = [];
        string name;
        Graph graph;
        if (config.Path is { } path)
        {
            var file = Read(config);
            (name, graph) = (Path.GetFileName(path), file.Graph);
            notes.Add($"{name}: {Describe(graph)}; dropped {file.SelfLoops:N0} self-loops and {file.Duplicates:N0} duplicates");
            notes.AddRange(file.Log.Notes);
            warnings.AddRange(file.Log.Warnings);
        }
        else
        {
            var options = config.Generate ?? new GeneratorOptions();
            (name, graph) = ($"generated {Json.NameOf(options.Model)} graph", GraphGenerator.Generate(options, config.Directed));
            notes.Add($"{name}: {Describe(graph)}");
        }

        graph = config.Labels is null ? graph : LabelReader.Apply(graph, config.Labels, notes, warnings);
        if (config.Component == ComponentChoice.Largest && Components.KeepLargest(graph) is var largest && largest != graph)
        {
            notes.Add($"{name}: using the largest component, {Describe(largest)}");
            graph = largest;
        }

        return new LoadedGraph(name, graph, notes, warnings);
    }

    public static GraphFile Read(GraphConfig config) =>
        GraphFile.Read(config.Path!, new ReadOptions { Directed = config.Directed, Format = config.Format, Columns = config.Columns, Header = config.Header });

    public static string Describe(Graph graph) => $"{graph.NodeCount:N0} nodes, {graph.EdgeCount:N0} {(graph.Directed ? "directed" : "undirected")} edges";
}
