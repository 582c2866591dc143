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
        }
    }
}
