namespace OsnCrawlSim.Graphs;

internal enum GraphFormat
{
    EdgeList,
    AdjacencyList,
}

/// <summary>What a user may say about a file, where it does not say so itself.</summary>
internal sealed record ReadOptions
{
    public bool? Directed { get; init; }

    public GraphFormat? Format { get; init; }

    /// <summary>The source and target columns, by header name or by position from 1.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    public bool? Header { get; init; }
}

/// <summary>A graph as read, with what was dropped and assumed on the way.</summary>
internal sealed record GraphFile(Graph Graph, GraphFormat Format, int SelfLoops, int Duplicates, ReadLog Log)
{
    public static GraphFile Read(string path, ReadOptions options)
    {
        using var file = TextFile.Open(path);
        var draft = new GraphDraft(file.Log);
        return draft.Finish(EdgeListReader.Read(file, options, draft), options.Directed);
    }
}
