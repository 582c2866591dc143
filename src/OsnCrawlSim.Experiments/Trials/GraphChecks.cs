namespace OsnCrawlSim.Experiments;

/// <summary>The mistakes in a config that show only once its graph is read.</summary>
internal static class GraphChecks
{
    public static void Check(Cell cell, GroundTruth truth, ConfigErrors errors)
    {
        var graph = truth.Graph;
        foreach (var id in cell.Config.StartIds.Cast<ConfigScalar>())
        {
            if (graph.Ids.FindName(id.Text!) is var node && node < 0)
            {
                var hint = cell.Config.Graph.Component == ComponentChoice.Largest ? "'s largest component (graph.component: all keeps the others)" : "";
                errors.Add(id.Place, $"start: {Suggestion.Quote(id.Text!)} is not a node of the graph{hint}");
            }
            else if (cell.Strategies.FirstOrDefault(strategy => !truth.IsInScope(strategy.Options.GraphView, node)) is { } mutual)
            {
                errors.Add(id.Place, $"start: {Suggestion.Quote(id.Text!)} is outside the largest component of the mutual view, which {mutual.Label} walks");
            }
        }

        foreach (var strategy in cell.Strategies)
        {
            if ((cell.Config.Goal?.SeeksHubs == true || cell.Config.StartsAtHub) && truth.Hubs(strategy.Options.GraphView, cell.Config.Goal).Nodes.Length == 0)
            {
                errors.Add(cell.PlaceOf("goal"), "no readable node has so high a degree; lower goal.hubExponent");
            }

            foreach (var problem in Problems(strategy.Options, graph))
            {
                errors.Add(strategy.Place, $"{strategy.Label}: {problem}");
            }
        }
    }

    private static IEnumerable<string> Problems(StrategyOptions options, Graph graph)
    {
        if (options is not SamplingOptions sampling)
        {
            yield break;
        }

        var columns = graph.Attributes.Columns;
        if (options.UsesAttributes && columns.Count == 0)
        {
            yield return "the graph has no node attributes; add graph.labels";
            yield break;
        }

        if (options is Crw.Options { Community: null } && graph.Attributes.Community is null)
        {
            yield return $"say which attribute is the community, with graph.labels.column or community: auto; the graph has {string.Join(", ", columns.Keys)}";
        }

        string?[] named = [options is Crw.Options { Community: not Crw.Options.Auto } crw ? crw.Community : null, sampling.Attribute, .. sampling.Filter?.Keys ?? []];
        foreach (var name in named.OfType<string>().Where(name => !columns.ContainsKey(name)))
        {
            yield return $"no attribute is called {Suggestion.Quote(name)}; {Suggestion.For(name, columns.Keys)}";
        }

        foreach (var (name, value) in sampling.Filter?.Where(wanted => wanted.Value != Estimands.Unknown && columns.GetValueOrDefault(wanted.Key)?.Contains(wanted.Value) == false) ?? [])
        {
            yield return $"no node has {name} = {Suggestion.Quote(value)}; {Suggestion.For(value, columns[name].OfType<string>().Distinct().Take(1000))}";
        }

        if (graph.Directed && sampling.Wants(Estimand.MeanDegreeByNeighbours))
        {
            yield return "meanDegreeByNeighbours needs an undirected graph, since counts do not give a view's exact degree";
        }
    }
}
