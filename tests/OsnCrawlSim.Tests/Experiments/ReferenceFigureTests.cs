namespace OsnCrawlSim.Tests;

/// <summary>Against what an independent implementation measured on public graphs.</summary>
public class ReferenceFigureTests
{
    // Its figures are means of 10 trials, so four standard errors of the difference are allowed, and 1% where it gives no deviation.
    [Theory]
    [InlineData("musae_facebook_edges.csv", 1000, "bfs", 7049)]
    [InlineData("musae_facebook_edges.csv", 1000, "srw", 8849)]
    [InlineData("musae_facebook_edges.csv", 1000, "mod", 5799)]
    [InlineData("musae_facebook_edges.csv", 1000, "pmd", 6168)]
    [InlineData("wiki-Vote.txt", 2000, "bfs, direction: out", 2312)]
    [InlineData("wiki-Vote.txt", 2000, "bfs, direction: in", 4457)]
    [InlineData("wiki-Vote.txt", 2000, "bfs", 5385)]
    [InlineData("wiki-Vote.txt", 2000, "mod, direction: in", 4683)]
    [InlineData("wiki-Vote.txt", 2000, "mod", 6007)]
    [InlineData("wiki-Vote.txt", 2000, "pmd", 6381)]
    [InlineData("soc-Slashdot0902.txt.gz", 2000, "bfs", 28036)]
    [InlineData("soc-Slashdot0902.txt.gz", 2000, "mod, direction: out", 48452)]
    [InlineData("soc-Slashdot0902.txt.gz", 2000, "mod", 39987)]
    [InlineData("soc-Slashdot0902.txt.gz", 2000, "pmd", 48053)]
    public void Nodes_observed_agree(string file, int requests, string strategy, double expected)
    {
        var rows = Lab.Rows(Needs.Graph(file), $"strategies: [{{ name: {strategy} }}], budget: {{ requests: {requests} }}, platform: {{ entries: profiles }}");

        // A one-way crawl that starts in a dead end says nothing about the method.
        var observed = Stat.Of(rows.Where(row => row.Requests > 100).Select(row => (double?)row.ObservedNodes))!;
        Assert.Equal(expected, observed.Mean, (4 * observed.Sd!.Value * Math.Sqrt(0.1 + (1.0 / observed.N))) + (0.01 * expected));
    }
}
