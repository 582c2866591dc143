using System.Text.Json;

namespace OsnCrawlSim.Cli;

internal static class GraphCommand
{
    public static Command Create() => new("graph", "Inspect or generate a graph") { Info() };

    private static Command Info()
    {
        var file = new Argument<string>("FILE") { Description = "A graph file" };
        var json = new Option<bool>("--json") { Description = "Print JSON" };
        var command = new Command("info", "Show what is read from a file, and what is dropped") { file, json };
        var graphFlags = new GraphFlags(command);
        command.SetAction(given =>
        {
            var info = GraphInfo.Of(LoadedGraph.Read(graphFlags.Read(given, given.GetValue(file))));
            ((IRunListener)new ConsoleListener()).Tell(info.Notes, info.Warnings);
            if (given.GetValue(json))
            {
                Console.WriteLine(JsonSerializer.Serialize(info, Json.Indented));
                return;
            }

            foreach (var (name, value) in JsonSerializer.SerializeToNode(info, Json.Compact)!.AsObject().Where(field => field.Key is not ("notes" or "warnings")))
            {
                Terminal.Wrap(value is System.Text.Json.Nodes.JsonArray names ? string.Join(", ", names.Select(Figures.Value)) : Figures.Value(value), 23, name);
            }
        });
        return command;
    }
}
