namespace OsnCrawlSim.Experiments;

/// <summary>
/// A yardstick, not a strategy: it knows what every list's next page holds, and buys the one with most new nodes.
/// It lives here because it needs the graph. Greedy is not proven optimal.
/// </summary>
internal sealed class GreedyCeiling(Graph graph) : ICrawlStrategy
{
    private readonly PriorityQueue<(Node Node, Direction Direction, int Offset), int> _pages = new();
    private readonly HashSet<int> _claimed = [];
    private CrawlClient _client = null!;
    private int _offered;

    private int PageSize => _client.Limits.PageSize ?? int.MaxValue;

    public Task RunAsync(CrawlClient client)
    {
        _client = client;
        _claimed.Add(NodeOf(client.Start));
        return Crawl.OnEveryConnectionAsync(client, BuyBestPage);
    }

    // A page's worth only falls, so one that is still worth its place in the queue is the best.
    private Task? BuyBestPage()
    {
        for (; _offered < _client.ObservedNodes; _offered++)
        {
            Array.ForEach(Crawl.Lists(_client), direction => Offer(new Node(_offered), direction, 0));
        }

        while (_pages.TryDequeue(out var page, out var priority))
        {
            var fresh = 0;
            foreach (var entry in Content(page.Node, page.Direction, page.Offset))
            {
                fresh += _claimed.Contains(entry) ? 0 : 1;
            }

            if (fresh == -priority)
            {
                return BuyAsync(page.Node, page.Direction, page.Offset);
            }

            _pages.Enqueue(page, -fresh);
        }

        return null;
    }

    private async Task BuyAsync(Node node, Direction direction, int offset)
    {
        _claimed.UnionWith(Content(node, direction, offset).ToArray());
        if (await _client.GetNextPageAsync(node, direction) is { HasMore: true } page)
        {
            Offer(node, direction, offset + page.Entries.Count);
        }
    }

    private void Offer(Node node, Direction direction, int offset)
    {
        if (Content(node, direction, offset).Length is var most and > 0)
        {
            _pages.Enqueue((node, direction, offset), -most);
        }
    }

    private Span<int> Content(Node node, Direction direction, int offset)
    {
        var rest = graph.Lists(direction)[NodeOf(node)][offset..];
        return rest[..Math.Min(rest.Length, PageSize)];
    }

    private int NodeOf(Node node) => graph.Ids.FindAccount(_client.IdOf(node));

    internal sealed record Options : StrategyOptions
    {
        public static StrategyEntry Entry { get; } = new("greedy-ceiling", "a yardstick that knows every page's content; never ranked", new Options());

        /// <summary>Filled in by the harness.</summary>
        public Graph? Graph { get; init; }

        public override ICrawlStrategy Create() => new GreedyCeiling(Graph!);
    }
}
