using System.Runtime.ExceptionServices;
using Polly;
using Polly.CircuitBreaker;

namespace OsnCrawlSim.Crawling;

/// <summary>Takes each request through pacing, sending and retrying. All of it runs on the trial's event loop.</summary>
internal sealed class Dispatcher : IDispatcher, IDisposable
{
    private static readonly ApiReply TimedOut = new(ReplyStatus.TimedOut) { Detail = "no reply within the time-out" };

    private readonly ITransport _transport;
    private readonly EventLoop _clock;
    private readonly Pacer _pacer;
    private readonly TimeSpan _timeout;
    private readonly ResiliencePipeline<ApiReply?> _retrying;
    private readonly ResiliencePipeline<ApiReply?> _guarding;
    private readonly CancellationToken _cancellation;
    private readonly CancellationTokenSource _closing = new();
    private readonly Queue<Job> _submitted = new();
    private readonly Queue<Completion> _settled = new();
    private ExceptionDispatchInfo? _crash;
    private Timesheet _time;
    private int _inFlight;

    public Dispatcher(
        ITransport transport, EventLoop clock, PlatformLimits limits, ClientOptions options, TimeSpan? deadline, SeededRandom jitter, CancellationToken cancellation)
    {
        (_transport, _clock, _cancellation) = (transport, clock, cancellation);
        _pacer = new Pacer(clock, limits.Quotas, options, deadline);
        _timeout = Resilience.TimeoutOf(options, clock);
        _retrying = Resilience.Retrying(options, clock, jitter);
        _guarding = Resilience.Guarding(_timeout, clock);
        Initial = new WireState(_time, _pacer.Read());
    }

    public WireState Initial { get; }

    /// <summary>Carries on from the totals of an earlier process.</summary>
    public void ResumeFrom(Timesheet time)
    {
        _time = time;
        _clock.ResumeAt(time.Elapsed);
    }

    public void Submit(long sequence, ApiRequest request) => _submitted.Enqueue(new Job(this, sequence, request));

    public Completion Next()
    {
        using var scope = WorkQueue.Enter(_clock.Work);
        while (_submitted.TryDequeue(out var job))
        {
            _ = SettleAsync(job);
        }

        while (_settled.Count == 0)
        {
            _crash?.Throw();
            if (_cancellation.IsCancellationRequested && !_closing.IsCancellationRequested)
            {
                Close();
                continue;
            }

            _clock.Turn();
        }

        return _settled.Dequeue();
    }

    public void Close()
    {
        using var scope = WorkQueue.Enter(_clock.Work);
        _pacer.Close();
        _closing.Cancel();
    }

    public void Dispose() => _closing.Dispose();

    private async Task SettleAsync(Job job)
    {
        var context = ResilienceContextPool.Shared.Get(continueOnCapturedContext: true, _closing.Token);
        var outcome = await _retrying.ExecuteOutcomeAsync(static (_, job) => job.Owner.AttemptAsync(job), context, job);
        ResilienceContextPool.Shared.Return(context);
        if (outcome.Exception is not (null or OperationCanceledException or BrokenCircuitException))
        {
            _crash = ExceptionDispatchInfo.Capture(outcome.Exception);
            return;
        }

        var reply = outcome.Result is { IsAnswer: true } ? outcome.Result : null;
        var gaveUp = reply is null && !_closing.IsCancellationRequested && (outcome.Result is not null || outcome.Exception is not null);
        var failure = gaveUp ? $"gave up after {job.Failures} attempts: {job.LastTrouble ?? "other requests kept failing"}" : null;
        _settled.Enqueue(new Completion(job.Sequence, reply, failure, new WireState(_time, _pacer.Read())));
    }

    private async ValueTask<Outcome<ApiReply?>> AttemptAsync(Job job)
    {
        while (await _pacer.AcquireAsync(job.Request.Kind) is { } lease)
        {
            job.Lease = lease;
            var context = ResilienceContextPool.Shared.Get(continueOnCapturedContext: true);
            var outcome = _closing.IsCancellationRequested
                ? Outcome.FromResult<ApiReply?>(null)
                : await _guarding.ExecuteOutcomeAsync(static (context, job) => job.Owner.SendAsync(job, context.CancellationToken), context, job);
            ResilienceContextPool.Shared.Return(context);
            _pacer.Release(lease, outcome.Result);

            // A refusal that says when to come back is the pacer's business; only a vague one needs backing off.
            if (outcome.Result is not { Status: ReplyStatus.Throttled, RetryAfter.Ticks: > 0 })
            {
                job.Failures += outcome.Result is { IsAnswer: false } ? 1 : 0;
                job.LastTrouble = outcome.Result?.Detail ?? job.LastTrouble;
                return outcome;
            }
        }

        return Outcome.FromResult<ApiReply?>(null);
    }

    private async ValueTask<Outcome<ApiReply?>> SendAsync(Job job, CancellationToken timeout)
    {
        using var span = ClientTelemetry.Start(job.Request.Endpoint);
        var started = _clock.Now;
        if (_inFlight++ == 0)
        {
            var idle = started - _time.Elapsed;
            _time = job.Lease!.WaitedForQuota ? _time with { QuotaWait = _time.QuotaWait + idle }
                : job.Failures > 0 || job.LastTrouble is not null ? _time with { Retrying = _time.Retrying + idle }
                : _time with { Latency = _time.Latency + idle };
        }

        var reply = await _transport.SendAsync(job.Request, new Attempt(job.Lease!.Token, started, _timeout), timeout);
        if (_transport.ReportsLatency && !await _clock.DelayAsync(reply.Latency, timeout))
        {
            reply = TimedOut;
        }

        _inFlight--;
        var now = _clock.Now;
        var busy = now - _time.Elapsed;
        _time = reply.IsAnswer ? _time with { Latency = _time.Latency + busy }
            : reply.Status == ReplyStatus.Throttled ? _time with { Retrying = _time.Retrying + busy, Throttled = _time.Throttled + 1 }
            : _time with { Retrying = _time.Retrying + busy, Failed = _time.Failed + 1 };
        ClientTelemetry.Record(span, job.Request.Endpoint, reply.Status, now - started);
        return Outcome.FromResult<ApiReply?>(reply);
    }

    private sealed record Job(Dispatcher Owner, long Sequence, ApiRequest Request)
    {
        public Lease? Lease { get; set; }

        public int Failures { get; set; }

        public string? LastTrouble { get; set; }
    }
}
