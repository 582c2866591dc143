namespace OsnCrawlSim.MockApi;

/// <summary>One caller's use of one quota. Times are since the Unix epoch and never go back.</summary>
internal abstract class QuotaCounter(int limit, TimeSpan window)
{
    public int Limit { get; } = limit;

    protected TimeSpan Window { get; } = window > TimeSpan.Zero ? window : TimeSpan.FromTicks(1);

    public static QuotaCounter Create(QuotaKind kind, int limit, TimeSpan window) => kind switch
    {
        QuotaKind.Sliding => new SlidingWindow(limit, window),
        QuotaKind.Bucket => new TokenBucket(limit, window),
        _ => new FixedWindow(limit, window, aligned: kind == QuotaKind.Aligned),
    };

    public abstract int Remaining(TimeSpan now);

    /// <summary>When <see cref="Remaining"/> next rises.</summary>
    public abstract TimeSpan ResetAt(TimeSpan now);

    public abstract void Spend(TimeSpan now);
}

internal sealed class FixedWindow(int limit, TimeSpan window, bool aligned) : QuotaCounter(limit, window)
{
    private TimeSpan _end;
    private int _used;

    public override int Remaining(TimeSpan now) => now < _end ? Limit - _used : Limit;

    public override TimeSpan ResetAt(TimeSpan now) => now < _end ? _end : now + Window - new TimeSpan(aligned ? now.Ticks % Window.Ticks : 0);

    public override void Spend(TimeSpan now) => (_used, _end) = (Limit - Remaining(now) + 1, ResetAt(now));
}

internal sealed class SlidingWindow(int limit, TimeSpan window) : QuotaCounter(limit, window)
{
    private readonly Queue<TimeSpan> _expiries = new();

    public override int Remaining(TimeSpan now)
    {
        while (_expiries.TryPeek(out var expiry) && expiry <= now)
        {
            _expiries.Dequeue();
        }

        return Limit - _expiries.Count;
    }

    public override TimeSpan ResetAt(TimeSpan now) => Remaining(now) < Limit ? _expiries.Peek() : now + Window;

    public override void Spend(TimeSpan now) => _expiries.Enqueue(now + Window);
}

/// <summary>Starts full and gains one request every window / limit. It keeps only the time at which it is full again.</summary>
internal sealed class TokenBucket(int limit, TimeSpan window) : QuotaCounter(limit, window)
{
    private long _fullAt;

    private long Interval => (Window.Ticks + Limit - 1) / Limit;

    public override int Remaining(TimeSpan now) => Limit - (int)((Math.Max(0, _fullAt - now.Ticks) + Interval - 1) / Interval);

    public override TimeSpan ResetAt(TimeSpan now) => now + new TimeSpan(_fullAt > now.Ticks ? ((_fullAt - now.Ticks - 1) % Interval) + 1 : Interval);

    public override void Spend(TimeSpan now) => _fullAt = Math.Max(_fullAt, now.Ticks) + Interval;
}
