namespace OsnCrawlSim.Experiments;

/// <summary>
/// A yardstick, not a strategy: it knows what every list's next page holds, and buys the one with most new nodes.
/// It lives here because it needs the graph. Greedy is not proven optimal.
/// </summary>
internal sealed class GreedyCeiling(GroundTruth truth) : ICrawlStrategy
{
    // One queue per kind of request that a quota can tell apart.
    private readonly Dictionary<(Direction Direction, bool LaterPage), PriorityQueue<(Node Node, int Offset), int>> _pages = [];
    private readonly HashSet<int> _claimed = [];
    private CrawlClient _client = null!;
    private QuotaWatch _quotas = null!;
    private int _offered;

    private int PageSize => _client.Limits.PageSize ?? int.MaxValue;

    public Task RunAsync(CrawlClient client)
    {
        (_client, _quotas) = (client, new QuotaWatch(client, BindingBudget.Of(client).IsTime));
        _claimed.Add(NodeOf(client.Start));
        return Crawl.OnEveryConnectionAsync(client, BuyBestPage);
    }

    private Task? BuyBestPage()
    {
        for (; _offered < _client.ObservedNodes; _offered++)
        {
            Array.ForEach(Crawl.Lists(_client), direction => Offer(new Node(_offered), direction, 0));
        }

        var (kind, queue, wait, _) = _pages.Where(pages => pages.Value.Count > 0)
            .Select(pages => (pages.Key, pages.Value, Wait: _quotas.WaitFor(pages.Key.Direction.ToEndpoint(), pages.Key.LaterPage), Fresh: BestOf(pages.Value, pages.Key.Direction)))
            .DefaultIfEmpty().MinBy(choice => (choice.Wait, -choice.Fresh));
        if (queue is null || (wait > TimeSpan.Zero && _quotas.AnyInFlight))
        {
            return null;
        }

        var (node, offset) = queue.Dequeue();
        return _quotas.TrackAsync(kind.Direction.ToEndpoint(), kind.LaterPage, BuyAsync(node, kind.Direction, offset));
    }

    // A page's worth only falls, so one that is still worth its place at the top is the best.
    private int BestOf(PriorityQueue<(Node Node, int Offset), int> queue, Direction direction)
    {
        while (queue.TryPeek(out var page, out var priority))
        {
            var fresh = 0;
            foreach (var entry in Content(page.Node, direction, page.Offset))
            {
                fresh += _claimed.Contains(entry) ? 0 : 1;
            }

            if (fresh == -priority)
            {
                return fresh;
            }

            queue.DequeueEnqueue(page, -fresh);
        }

        return 0;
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
            _pages.TryAdd((direction, offset > 0), new());
            _pages[(direction, offset > 0)].Enqueue((node, offset), -most);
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
