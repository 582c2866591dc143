using System.Collections.Concurrent;

namespace OsnCrawlSim.MockApi;

/// <summary>What one client's tokens share. Everything about a client is read and changed under its <see cref="Gate"/>.</summary>
internal sealed class ClientState(int quotaCount)
{
    private TimeSpan _latest;

    public Lock Gate { get; } = new();

    public QuotaCounter?[] Counters { get; } = new QuotaCounter?[quotaCount];

    /// <summary>Seeds the client's jitter and faults, which therefore depend on no other client.</summary>
    public long Attempts { get; set; }

    public TimeSpan? FirstSeen { get; set; }

    public DailyBill Bill { get; } = new();

    public int TokenCount { get; set; }

    /// <summary>Racing connections read the clock before they get the gate, so their times may come out of order.</summary>
    public TimeSpan Advance(TimeSpan now) => _latest = now > _latest ? now : _latest;
}

internal sealed class TokenState(Caller caller, ClientState client, QuotaCounter[] counters)
{
    public Caller Caller { get; } = caller;

    public ClientState Client { get; } = client;

    /// <summary>One per quota of the platform: the token's own, or its client's.</summary>
    public QuotaCounter[] Counters { get; } = counters;

    public Ledger Ledger { get; } = new();

    /// <summary>By kind of request: since when the token has been told to wait, and until when.</summary>
    public (TimeSpan From, TimeSpan Until)[] ToldToWait { get; } = new (TimeSpan, TimeSpan)[RequestKinds.Count];

    /// <summary>How many tokens had been met when this one last called; an order of use that costs no shared write.</summary>
    public long LastUse { get; set; }
}

/// <summary>The callers that the platform remembers: at most <see cref="MostTokens"/>, so a flood of new ones cannot fill memory.</summary>
internal sealed class Callers(IReadOnlyList<QuotaRule> quotas, double speed)
{
    public const int MostTokens = 10_000;

    private readonly ConcurrentDictionary<string, TokenState> _tokens = new(StringComparer.Ordinal);
    private readonly Dictionary<string, ClientState> _clients = new(StringComparer.Ordinal);
    private readonly Lock _changes = new();
    private long _met;

    public IReadOnlyList<TokenState> All => [.. _tokens.Values];

    public TokenState For(Caller caller)
    {
        var token = _tokens.GetValueOrDefault(caller.Token) ?? Add(caller);
        token.LastUse = Volatile.Read(ref _met);
        return token;
    }

    public TokenState[] Find(Caller caller, bool wholeClient) => wholeClient
        ? [.. _tokens.Select(entry => entry.Value).Where(token => token.Caller.Client == caller.Client)]
        : _tokens.TryGetValue(caller.Token, out var only) ? [only] : [];

    public void Forget(IEnumerable<TokenState> tokens)
    {
        lock (_changes)
        {
            foreach (var token in tokens)
            {
                if (_tokens.TryRemove(KeyValuePair.Create(token.Caller.Token, token)) && --token.Client.TokenCount == 0)
                {
                    _clients.Remove(token.Caller.Client);
                }
            }
        }
    }

    private TokenState Add(Caller caller)
    {
        lock (_changes)
        {
            if (_tokens.TryGetValue(caller.Token, out var known))
            {
                return known;
            }

            if (_tokens.Count >= MostTokens)
            {
                // One-off tokens go first, so that a flood does not cost a real crawler its quota and score.
                Forget([.. All.OrderBy(token => (token.Ledger.Attempts > 2, token.LastUse)).Take(MostTokens / 4)]);
            }

            if (!_clients.TryGetValue(caller.Client, out var client))
            {
                _clients[caller.Client] = client = new ClientState(quotas.Count);
            }

            client.TokenCount++;
            QuotaCounter[] counters = [.. quotas.Select((rule, index) => rule.Scope == QuotaScope.Client ? client.Counters[index] ??= Open(rule) : Open(rule))];
            return _tokens[caller.Token] = new TokenState(caller, client, counters) { LastUse = ++_met };
        }

        QuotaCounter Open(QuotaRule rule) => QuotaCounter.Create(rule.Kind, (caller.Anonymous ? rule.AnonymousLimit : null) ?? rule.Limit, rule.Window / speed);
    }
}
