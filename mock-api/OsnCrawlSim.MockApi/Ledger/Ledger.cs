namespace OsnCrawlSim.MockApi;

/// <summary>A page or a profile, as delivered.</summary>
internal readonly record struct Item(long Account, long Cursor, int Entries, Endpoint Endpoint);

/// <param name="Request">Which of the token's requests first bought the item, from 1.</param>
/// <param name="Seconds">When it arrived, from the token's first call.</param>
internal readonly record struct Purchase(int Request, float Seconds, bool EndsList);

/// <summary>
/// What the platform has done for one token. It keeps which pages were bought, not what they held, so that a request
/// costs one small entry at most; <see cref="Scoring"/> works out the rest when asked.
/// </summary>
internal sealed class Ledger
{
    public Dictionary<Item, Purchase> Purchases { get; } = [];

    public long Attempts { get; private set; }

    public long Requests { get; private set; }

    public long Throttled { get; private set; }

    public long Failed { get; private set; }

    public long Undelivered { get; private set; }

    public long Duplicates { get; private set; }

    public long EarlyCalls { get; private set; }

    public decimal Dollars { get; private set; }

    public TimeSpan FirstCall { get; private set; }

    public TimeSpan LastReply { get; private set; }

    public void Record(in ApiRequest request, ApiReply reply, bool charged, TimeSpan now, bool early)
    {
        FirstCall = Attempts++ == 0 ? now : FirstCall;
        LastReply = now + reply.Latency > LastReply ? now + reply.Latency : LastReply;
        Requests += charged ? 1 : 0;
        EarlyCalls += early ? 1 : 0;
        Throttled += reply.Status == ReplyStatus.Throttled ? 1 : 0;
        Failed += reply.Status > ReplyStatus.Throttled ? 1 : 0;
        Undelivered += charged && !reply.IsAnswer ? 1 : 0;
        if (!reply.IsAnswer)
        {
            return;
        }

        Dollars += reply.Dollars;
        var before = Purchases.Count;
        var purchase = new Purchase((int)Requests, (float)(now + reply.Latency - FirstCall).TotalSeconds, reply.NextCursor == 0 || reply.NextCursor == request.Cursor);
        foreach (var account in request.Ids)
        {
            Purchases.TryAdd(new Item(account, request.Cursor, reply.Ids.Length, request.Endpoint.IsList() ? request.Endpoint : Endpoint.Profile), purchase);
        }

        Duplicates += Purchases.Count == before ? 1 : 0;
    }
}
