namespace OsnCrawlSim.Tests;

/// <summary>Long walks on a 12-node graph, against exact probabilities.</summary>
public class WalkLawTests
{
    private const int Steps = 1_000_000;

    private static readonly JsonNode Laws = JsonNode.Parse(File.ReadAllText(Path.Join(Needs.Repository, "tests/OsnCrawlSim.Tests/Data/walk-laws.json")))!;

    internal static Graph Graph { get; } =
        Lab.Graph(Laws["edges"]!.AsArray().Select(edge => ($"{edge![0]}", $"{edge[1]}"))).Labelled(name => (string)Laws["labels"]![name]!);

    [Theory]
    [InlineData("srw")]
    [InlineData("cnarw")]
    public void Moves_have_the_exact_probabilities(string walk)
    {
        var path = Walk(walk);
        foreach (var from in path.Zip(path.Skip(1)).GroupBy(move => move.First, move => move.Second))
        {
            var (expected, total) = (Laws["walks"]![walk]!["transitions"]![$"{from.Key}"]!.AsObject(), from.Count());
            Assert.Equal(expected.Where(to => (double)to.Value! > 1e-9).Select(to => to.Key).Order(), from.Distinct().Select(to => $"{to}").Order());
            foreach (var (to, count) in from.CountBy(to => to))
            {
                var chance = (double)expected[$"{to}"]!;
                Assert.Equal(chance, count / (double)total, (4.5 * Math.Sqrt(chance * (1 - chance) / total)) + 1e-8);
            }
        }
    }

    private static List<long> Walk(string walk)
    {
        var tape = new Tape();
        Lab.Row(Graph, $"strategies: [{walk}], budget: {{ steps: {Steps} }}", tape);
        return tape.Path;
    }
}
