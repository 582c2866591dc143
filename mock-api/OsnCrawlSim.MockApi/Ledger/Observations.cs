namespace OsnCrawlSim.MockApi;

/// <summary>Replays purchases against the graph, to count what they showed.</summary>
internal sealed class Observations(Graph graph)
{
    private readonly HashSet<(long Account, Endpoint Endpoint, int Offset, int Entries)> _pages = [];
    private readonly HashSet<(long Account, Endpoint Endpoint)> _begun = [];
    private readonly HashSet<long> _asked = [];
    private readonly HashSet<int> _nodes = [];
    private readonly HashSet<(int Source, int Target)> _edges = [];

    public int Queries => _begun.Count;

    public int AskedAbout => _asked.Count;

    public int Nodes => _nodes.Count;

    public int Edges => _edges.Count;

    /// <summary>Requests for what another token had bought, or for the other route to an undirected graph's one list.</summary>
    public int Repeats { get; private set; }

    public void Add(IEnumerable<Purchase> request) => Repeats += request.Where(Add).ToList().Count == 0 ? 1 : 0;

    private bool Add(Purchase purchase)
    {
        var isList = purchase.Endpoint.IsList();
        var direction = purchase.Endpoint.ToDirection();
        var endpoint = isList && !graph.Directed ? Endpoint.Out : purchase.Endpoint;
        var offset = isList ? Cursors.OffsetOf(purchase.Cursor, purchase.Account, direction) : 0;
        _asked.Add(purchase.Account);
        if (isList)
        {
            _begun.Add((purchase.Account, endpoint));
        }

        if (graph.Ids.FindAccount(purchase.Account) is var node and >= 0)
        {
            _nodes.Add(node);
            foreach (var entry in purchase.Entries > 0 ? graph.Lists(direction)[node].Slice(offset, purchase.Entries) : [])
            {
                _nodes.Add(entry);
                _edges.Add((graph.Directed ? direction == Direction.Out : node < entry) ? (node, entry) : (entry, node));
            }
        }

        return _pages.Add((purchase.Account, endpoint, offset, purchase.Entries));
    }
}
