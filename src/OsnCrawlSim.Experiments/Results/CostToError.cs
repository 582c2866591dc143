namespace OsnCrawlSim.Experiments;

/// <summary>The cost, in each unit, from which the mean degree's relative error, averaged over trials, stays at or below a level.</summary>
/// <param name="UniqueNodesAtSamples">The mean cost of drawing <paramref name="Samples"/> after burn-in: the CNARW paper's protocol.</param>
internal sealed record CostToError(
    double Error, double? Requests, double? UniqueNodes, double? Steps, double? SimulatedSeconds, double? Samples, double? UniqueNodesAtSamples)
{
    public static readonly double[] Levels = [0.2, 0.1, 0.05, 0.02, 0.01];

    private const int GridPoints = 300;
    private const double GridRatio = 1.03;

    public static List<CostToError>? Of(List<TrialResult> trials)
    {
        if (!trials.Exists(trial => Curves.TruthOf(trial) is not null))
        {
            return null;
        }

        Func<CurvePoint, double> samples = point => point.Samples ?? 0;
        Func<CurvePoint, double>[] costs = [point => point.Requests, point => point.UniqueNodes, point => point.Steps, point => point.SimulatedSeconds, samples];
        var errors = Array.ConvertAll(costs, cost => ErrorsFromTheEnd(trials, cost));
        return
        [
            .. from level in Levels
               let at = Array.ConvertAll(errors, curve => curve.TakeWhile(point => point.Error <= level).Select(point => (double?)point.Cost).LastOrDefault())
               where at.Any(cost => cost is not null)
               select new CostToError(level, Whole(at[0]), Whole(at[1]), Whole(at[2]), at[3], Whole(at[4]), at[4] is { } drawn ? MeanUniqueNodes(drawn) : null),
        ];

        double MeanUniqueNodes(double drawn) => trials.Average(trial => trial.Curve[Curves.IndexAt(trial.Curve, samples, drawn)].UniqueNodes);
    }

    private static double? Whole(double? cost) => cost is null ? null : Math.Floor(cost.Value);

    // Up to the cost that every trial reached.
    private static List<(double Cost, double Error)> ErrorsFromTheEnd(List<TrialResult> trials, Func<CurvePoint, double> cost)
    {
        var end = trials.Min(trial => cost(trial.Curve[^1]));
        return
        [
            .. Enumerable.Range(0, GridPoints).Select(step => end / Math.Pow(GridRatio, step))
                .Select(bound => (bound, Error: trials.Average(trial => Curves.ErrorAt(trial, cost, bound)))).TakeWhile(point => point.Error <= Levels[0]),
        ];
    }
}
