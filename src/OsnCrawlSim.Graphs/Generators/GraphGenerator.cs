using System.Globalization;

namespace OsnCrawlSim.Graphs;

internal static class GraphGenerator
{
    public const string CommunityAttribute = "community";

    /// <param name="directed">Overrides the model's own kind.</param>
    public static Graph Generate(GeneratorOptions options, bool? directed = null)
    {
        var random = new SeededRandom((ulong)options.Seed);
        var builder = new GraphBuilder();
        for (var node = 0; node < options.Nodes; node++)
        {
            builder.Keys.Add(node);
        }

        Label(builder, CommunityAttribute, SocialModel.Fill(builder, options, random));
        return builder.Build(directed ?? true, CommunityAttribute);
    }

    private static void Label(GraphBuilder builder, string attribute, int[] values)
    {
        var names = Enumerable.Range(0, values.Max() + 1).Select(value => value.ToString(CultureInfo.InvariantCulture)).ToArray();
        for (var node = 0; node < values.Length; node++)
        {
            builder.SetAttribute(node, attribute, names[values[node]]);
        }
    }
}
