using System.Runtime.CompilerServices;

namespace OsnCrawlSim.Crawling;

public sealed partial class CrawlClient
{
    private const long LeastStallSteps = 100_000;
    private const long StallStepsPerNode = 1_000;
    private const long StepsBetweenChecks = 1 << 16;

    private readonly NodeMap<bool> _visited = new();
    private bool _isWalk;
    private long _lastNewsStep;
    private long _observedStep = 1;

    // Budget, stall, cancellation and observer all hide behind this one comparison, so that a cached step stays cheap.
    private long _alarmStep;

    /// <summary>The moves made so far.</summary>
    public long Steps { get; private set; }

    /// <summary>How many nodes a walk has stood on or, for a strategy that takes no steps, have had a list begun.</summary>
    public int VisitedNodes { get; private set; }

    /// <summary>Whether the node is among the <see cref="VisitedNodes"/>.</summary>
    public bool IsVisited(Node node) => _visited.Find(node);

    /// <summary>Puts a walk on a node without counting a step. From then on, only standing on a node visits it.</summary>
    public void StartWalk(Node node)
    {
        _isWalk = true;
        _observer.OnWalkStart(Known(node));
        Visit(node);
    }

    /// <summary>Counts one move of a walk, to another node or to the same one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StepTo(Node node)
    {
        if (_alarmStep == 0 && StopReason is not null)
        {
            throw new CrawlOverException();
        }

        Steps++;
        if (!_visited.Find(node))
        {
            _isWalk = true;
            Visit(Known(node));
        }

        if (Steps >= _alarmStep)
        {
            Alarm(node);
        }
    }

    /// <summary>Keeps a walk that is still taking the samples it was asked for from counting as stalled.</summary>
    internal void NoteProgress() => _lastNewsStep = Steps;

    private void Visit(Node node)
    {
        if (!_visited[node])
        {
            _visited[node] = true;
            VisitedNodes++;
            _lastNewsStep = Steps;
            _observer.OnFirstVisit(node);
        }
    }

    private void Alarm(Node node)
    {
        if (Steps >= _observedStep)
        {
            _observedStep = _observer.OnStep(node);
        }

        var lastStep = Budget.Steps ?? _lastNewsStep + Math.Max(LeastStallSteps, StallStepsPerNode * Meter.UniqueNodes);
        if (Steps >= lastStep)
        {
            Stop(Budget.Steps is null ? Crawling.StopReason.Stalled : Crawling.StopReason.Budget);
        }

        StopIfTold();
        _alarmStep = StopReason is null ? Math.Min(Math.Min(lastStep, _observedStep), Steps + StepsBetweenChecks) : throw new CrawlOverException();
    }
}
