namespace OsnCrawlSim.MockApi;

/// <summary>The graph as accounts, pages and profiles: what a request gets once it is let through.</summary>
internal sealed class Accounts(Graph graph, PlatformSpec spec)
{
    public Graph Graph { get; } = graph;

    /// <summary>Why a request makes no sense, or null.</summary>
    public string? Objection(in ApiRequest request)
    {
        if (request.Limit < 1)
        {
            return "limit must be 1 or more";
        }

        if (request.Endpoint == Endpoint.Lookup)
        {
            return request.Ids.Length == 0 || request.Ids.Length > spec.BatchSize ? $"a lookup takes 1 to {spec.BatchSize} ids, not {request.Ids.Length}" : null;
        }

        return request.Endpoint.IsList() && OffsetOf(request) < 0 ? "the cursor was not given by this list; pass nextCursor back unchanged" : null;
    }

    /// <summary>The number of entries in a page for a caller who asks for <paramref name="limit"/>.</summary>
    public int PageSize(int? limit) => Math.Min(limit ?? spec.DefaultPageSize ?? int.MaxValue, spec.PageSize ?? int.MaxValue);

    public static int OffsetOf(in ApiRequest request) => Cursors.OffsetOf(request.Cursor, request.Ids[0], request.Endpoint.ToDirection());

    public ApiReply Answer(in ApiRequest request)
    {
        if (request.Endpoint == Endpoint.Lookup)
        {
            return new ApiReply(ReplyStatus.Ok) { Profiles = [.. request.Ids.Distinct().Select(Graph.Ids.FindAccount).Where(node => node >= 0).Select(ProfileOf)] };
        }

        var node = Graph.Ids.FindAccount(request.Ids[0]);
        if (node < 0)
        {
            return new ApiReply(ReplyStatus.NotFound) { Detail = $"there is no account {request.Ids[0]}" };
        }

        return request.Endpoint == Endpoint.Profile ? new ApiReply(ReplyStatus.Ok) { Profiles = [ProfileOf(node)] } : Page(node, request);
    }

    public Profile ProfileOf(int node) =>
        new(Graph.Ids.AccountOf(node), Graph.In.Degree(node), Graph.Out.Degree(node), Private: false, Graph.Attributes.Of(node));

    private ApiReply Page(int node, in ApiRequest request)
    {
        var direction = request.Endpoint.ToDirection();
        var list = Graph.Lists(direction)[node];
        var offset = Math.Min(OffsetOf(request), list.Length);
        var size = PageSize(request.Limit);
        var entries = list.Slice(offset, Math.Min(size, list.Length - offset));
        var end = offset + entries.Length;
        var goesOn = end < list.Length || (spec.ListEnd == ListEnd.EmptyPage && entries.Length == size);

        var ids = new long[entries.Length];
        var profiles = spec.Entries == ListEntries.Profiles ? new Profile[entries.Length] : [];
        for (var index = 0; index < ids.Length; index++)
        {
            ids[index] = Graph.Ids.AccountOf(entries[index]);
        }

        for (var index = 0; index < profiles.Length; index++)
        {
            profiles[index] = ProfileOf(entries[index]);
        }

        return new ApiReply(ReplyStatus.Ok) { Ids = ids, Profiles = profiles, NextCursor = goesOn ? Cursors.For(request.Ids[0], direction, end) : 0 };
    }
}
