namespace OsnCrawlSim.Experiments;

/// <summary>Puts the curve that the mock kept of someone's own crawler beside a run's strategies, cut off at that run's budget.</summary>
internal static class OutsideCrawler
{
    public static RunResults AddTo(RunResults run, string scorePath)
    {
        var score = ResultReader.ReadJson<Score>(scorePath);
        if (score.Curve is not { Count: > 0 })
        {
            throw new InputException($"{scorePath} has no curve; save it from /_sim/score?curve=true");
        }

        var cells = run.Cells.Where(cell => cell.GraphHash == score.GraphHash && cell.Goal is null).ToList();
        if (cells.Count == 0)
        {
            throw new InputException($"{scorePath} is a crawl of the graph with hash {score.GraphHash}, and {run.Name} has no cell on that graph with a budget and no goal");
        }

        var label = Path.GetFileNameWithoutExtension(scorePath) + (cells.Exists(cell => cell.Platform == score.Platform) ? "" : $" on {score.Platform}");
        label = run.Summary.Any(summary => summary.Strategy == label) ? $"{label} (yours)" : label;
        var trials = (cells.Exists(cell => cell.Platform == score.Platform) ? cells.Where(cell => cell.Platform == score.Platform) : cells)
            .Select(cell => AsTrial(score, label, cell, run.Graphs.First(graph => graph.Hash == cell.GraphHash).Nodes)).ToList();
        return run with
        {
            Summary = [.. run.Summary, .. trials.Select(trial => StrategySummary.Of([trial], hasGoal: false))],
            Trials = [.. run.Trials, .. trials.Select(trial => trial.Row)],
            Curves = [.. run.Curves, .. trials.Select(trial => trial.Curve)],
        };
    }

    private static TrialResult AsTrial(Score score, string label, CellFacts cell, int nodes)
    {
        var budget = new Binder(new ConfigErrors()).Bind<Budget>(YamlReader.Read(cell.Budget.ToJsonString(), Place.OnCommandLine(ResultFiles.Results)), "budget");
        CurvePoint[] curve =
        [
            default,
            .. score.Curve!.TakeWhile(at => !(at.Requests > budget.Requests || at.Queries > budget.Queries || at.UniqueNodes > budget.UniqueNodes || at.Seconds > budget.Time?.TotalSeconds))
                .Select(at => new CurvePoint(at.Requests, at.Queries, at.UniqueNodes, 0, at.Seconds, 0, at.ObservedNodes, at.ObservedEdges, 0, 0, null, null, null)),
        ];
        var end = curve[^1];
        var row = new TrialRow
        {
            Cell = cell.Cell,
            Strategy = label,
            Start = "",
            Requests = end.Requests,
            Queries = end.Queries,
            UniqueNodes = end.UniqueNodes,
            SimulatedSeconds = end.SimulatedSeconds,
            ObservedNodes = end.ObservedNodes,
            ObservedEdges = end.ObservedEdges,
            GraphNodes = nodes,
            Milestones = GoalProgress.ObservedPercents.SelectMany(percent => curve.Where(at => at.ObservedNodes >= Math.Max(1, nodes * (long)percent / 100)).Take(1)
                .Select(at => ($"observed{percent}", new Cost(at.Requests, at.UniqueNodes, 0, at.SimulatedSeconds)))).ToDictionary(),
        };
        return new TrialResult(row, curve);
    }
}
