namespace OsnCrawlSim.Experiments;

/// <summary>A file that a trial writes as it runs. A stored trial that lacks it is run again, to the same row.</summary>
/// <param name="File">The last file that the log writes, which appears only when it is whole.</param>
internal sealed record TrialOutput(string File, Func<ITrialLog> Open)
{
    public static IEnumerable<TrialOutput> Configured(Trial trial, string directory, bool swept)
    {
        if (trial.Config.Output.Trace)
        {
            yield return new TrialOutput(Stem("traces") + ".jsonl", () => new TraceLog(Stem("traces") + ".jsonl", trial));
        }

        if (trial.Config.Output.Sample)
        {
            yield return new TrialOutput(Stem("samples") + ".graphml", () => new SampleLog(Stem("samples")));
        }

        string Stem(string folder) => Path.Join(directory, folder, swept ? $"cell-{trial.Arena.Cell.Index}" : "", $"{Files.SafeName(trial.Strategy.Label)}-{trial.Number}");
    }
}
