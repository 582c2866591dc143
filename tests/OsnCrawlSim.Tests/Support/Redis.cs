namespace OsnCrawlSim.Tests;

/// <summary>A Redis of a test's own on loopback, and workers that join it as separate processes.</summary>
internal sealed class Redis : IDisposable
{
    private readonly Scratch _scratch;
    private readonly List<Child> _processes = [];

    private Redis(Scratch scratch, int port) => (_scratch, Port) = (scratch, port);

    public int Port { get; }

    public string Url => $"redis://127.0.0.1:{Port}";

    public static async Task<Redis> StartAsync(Scratch scratch, params string[] arguments)
    {
        var redis = new Redis(scratch, Child.FreePort());
        redis._processes.Add(new Child(Needs.Program("redis-server"), scratch.Folder, ["--bind", "127.0.0.1", "--port", $"{redis.Port}", "--save", "", .. arguments]));
        await redis._processes[0].WaitForAsync("Ready to accept");
        return redis;
    }

    public async Task<Child> AddWorkerAsync(params string[] arguments)
    {
        var worker = Child.OsnCrawl(_scratch, ["worker", "--cluster", Url, "--threads", "1", .. arguments]);
        _processes.Add(worker);
        await worker.WaitForAsync(@"Worker 127\.0\.0\.1:\d+ is ready");
        return worker;
    }

    public void Dispose() => _processes.ForEach(process => process.Dispose());
}
