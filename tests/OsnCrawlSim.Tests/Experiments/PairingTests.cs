namespace OsnCrawlSim.Tests;

public class PairingTests
{
    private static readonly Graph Social = GraphGenerator.Generate(new GeneratorOptions { Nodes = 500 });

    [Fact]
    public void Trials_are_paired_and_a_further_strategy_changes_no_row()
    {
        var alone = Lab.Rows(Social, "strategies: [mod], budget: { requests: 30 }");
        var together = Lab.Rows(Social, "strategies: [srw, mod], budget: { requests: 30 }");
        Assert.Equal(Lab.Text(alone), Lab.Text(together[10..]));
        Assert.Equal(alone.Select(row => row.Start), together[..10].Select(row => row.Start));
        Assert.True(alone.DistinctBy(row => row.Start).Count() > 5);
    }

    [Fact]
    public void Random_starts_have_both_lists_and_a_list_of_starts_cycles()
    {
        var graph = Lab.Graph("a-b b-c", directed: true);
        Assert.All(Lab.Rows(graph, "strategies: bfs, budget: { requests: 1 }"), row => Assert.Equal("b", row.Start));
        Assert.Equal(["c", "a", "c"], Lab.Rows(graph, "strategies: bfs, budget: { requests: 1 }, trials: 3, start: [c, a]").Select(row => row.Start));
    }

    [Fact]
    public void A_running_mock_gives_the_same_rows_and_must_serve_the_same_graph()
    {
        const string Keys = "strategies: md, trials: 2, budget: { requests: 40 }";
        using var mock = Mock.Simulated(Social, "twitter-v1");
        Assert.Equal(Lab.Text(Lab.Rows(Social, $"{Keys}, platform: twitter-v1")), Lab.Text(Lab.Rows(Social, $"{Keys}, api: '{mock.Url}'")));
        Assert.Contains("another graph", Assert.Throws<InputException>(() => Lab.Rows(Lab.Star(5), $"{Keys}, api: '{mock.Url}'")).Message);
    }

    [Fact]
    public void The_interval_is_Students()
    {
        var stat = Stat.Of([1, 2, 3, 4, 5])!;
        Assert.Equal(3 + (2.776445 * Math.Sqrt(2.5 / 5)), stat.High!.Value, 5);
    }
}
