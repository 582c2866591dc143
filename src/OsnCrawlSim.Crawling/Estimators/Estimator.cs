namespace OsnCrawlSim.Crawling;

/// <summary>Turns a finished walk's samples into estimates, from the client's cache alone.</summary>
internal sealed class Estimator(CrawlClient client, Sampler sampler)
{
    private readonly SamplingOptions _options = sampler.Options;

    /// <summary>The kept samples after the burn-in.</summary>
    public ReadOnlyMemory<Sample> Samples { get; } = sampler.Series.Kept[sampler.Series.KeptOf(sampler.BurnInOf(sampler.Series.Taken, client.Meter.Requests))..];

    public string? Caveat => _options.Caveat ?? (client.Cache.AnyHidden && !_options.AllowsForHidden ? "this walk's weights do not allow for hidden accounts" : null);

    public int DegreeOf(Node node) => NeighboursOf(node).Count;

    public Dictionary<string, Estimate> Estimates()
    {
        var estimates = new Dictionary<string, Estimate>();
        if (Estimate.Ratio(Samples.Span, MeanDegreeTerms) is { } estimate)
        {
            estimates["meanDegree"] = estimate;
        }

        return estimates;
    }

    /// <summary>The mean degree as it would have been reported at each earlier moment, each with its own burn-in.</summary>
    public IEnumerable<double?> MeanDegreeAt(IEnumerable<(long Taken, long Requests)> moments)
    {
        var series = sampler.Series;
        var totals = new (double Top, double Bottom)[series.Kept.Length + 1];
        var kept = series.Kept.Span;
        for (var index = 0; index < kept.Length; index++)
        {
            var (top, bottom) = MeanDegreeTerms(kept[index]);
            totals[index + 1] = (totals[index].Top + top, totals[index].Bottom + bottom);
        }

        return moments.Select(moment =>
        {
            var (from, to) = (totals[series.KeptOf(sampler.BurnInOf(moment.Taken, moment.Requests))], totals[series.KeptOf(moment.Taken)]);
            return to.Bottom > from.Bottom ? (to.Top - from.Top) / (to.Bottom - from.Bottom) : (double?)null;
        });
    }

    private NodeList NeighboursOf(Node node) => client.Cache.Find(node, _options.View)?.All ?? default;

    private (double Top, double Bottom) MeanDegreeTerms(Sample sample) => ((double)sample.Weight * DegreeOf(sample.Node), sample.Weight);
}
