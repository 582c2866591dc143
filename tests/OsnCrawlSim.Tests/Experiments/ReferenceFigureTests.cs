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
    [InlineData("musae_facebook_edges.csv", 1000, "med", 12889)]
    [InlineData("musae_facebook_edges.csv", 1000, "greedy-ceiling", 17866)]
    [InlineData("wiki-Vote.txt", 2000, "med", 6755)]
    [InlineData("soc-Slashdot0902.txt.gz", 2000, "med", 49340)]
    [InlineData("soc-Slashdot0902.txt.gz", 2000, "greedy-ceiling", 57532)]
    public void Nodes_observed_agree(string file, int requests, string strategy, double expected)
    {
        var rows = Lab.Rows(Needs.Graph(file), $"strategies: [{{ name: {strategy} }}], budget: {{ requests: {requests} }}, platform: {{ entries: profiles }}");

        // A one-way crawl that starts in a dead end says nothing about the method.
        var observed = Stat.Of(rows.Where(row => row.Requests > 100).Select(row => (double?)row.ObservedNodes))!;
        Assert.Equal(expected, observed.Mean, (4 * observed.Sd!.Value * Math.Sqrt(0.1 + (1.0 / observed.N))) + (0.01 * expected));
    }

    [Theory]
    [InlineData("md", 0.355, 0.509)]
    [InlineData("srw", 0.660, 0.300)]
    [InlineData("ep", 0.572, 0.300)]
    [InlineData("ad", 0.609, 0.769)]
    [InlineData("rwc", 0.843, 0.507)]
    public void The_cost_of_visiting_30_percent_agrees(string walk, double steps, double unique)
    {
        var rows = Lab.Rows(Needs.Graph("musae_facebook_edges.csv"), $"strategies: {walk}, goal: {{ cover: 0.3 }}");
        Assert.Equal(steps, rows.Average(row => row.PartialCoverTime!.Value), 0.04 * steps);
        Assert.Equal(unique, rows.Average(row => row.UniqueNodes / (double)row.GraphNodes), 0.02 * unique);
    }

    [Theory]
    [InlineData("srw", 0.160)]
    [InlineData("mhrw", 0.193)]
    [InlineData("cnarw", 0.208)]
    public void The_error_of_the_mean_degree_agrees(string walk, double error)
    {
        var score = EstimateScore.Of("meanDegree", Lab.Rows(Needs.Graph("ca-GrQc.txt"), $"strategies: {walk}, budget: {{ uniqueNodes: 1000 }}, trials: 200"));
        Assert.Equal(6.4560, score.Truth, 4);
        Assert.Equal(error, score.RelativeRmse!.Value, 0.25 * error);
    }

    [Fact]
    public void The_eigenvalues_and_views_agree()
    {
        Assert.Equal(0.998133, Mixing.Slem(Needs.Graph("ca-GrQc.txt"), ReversibleWalk.Srw), 6);
        Assert.Equal(0.984743, Mixing.Slem(Needs.Graph("ca-GrQc.txt"), ReversibleWalk.Cnarw), 6);
        var rows = Lab.Rows(Needs.Graph("wiki-Vote.txt"), "strategies: [srw, { name: srw, view: mutual, label: m }], trials: 1, budget: { steps: 9 }");
        Assert.Equal([28.5, 6.6], rows.Select(row => Math.Round(row.Truth!["meanDegree"], 1)));
    }
}
