namespace OsnCrawlSim.MockApi;

/// <summary>
/// The platform itself. Paging, quotas, latency and prices are decided here and nowhere else; the direct transport and
/// the dialects only translate. Safe for any number of threads.
/// </summary>
/// <param name="speed">Divides windows and latency.</param>
internal sealed class Platform(Graph graph, PlatformSpec spec, double speed = 1)
{
    private readonly QuotaBook _quotas = new(spec.Quotas);

    public Graph Graph => Accounts.Graph;

    public PlatformSpec Spec { get; } = spec;

    public double Speed { get; } = speed;

    public Accounts Accounts { get; } = new(graph, spec);

    public PlatformLimits Limits { get; } = spec.Publish(graph.Directed);

    public Callers Callers { get; } = new(spec.Quotas, speed);

    /// <param name="patience">How long the caller waits for a reply, where it says so.</param>
    public ApiReply Handle(Caller caller, in ApiRequest request, DateTimeOffset time, TimeSpan? patience = null)
    {
        using var span = PlatformTelemetry.Start(request.Endpoint);
        var reply = Accounts.Objection(request) is { } objection
            ? new ApiReply(ReplyStatus.BadRequest) { Detail = objection }
            : Decide(Callers.For(caller), request, time - DateTimeOffset.UnixEpoch, patience);
        PlatformTelemetry.Record(span, request.Endpoint, reply);
        return reply;
    }

    public SimInfo Describe(ClockKind clock) => new(Spec.Name, clock, Speed, Graph.Hash, Graph.Attributes.Hash, Spec.Hash());

    public Score Score(Caller caller, bool wholeClient) =>
        Scoring.Score(wholeClient ? caller.Client : caller.Token, Callers.Find(caller, wholeClient), this);

    private ApiReply Decide(TokenState token, in ApiRequest request, TimeSpan now, TimeSpan? patience)
    {
        var client = token.Client;
        lock (client.Gate)
        {
            // Racing connections read the clock before they get here, so their times may arrive out of order.
            client.LastSeen = now = now > client.LastSeen ? now : client.LastSeen;
            client.FirstSeen ??= now;
            var chance = SeededRandom.Mix(SeededRandom.Mix((ulong)Spec.Seed, ++client.Attempts), request.Ids[0]);

            var openAt = _quotas.TrySpend(token, request, now);
            var reply = openAt is null ? Accounts.Answer(request) : new ApiReply(ReplyStatus.Throttled) { Detail = "the quota is used up" };
            var charged = reply.IsAnswer;
            var entries = Math.Max(reply.Ids.Length, reply.Profiles.Length);
            var latency = Durations.FromSeconds(Spec.Latency.Seconds(entries, SeededRandom.ToUnit(chance)) / Speed);
            if (latency >= patience)
            {
                reply = new ApiReply(ReplyStatus.TimedOut) { Detail = "the reply took longer than the time-out" };
            }

            reply = reply with
            {
                Latency = latency,
                Quotas = _quotas.Describe(token, request.Kind, now, now + latency),
                RetryAfter = openAt is { } open ? QuotaBook.Until(open, now + latency) : null,
                Dollars = reply.IsAnswer && !Spec.Prices.IsFree ? client.Bill.Charge(Spec.Prices, reply, DayOf(client, now)) : 0,
            };
            token.Ledger.Record(request, reply, charged, now);
            return reply;
        }
    }

    private long DayOf(ClientState client, TimeSpan now) => (long)(client.FirstSeen!.Value + ((now - client.FirstSeen.Value) * Speed)).TotalDays;
}
