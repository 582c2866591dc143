namespace OsnCrawlSim.MockApi;

/// <summary>The first delivery of a page or a profile to a token.</summary>
/// <param name="Request">Which of the token's requests bought it, from 1.</param>
internal readonly record struct Purchase(long Request, TimeSpan At, long Account, Endpoint Endpoint, long Cursor, int Entries, bool EndsList);

/// <summary>
/// What the platform has done for one token. It keeps which pages were bought, not what they held, so that a request
/// costs one small entry; <see cref="Scoring"/> works out the rest when asked.
/// </summary>
internal sealed class Ledger
{
    private readonly HashSet<(long Account, Endpoint Endpoint, long Cursor)> _bought = [];

    public List<Purchase> Purchases { get; } = [];

    public long Attempts { get; private set; }

    public long Requests { get; private set; }

    public long Throttled { get; private set; }

    public long Undelivered { get; private set; }

    public long Duplicates { get; private set; }

    public decimal Dollars { get; private set; }

    public TimeSpan FirstCall { get; private set; }

    public TimeSpan LastReply { get; private set; }

    public void Record(in ApiRequest request, ApiReply reply, bool charged, TimeSpan now)
    {
        FirstCall = Attempts++ == 0 ? now : FirstCall;
        LastReply = now + reply.Latency > LastReply ? now + reply.Latency : LastReply;
        Requests += charged ? 1 : 0;
        Throttled += reply.Status == ReplyStatus.Throttled ? 1 : 0;
        Undelivered += charged && !reply.IsAnswer ? 1 : 0;
        if (!reply.IsAnswer)
        {
            return;
        }

        Dollars += reply.Dollars;
        var before = Purchases.Count;
        var endpoint = request.Endpoint.IsList() ? request.Endpoint : Endpoint.Profile;
        foreach (var account in request.Ids)
        {
            if (_bought.Add((account, endpoint, request.Cursor)))
            {
                Purchases.Add(new Purchase(Requests, now + reply.Latency, account, endpoint, request.Cursor, reply.Ids.Length, reply.NextCursor == 0));
            }
        }

        Duplicates += Purchases.Count == before ? 1 : 0;
    }
}
