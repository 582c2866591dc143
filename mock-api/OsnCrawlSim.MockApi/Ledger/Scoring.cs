namespace OsnCrawlSim.MockApi;

/// <summary>The ledger of a token, or of all of a client's tokens.</summary>
internal sealed record Score
{
    public required string Token { get; init; }

    /// <summary>Calls that were charged, the <see cref="Undelivered"/> ones included.</summary>
    public long Requests { get; init; }

    public long Queries { get; init; }

    public long UniqueNodes { get; init; }

    public long Throttled { get; init; }

    public long Undelivered { get; init; }

    /// <summary>Requests that bought nothing new.</summary>
    public long Duplicates { get; init; }

    public long ObservedNodes { get; init; }

    public long ObservedEdges { get; init; }

    public decimal Dollars { get; init; }
}

internal static class Scoring
{
    public static Score Score(string name, TokenState[] tokens, Platform platform)
    {
        var score = new Score { Token = name };
        var purchases = new List<(Purchase Purchase, int Token)>();
        foreach (var (index, token) in tokens.Index())
        {
            lock (token.Client.Gate)
            {
                var ledger = token.Ledger;
                purchases.AddRange(ledger.Purchases.Select(purchase => (purchase, index)));
                score = score with
                {
                    Requests = score.Requests + ledger.Requests,
                    Throttled = score.Throttled + ledger.Throttled,
                    Undelivered = score.Undelivered + ledger.Undelivered,
                    Duplicates = score.Duplicates + ledger.Duplicates,
                    Dollars = score.Dollars + ledger.Dollars,
                };
            }
        }

        var seen = new Observations(platform.Graph);
        foreach (var request in purchases.OrderBy(entry => entry.Purchase.At).GroupBy(entry => (entry.Token, entry.Purchase.Request), entry => entry.Purchase))
        {
            seen.Add(request);
        }

        return score with
        {
            Queries = seen.Queries,
            UniqueNodes = seen.AskedAbout,
            Duplicates = score.Duplicates + seen.Repeats,
            ObservedNodes = seen.Nodes,
            ObservedEdges = seen.Edges,
        };
    }
}
