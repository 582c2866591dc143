namespace OsnCrawlSim.Experiments;

/// <summary>A plan with its graphs read and checked, ready to run.</summary>
internal sealed class Run : IDisposable
{
    // Trials on the real clock mostly wait, so many can share a core.
    private const int RealClockThreads = 64;

    private readonly IRunListener _listener;
    private readonly Lock _progress = new();

    public Run(Plan plan, IRunListener listener)
    {
        (Plan, _listener) = (plan, listener);
        var shelf = new GraphShelf(listener);
        Arenas = [.. plan.Cells.Select(cell => new Arena(cell, shelf.Get(cell.Config.Graph), listener))];
        Trials =
        [
            .. from arena in Arenas
               from strategy in arena.Cell.Strategies
               from number in Enumerable.Range(0, arena.Cell.Config.Trials)
               select new Trial(arena, strategy, number),
        ];
    }

    public Plan Plan { get; }

    public IReadOnlyList<Arena> Arenas { get; }

    public IReadOnlyList<Trial> Trials { get; }

    /// <summary>Runs the trials and writes the results. When cancelled, it writes what it has.</summary>
    public async Task<RunResults> ExecuteAsync(string directory, int? threads, CancellationToken cancellation)
    {
        var runId = Guid.NewGuid().ToString("N")[..12];
        var results = new TrialResult?[Trials.Count];
        var left = Trials.CountBy(trial => trial.Arena).ToDictionary();
        var done = 0;
        threads ??= Arenas.Any(arena => arena.Info.Clock == ClockKind.Real) ? RealClockThreads : Environment.ProcessorCount;
        await Workers.RunAsync(Trials.Count, threads.Value, RunOne, cancellation);

        var summary = RunResults.Of(Plan, Arenas, [.. Trials.Zip(results).Where(entry => entry.Second is not null)!]);
        ResultFiles.Write(directory, summary);
        return summary;

        void RunOne(int index, CancellationToken stop)
        {
            var (trial, client) = (Trials[index], $"run-{runId}-{index}");
            using var trace = trial.Config.Output.Trace ? new TraceLog(FileOf(trial, Path.Join(directory, "traces")) + ".jsonl", trial) : null;
            ITrialLog?[] logs = [trace, trial.Config.Output.Sample ? new SampleLog(FileOf(trial, Path.Join(directory, "samples"))) : null];
            results[index] = trial.Run(client, new TrialExtras { Logs = [.. logs.OfType<ITrialLog>()] }, stop);
            trial.Arena.Forget(client);
            lock (_progress)
            {
                _listener.Progress(++done, Trials.Count);
                if (--left[trial.Arena] == 0)
                {
                    trial.Arena.Dispose();
                }
            }
        }
    }

    public void Dispose()
    {
        foreach (var arena in Arenas)
        {
            arena.Dispose();
        }
    }

    private string FileOf(Trial trial, string folder) =>
        Path.Join(folder, Arenas.Count > 1 ? $"cell-{trial.Arena.Cell.Index}" : "", $"{Files.SafeName(trial.Strategy.Label)}-{trial.Number}");
}
