namespace OsnCrawlSim.Crawling;

/// <summary>All that a trial has paid for, and nothing else.</summary>
internal sealed class CrawlCache
{
    private readonly Side _out = new();
    private readonly Side _in;
    private readonly NodeMap<Account?> _accounts = new();
    private readonly NodeMap<bool> _hidden = new();
    private readonly NodeMap<NodeList>[]? _views;
    private readonly ListSpace _space = new();
    private readonly NodeMap<int> _followedBy = new();

    public CrawlCache(bool directed)
    {
        _in = directed ? new Side() : _out;
        _views = directed ? [new(), new()] : null;
    }

    public IdTable Ids { get; } = new();

    public long Edges { get; private set; }

    public bool AnyHidden { get; private set; }

    public CachedList? Find(Node node, Direction direction) => SideOf(direction).Lists.Find(node);

    /// <summary>The lists that are complete. Any other node's is empty and unreadable.</summary>
    public NodeMap<NodeList> WholeLists(Direction direction) => SideOf(direction).Whole ?? IndexWholeLists(SideOf(direction));

    public NodeMap<NodeList> WholeLists(View view) => _views?[(int)view] ?? WholeLists(Direction.Out);

    /// <summary>The list to read on from. That of an account known to be hidden is complete without a request.</summary>
    public CachedList Begin(Node node, Direction direction) =>
        Find(node, direction) ?? SideOf(direction).Lists.Add(node, IsHidden(node) ? CachedList.Unreadable : new CachedList());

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
        var room = list.Open(reply.Ids.Length, reply.NextCursor, _space);
        var members = list.Complete ? list.Members : list.Members ??= [];
        list.Count += Number(reply.Ids, room[first..], members);
        list.Members = list.Complete ? null : members;

        var side = SideOf(direction);
        var newEdges = TallyNewEdges(owner, room[first..list.Count], SideOf(direction.Opposite()));
        side.Tallies[owner] = new Tally(side.Tallies[owner].SeenEdges + newEdges, list.Complete ? Reading.Whole : Reading.Part);
        side.Whole?[owner] = list.Complete ? list.All : default;
        Edges += newEdges;
        foreach (ref readonly var profile in reply.Profiles.AsSpan())
        {
            AddProfile(new Node(Ids.Find(profile.Id)), profile);
        }

        return new Page(list.From(first), Ids.Count - knownBefore, !list.Complete);
    }

    /// <summary>Joins a node's two whole lists into one undirected one.</summary>
    public NodeList Join(Node node, View view, NodeList following, NodeList followers)
    {
        if (!following.IsReadable || !followers.IsReadable)
        {
            return default;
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

        var room = _space.Take(joined.Count);
        joined.CopyTo(room);
        return WholeLists(view)[node] = new NodeList(room.Array, room.Offset, room.Count);
    }

    /// <returns>How many entries were written: all that are not among the <paramref name="members"/> yet.</returns>
    private int Number(long[] entries, Span<Node> room, HashSet<int>? members)
    {
        var (ids, count) = (Ids, 0);
        foreach (var id in entries)
        {
            var index = ids.GetOrAdd(id);
            room[count] = new Node(index);
            count += members is null || members.Add(index) ? 1 : 0;
        }

        return count;
    }

    // An edge is old if the other end's list has shown it, which a whole list must have.
    private int TallyNewEdges(Node owner, ReadOnlySpan<Node> entries, Side opposite)
    {
        var (tallies, newEdges) = (opposite.Tallies.Reserve(Ids.Count), 0);
        foreach (var entry in entries)
        {
            ref var tally = ref tallies[entry.Index];
            var isNew = tally.Read == Reading.None ? 1 : 0;
            if (tally.Read == Reading.Part && !opposite.Lists.Find(entry)!.Members!.Contains(owner.Index))
            {
                isNew = 1;
            }

            tally.SeenEdges += isNew;
            newEdges += isNew;
        }

        return newEdges;
    }

    // Made on first use, since only walks come back to a list.
    private NodeMap<NodeList> IndexWholeLists(Side side)
    {
        side.Whole = new NodeMap<NodeList>();
        for (var index = 0; index < Ids.Count; index++)
        {
            if (side.Lists.Find(new Node(index)) is { Complete: true } list)
            {
                side.Whole[new Node(index)] = list.All;
            }
        }

        return side.Whole;
    }

    private Side SideOf(Direction direction) => direction == Direction.Out ? _out : _in;

    private sealed class Side
    {
        public SparseNodeMap<CachedList> Lists { get; } = new();

        public NodeMap<NodeList>? Whole { get; set; }

        public NodeMap<Tally> Tallies { get; } = new();
    }

    private record struct Tally(int SeenEdges, Reading Read);

    private enum Reading
    {
        None,
        Part,
        Whole,
    }
}
