namespace OsnCrawlSim.Experiments;

/// <summary>The exact values that a walk's estimates aim at: over the readable accounts that it can reach, with their full degrees.</summary>
internal static class TrueValues
{
    public static Dictionary<string, double> Of(GroundTruth truth, SamplingOptions options, int start)
    {
        var component = truth.Reach(options.View).Of(start);
        return truth.Remember(("values", options.View, component), () =>
            new Dictionary<string, double> { ["meanDegree"] = truth.Reach(options.View).Members(component).Average(truth.Lists(options.View).Degree) });
    }
}
