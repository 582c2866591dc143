namespace OsnCrawlSim.Crawling;

/// <summary>All that a trial has paid for, and nothing else.</summary>
internal sealed class CrawlCache
{
    private static readonly CachedList Unreadable = CachedList.Whole(null);

    private readonly bool _directed;
    private readonly Side _out = new();
    private readonly Side _in;
    private readonly NodeMap<Account?> _accounts = new();
    private readonly NodeMap<bool> _hidden = new();
    private readonly NodeMap<CachedList?>[] _views = [new(), new()];
    private readonly NodeMap<int> _followedBy = new();

    public CrawlCache(bool directed)
    {
        _directed = directed;
        _in = directed ? new Side() : _out;
        _views = directed ? _views : [_out.Lists, _out.Lists];
    }

    public IdTable Ids { get; } = new();

    public long Edges { get; private set; }

    public bool AnyHidden { get; private set; }

    public CachedList? Find(Node node, Direction direction) => SideOf(direction).Lists.Find(node);

    public CachedList? Find(Node node, View view) => _views[(int)view].Find(node);

    /// <summary>The list to read on from. That of an account known to be hidden is complete without a request.</summary>
    public CachedList Begin(Node node, Direction direction) => SideOf(direction).Lists[node] ??= IsHidden(node) ? Unreadable : new CachedList();

    public Account? AccountOf(Node node) => _accounts.Find(node);

    public bool IsHidden(Node node) => _hidden.Find(node);

    public int SeenEdges(Node node, Direction direction) => SideOf(direction).Tallies.Find(node).SeenEdges;

    public void Hide(Node node) => _hidden[node] = AnyHidden = true;

    public void AddProfile(Node node, in Profile profile)
    {
        _accounts[node] = new Account(profile);
        if (profile.Private)
        {
            Hide(node);
        }
    }

    /// <summary>Notes that a lookup had nothing for this account, so that it is not asked for again.</summary>
    public void AddMissing(Node node)
    {
        _accounts[node] ??= default(Account);
        Hide(node);
    }

    public Page AddPage(Node owner, Direction direction, ApiReply reply)
    {
        var list = Begin(owner, direction);
        if (reply.Status != ReplyStatus.Ok)
        {
            list.Refuse();
            Hide(owner);
            return default;
        }

        var (knownBefore, first) = (Ids.Count, list.Count);
        var items = list.Open(reply.Ids.Length, reply.NextCursor);
        var members = list.Complete ? list.Members : list.Members ??= [];
        var opposite = SideOf(direction.Opposite());
        var tallies = opposite.Tallies.Reserve(knownBefore + reply.Ids.Length);
        var (count, newEdges) = (first, 0);
        foreach (var id in reply.Ids)
        {
            var entry = new Node(Ids.GetOrAdd(id));
            if (members?.Add(entry.Index) == false)
            {
                continue;
            }

            items[count++] = entry;

            // The edge is old if the other end's list has shown it, which a whole list must have.
            ref var tally = ref tallies[entry.Index];
            if (!tally.Read || opposite.Lists[entry]!.Members?.Contains(owner.Index) == false)
            {
                tally.SeenEdges++;
                newEdges++;
            }
        }

        (list.Count, list.Members) = (count, list.Complete ? null : members);
        ref var own = ref SideOf(direction).Tallies[owner];
        (own.SeenEdges, own.Read) = (own.SeenEdges + newEdges, true);
        Edges += newEdges;
        foreach (ref readonly var profile in reply.Profiles.AsSpan())
        {
            AddProfile(new Node(Ids.Find(profile.Id)), profile);
        }

        return new Page(new NodeList(items, first, count - first), Ids.Count - knownBefore, !list.Complete);
    }

    /// <summary>Joins a node's two whole lists into one undirected one.</summary>
    public NodeList Join(Node node, View view, NodeList following, NodeList followers)
    {
        if (!_directed)
        {
            return following;
        }

        var followedBy = _followedBy.Reserve(Ids.Count);
        foreach (var followed in following.Span)
        {
            followedBy[followed.Index] = node.Index + 1;
        }

        List<Node> joined = view == View.Union ? [.. following.Span] : [];
        foreach (var follower in followers.Span)
        {
            if (followedBy[follower.Index] == node.Index + 1 == (view == View.Mutual))
            {
                joined.Add(follower);
            }
        }

        return (_views[(int)view][node] ??= CachedList.Whole(following.IsReadable && followers.IsReadable ? [.. joined] : null)).All;
    }

    private Side SideOf(Direction direction) => direction == Direction.Out ? _out : _in;

    private sealed class Side
    {
        public NodeMap<CachedList?> Lists { get; } = new();

        public NodeMap<Tally> Tallies { get; } = new();
    }

    private record struct Tally(int SeenEdges, bool Read);
}
