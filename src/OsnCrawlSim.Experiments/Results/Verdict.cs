namespace OsnCrawlSim.Experiments;

/// <summary>The answer in words: which strategy did best, by how much, and whether the trials can tell it from the next.</summary>
internal static class Verdict
{
    public static List<string> Of(RunResults results, CellFacts cell)
    {
        var arms = results.ArmsOf(cell).FindAll(arm => !arm.Summary.Yardstick && arm.Counted.Count > 0);
        if (arms.Count == 0)
        {
            return [cell.Goal is null ? "No trial of a ranked strategy finished." : $"No strategy managed to {Figures.Goal(cell.Goal)}."];
        }

        var estimating = arms.FindAll(arm => arm.MeanDegree?.RelativeRmse is not null);
        List<string> sentences = [cell.Goal is null ? MostNodes(cell, arms) : LeastCost(cell, arms)];
        if (estimating.Count > 1 && cell.Goal is null)
        {
            sentences.Insert(estimating.Count == arms.Count ? 0 : 1, LeastError(estimating));
        }

        return sentences;
    }

    private static string MostNodes(CellFacts cell, List<ArmResults> arms)
    {
        var ranked = arms.OrderByDescending(arm => arm.Mean("observedNodes")).ToList();
        var (best, nodes) = (ranked[0], ranked[0].Mean("observedNodes"));
        var figures = $"{Figures.Count(nodes)} nodes ({Figures.Percent(nodes / best.Mean("graphNodes"))} of the graph) in {Figures.Time(best.Mean("simulatedSeconds"))}";
        var lead = $"For {Figures.Budget(cell.Budget)} on {cell.Platform}, {best.Label} observed";
        return ranked is not [_, var next, ..] ? $"{lead} {figures}."
            : nodes == next.Mean("observedNodes") ? $"{lead} {figures}, and so did {next.Label}."
            : $"{lead} the most: {figures}, {Figures.Percent((nodes / next.Mean("observedNodes")) - 1)} more than {next.Label}. "
                + Certainty(best, next, row => row.ObservedNodes, Figures.Count, "nodes");
    }

    private static string LeastCost(CellFacts cell, List<ArmResults> arms)
    {
        // A mean over the lucky trials alone would flatter a strategy that often misses.
        var mostReliable = arms.Max(arm => arm.Counted.Count / (double)arm.Summary.Trials);
        var ranked = arms.Where(arm => arm.Counted.Count / (double)arm.Summary.Trials == mostReliable).OrderBy(arm => arm.Mean("requests")).ToList();
        var (best, requests) = (ranked[0], ranked[0].Mean("requests"));
        var text = $"To {Figures.Goal(cell.Goal!)} on {cell.Platform}, {best.Label} needed {(ranked.Count > 1 ? "the fewest requests: " : "")}"
            + $"{Figures.Count(requests)}{(ranked.Count > 1 ? "" : " requests")} in {Figures.Time(best.Mean("simulatedSeconds"))}"
            + (ranked is not [_, var next, ..] ? "."
                : requests == next.Mean("requests") ? $", and so did {next.Label}."
                : $", {Figures.Percent(1 - (requests / next.Mean("requests")))} fewer than {next.Label}. {Certainty(next, best, row => row.Requests, Figures.Count, "requests")}");
        text += mostReliable < 1 ? $" It got there in only {best.Counted.Count} of {best.Summary.Trials} trials." : "";
        return ranked.Where(arm => arm.Mean("steps") > 0).MinBy(arm => arm.Mean("steps")) is { } shortest && shortest != best
            ? $"{text} Among the walks, {shortest.Label} took the fewest steps: {Figures.Count(shortest.Mean("steps"))}."
            : text;
    }

    private static string LeastError(List<ArmResults> arms)
    {
        var ranked = arms.OrderBy(arm => arm.MeanDegree!.RelativeRmse).ToList();
        var (best, next) = (ranked[0], ranked[1]);
        return $"{best.Label} estimated the mean degree best, with a relative RMSE of {Figures.Percent(best.MeanDegree!.RelativeRmse)} against "
            + $"{Figures.Percent(next.MeanDegree!.RelativeRmse)} for {next.Label}. {Certainty(next, best, SquaredError, null, "")}"
            + (best.MeanDegree.Trials < best.Counted.Count ? $" It gave an estimate in only {best.MeanDegree.Trials} of {best.Counted.Count} trials." : "")
            + (best.Summary.EstimateWarning is { } warning ? $" But {warning}." : "");

        static double? SquaredError(TrialRow row) =>
            row.Estimates?.TryGetValue("meanDegree", out var value) == true && row.Truth!["meanDegree"] > 0 ? Math.Pow((value / row.Truth["meanDegree"]) - 1, 2) : null;
    }

    // A paired t interval where the trials share their starts; otherwise a cautious one from the two separate intervals.
    private static string Certainty(ArmResults higher, ArmResults lower, Func<TrialRow, double?> measure, Func<double?, string>? write, string unit)
    {
        var pairs = higher.Counted.Join(lower.Counted, Start, Start, (a, b) => measure(a.Row) - measure(b.Row)).Where(gap => gap is not null).ToList();
        var paired = 2 * pairs.Count > Math.Min(higher.Counted.Count, lower.Counted.Count);
        var (a, b) = (Stat.Of(higher.Counted.Select(trial => measure(trial.Row))), Stat.Of(lower.Counted.Select(trial => measure(trial.Row))));
        var (gap, margin) = paired
            ? (Stat.Of(pairs)?.Mean, Stat.Of(pairs)?.Margin)
            : (a?.Mean - b?.Mean, a?.Margin is { } x && b?.Margin is { } y ? double.Hypot(x, y) : null);
        if (margin is null)
        {
            return "One trial cannot tell them apart.";
        }

        var which = paired && pairs.Count < Math.Max(higher.Counted.Count, lower.Counted.Count) ? " that count for both" : "";
        return $"The {(paired ? $"{pairs.Count:N0} paired" : "unpaired")} trials{which} {(gap > margin ? "tell" : "cannot tell")} them apart"
            + (write is null ? "." : $" (a difference of {write(gap)} ± {write(margin)} {unit}, at 95%).");

        static (int, string) Start(TrialResult trial) => (trial.Row.Trial, trial.Row.Start);
    }
}

/// <summary>One strategy's summary in one cell, with the trials behind it.</summary>
internal sealed record ArmResults(StrategySummary Summary, List<TrialResult> Finished, List<TrialResult> Counted)
{
    public string Label => Summary.Strategy;

    public EstimateScore? MeanDegree => Summary.Estimates?.GetValueOrDefault("meanDegree");

    public double Mean(string metric) => Summary.MeanOf(metric) ?? 0;
}
