namespace OsnCrawlSim.Crawling;

internal static class Catalogue
{
    public static IReadOnlyList<StrategyEntry> All { get; } =
    [
        new("bfs", "the oldest open node first", new Bfs.Options()),
        new("mod", "the open node that most fetched lists name", new Mod.Options()),
        new("pmd", "the lists predicted to be longest, from a sample of closed nodes", new Pmd.Options()),
        new("srw", "a simple random walk", new Srw.Options()),
        new("md", "a walk to the least degree among a few unvisited neighbours", new Md.Options()),
        new("cnarw", "a walk that shuns neighbours with many friends in common", new Cnarw.Options()),
    ];
}
