namespace OsnCrawlSim.Crawling;

/// <summary>The pages of one list so far. Entries are only appended, so a <see cref="NodeList"/> over them stays valid.</summary>
internal sealed class CachedList
{
    private HashSet<long>? _cursors;

    /// <summary>Null once the account is known to be unreadable.</summary>
    public Node[]? Items { get; private set; } = [];

    public int Count { get; set; }

    public int Pages { get; private set; }

    public long NextCursor { get; private set; }

    public bool Complete { get; private set; }

    /// <summary>Kept only while the list has pages to come.</summary>
    public HashSet<int>? Members { get; set; }

    public Task<Page>? Pending { get; set; }

    public NodeList All => new(Items, 0, Count);

    public static CachedList Whole(Node[]? items) => new() { Items = items, Count = items?.Length ?? 0, Complete = true };

    /// <summary>Makes room for a page and notes where the list goes on. A cursor that comes again would loop, so it ends the list.</summary>
    public Node[] Open(int entries, long nextCursor)
    {
        Pages++;
        NextCursor = nextCursor;
        Complete = nextCursor == 0 || !(_cursors ??= []).Add(nextCursor);
        _cursors = Complete ? null : _cursors;
        var items = Items ?? [];
        if (Count + entries > items.Length)
        {
            Array.Resize(ref items, Complete ? Count + entries : Math.Max(Count + entries, 2 * items.Length));
        }

        return Items = items;
    }

    public void Refuse() => (Items, Count, Complete, Pages) = (null, 0, true, Pages + 1);
}
