namespace OsnCrawlSim.Experiments;

/// <summary>
/// A yardstick, not a strategy: it knows what every list's next page holds, and buys the one with most new nodes.
/// It lives here because it needs the graph. Greedy is not proven optimal.
/// </summary>
internal sealed class GreedyCeiling(GroundTruth truth) : ICrawlStrategy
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
        var expected = Content(node, direction, offset).ToArray();
        _claimed.UnionWith(expected);
        var page = await _client.GetNextPageAsync(node, direction);

        // A faulty platform may have sent less.
        _claimed.ExceptWith(expected.Where(entry => _client.Cache.Ids.Find(truth.Graph.Ids.AccountOf(entry)) < 0));
        if (page.HasMore)
        {
            Offer(node, direction, offset + page.Entries.Count);
        }
    }

    private void Offer(Node node, Direction direction, int offset)
    {
        if (truth.IsReadable(NodeOf(node)) && Content(node, direction, offset).Length is var most and > 0)
        {
            _pages.Enqueue((node, direction, offset), -most);
        }
    }

    private Span<int> Content(Node node, Direction direction, int offset)
    {
        var rest = truth.Graph.Lists(direction)[NodeOf(node)][offset..];
        return rest[..Math.Min(rest.Length, PageSize)];
    }

    private int NodeOf(Node node) => truth.Graph.Ids.FindAccount(_client.IdOf(node));

    internal sealed record Options : StrategyOptions
    {
        public static StrategyEntry Entry { get; } = new("greedy-ceiling", "a yardstick that knows every page's content; never ranked", new Options());

        /// <summary>Filled in by the harness.</summary>
        public GroundTruth? Truth { get; init; }

        public override ICrawlStrategy Create() => new GreedyCeiling(Truth!);
    }
}
