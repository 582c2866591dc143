using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace OsnCrawlSim.Service;

/// <summary>Takes runs off the queue. A run's folder is that of <c>osncrawl run</c>, so it resumes in the same way.</summary>
internal sealed partial class JobRunner(JobQueue queue, Sandbox sandbox, ServiceOptions options, ILogger<JobRunner> logger) : BackgroundService
{
    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Parallel.ForEachAsync(
        queue.Waiting.ReadAllAsync(stoppingToken),
        new ParallelOptions { MaxDegreeOfParallelism = ServiceOptions.RunsAtOnce, CancellationToken = stoppingToken },
        TakeAsync);

    private async ValueTask TakeAsync(string id, CancellationToken stopping)
    {
        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        if (!queue.Start(id, cancellation))
        {
            return;
        }

        string? error, answer = null;
        try
        {
            var results = await RunAsync(queue.Find(id)!, cancellation.Token);
            error = results.Trials.Select(row => row.Error).FirstOrDefault(text => text is not null);
            answer = Verdict.Of(results, results.Cells[0])[0];
        }
        catch (Exception failure)
        {
            // One run's trouble must not take the service down with it.
            error = failure.Message;
            if (failure is not (InputException or IOException or OperationCanceledException))
            {
                LogCrash(failure, id);
            }
        }

        var status = stopping.IsCancellationRequested ? JobStatus.Queued : error is null ? JobStatus.Done : JobStatus.Failed;
        queue.Stop(id, status, status == JobStatus.Failed ? error : null, status == JobStatus.Done ? answer : null);
        var outcome = queue.Find(id)!.Status;
        LogEnd(id, outcome);
    }

    private async Task<RunResults> RunAsync(Job job, CancellationToken cancellation)
    {
        var folder = queue.FolderOf(job.Id);
        using var run = await Task.Factory.StartNew(
            () => new Run(sandbox.Read(job.Name, queue.ConfigOf(job.Id)), new Listener(this, queue, job.Id)), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return await run.ExecuteAsync(new RunOptions(folder) { Farm = options.Farm, FurtherOutput = job.Race ? RaceFiles.Begin(run.Arenas[0], folder) : null }, cancellation);
    }

    [LoggerMessage(LogLevel.Information, "Run {Id}: {Status}")]
    private partial void LogEnd(string id, JobStatus status);

    [LoggerMessage(LogLevel.Error, "Run {Id} broke down")]
    private partial void LogCrash(Exception error, string id);

    [LoggerMessage(LogLevel.Warning, "Run {Id}: {Warning}")]
    private partial void LogWarning(string id, string warning);

    private sealed class Listener(JobRunner runner, JobQueue queue, string id) : IRunListener
    {
        public void Warn(string text) => runner.LogWarning(id, text);

        public void Progress(int done, int total) => queue.Progress(id, done);
    }
}
