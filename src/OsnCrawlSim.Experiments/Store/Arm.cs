using System.Text.Json.Nodes;

namespace OsnCrawlSim.Experiments;

/// <summary>An arm is one strategy in one cell. Its definition holds all that decides its rows, and nothing else.</summary>
internal static class Arm
{
    private static readonly string[] WithoutBearing = ["trials", "output", "transport", "api", "strategies"];

    public static string Define(Arena arena, StrategyChoice strategy)
    {
        var json = arena.Cell.ToJson();
        var attributes = arena.Truth.Graph.Attributes;
        Array.ForEach(WithoutBearing, key => json.Remove(key));
        json["graph"] = new JsonObject { ["hash"] = arena.Info.GraphHash, ["attributes"] = attributes.Hash, ["community"] = attributes.Community };
        json["platform"] = arena.Cell.Config.Api is null ? json["platform"]!.DeepClone() : arena.Info.PlatformHash;
        json["clock"] = Json.NameOf(arena.Info.Clock);
        json["speed"] = arena.Info.Speed;
        json["cell"] = arena.Cell.Values.DeepClone();
        json["strategy"] = strategy.ToJson();
        return json.ToJsonString();
    }

    /// <summary>How a stored definition differs from the nearest of the planned ones.</summary>
    public static string Difference(string stored, IEnumerable<string> planned)
    {
        var there = JsonNode.Parse(stored)!;
        var label = LabelOf(there);
        var nearest = planned.Select(definition => JsonNode.Parse(definition)!).Where(here => LabelOf(here) == label)
            .Select(here => Differences("", there, here).ToList()).MinBy(found => found.Count);
        return nearest is null ? $"it has the strategy {Suggestion.Quote(label)}, which this one lacks"
            : nearest is [var option, ..] && option.StartsWith("strategy.", StringComparison.Ordinal) ? $"strategies.{Suggestion.Printable(label)}{option["strategy".Length..]}"
            : nearest.FirstOrDefault("its settings differ");

        static string LabelOf(JsonNode definition) => $"{definition["strategy"]?["label"] ?? definition["strategy"]?["name"]}";
    }

    private static IEnumerable<string> Differences(string key, JsonNode? there, JsonNode? here) => (there, here) switch
    {
        (JsonObject a, JsonObject b) => a.Select(pair => pair.Key).Union(b.Select(pair => pair.Key)).SelectMany(name => Differences($"{key}{name}.", a[name], b[name])),
        _ when JsonNode.DeepEquals(there, here) => [],
        _ => [$"{key.TrimEnd('.')} is {Suggestion.Printable(Figures.Value(there))} there and {Suggestion.Printable(Figures.Value(here))} here"],
    };
}
