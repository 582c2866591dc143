namespace OsnCrawlSim.Crawling;

/// <summary>Counts distinct edges without storing them: an edge is old if its other end's list has shown it, which a whole list must have.</summary>
internal sealed class EdgeTally(IdTable ids, ListShelf following, ListShelf followers)
{
    // Made on first use, since few strategies ask. An undirected graph has one map under both directions.
    private NodeMap<int>[]? _perNode;

    public long Total { get; private set; }

    public int Of(Node node, Direction direction) => (_perNode ?? CountPerNode())[(int)direction].Find(node);

    public void AddPage(Node owner, Direction direction, ReadOnlySpan<Node> entries)
    {
        var opposite = ShelfOf(direction.Opposite());
        var newEdges = _perNode is null ? CountNew(owner, entries, opposite) : CreditNew(owner, entries, opposite, _perNode[(int)direction.Opposite()]);
        _perNode?[(int)direction][owner] += newEdges;
        Total += newEdges;
    }

    private static bool IsMissingFromPart(Node owner, Node entry, ListShelf opposite) => !opposite.Find(entry)!.Members!.Contains(owner.Index);

    private int CountNew(Node owner, ReadOnlySpan<Node> entries, ListShelf opposite)
    {
        var (readings, newEdges) = (opposite.Readings.Reserve(ids.Count), 0);
        foreach (var entry in entries)
        {
            var reading = readings[entry.Index];
            newEdges += reading == Reading.None ? 1 : 0;
            if (reading == Reading.Part && IsMissingFromPart(owner, entry, opposite))
            {
                newEdges++;
            }
        }

        return newEdges;
    }

    private static int CreditNew(Node owner, ReadOnlySpan<Node> entries, ListShelf opposite, NodeMap<int> counts)
    {
        var newEdges = 0;
        foreach (var entry in entries)
        {
            if (opposite.Readings.Find(entry) is var reading && (reading == Reading.None || (reading == Reading.Part && IsMissingFromPart(owner, entry, opposite))))
            {
                counts[entry]++;
                newEdges++;
            }
        }

        return newEdges;
    }

    // A node's known edges are those of its own pages, and those that only their other end's list has shown.
    private NodeMap<int>[] CountPerNode()
    {
        var first = new NodeMap<int>();
        _perNode = [first, following == followers ? first : new()];
        foreach (var direction in following == followers ? [Direction.Out] : Enum.GetValues<Direction>())
        {
            for (var index = 0; index < ids.Count; index++)
            {
                var (owner, list) = (new Node(index), ShelfOf(direction).Find(new Node(index))?.All ?? default);
                _perNode[(int)direction][owner] += list.Count;
                CreditNew(owner, list.Span, ShelfOf(direction.Opposite()), _perNode[(int)direction.Opposite()]);
            }
        }

        return _perNode;
    }

    private ListShelf ShelfOf(Direction direction) => direction == Direction.Out ? following : followers;
}
