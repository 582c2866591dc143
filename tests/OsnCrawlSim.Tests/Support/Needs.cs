namespace OsnCrawlSim.Tests;

/// <summary>What some tests need beyond the SDK. Each skips its test, with the reason, where the thing is missing.</summary>
internal static class Needs
{
    private static readonly System.Collections.Concurrent.ConcurrentDictionary<string, Graph> Graphs = new();

    public static string Repository { get; } = FindRepository();

    public static string Data(string name)
    {
        var path = Path.Join(Environment.GetEnvironmentVariable("OSNCRAWL_DATA") ?? Path.Join(Repository, "..", "shared", "data"), name);
        Assert.SkipUnless(File.Exists(path), $"needs the public data set {name}; set OSNCRAWL_DATA to its folder");
        return Path.GetFullPath(path);
    }

    /// <summary>The largest component of a public graph.</summary>
    public static Graph Graph(string name) => Graphs.GetOrAdd(Data(name), path => LoadedGraph.Load(new GraphConfig { Path = path }).Graph);

    public static string Program(string name)
    {
        var found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Select(folder => Path.Join(folder, name)).FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"needs {name} on the PATH");
        return found;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "OsnCrawlSim.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
