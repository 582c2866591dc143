using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace OsnCrawlSim.Experiments;

/// <summary>Where a value was written.</summary>
/// <param name="Line">0 where the source has no lines.</param>
/// <param name="Directory">What a relative path written there is relative to.</param>
internal sealed record Place(string Source, long Line, string Directory)
{
    public static Place OnCommandLine(string flag) => new(flag, 0, Environment.CurrentDirectory);

    public override string ToString() => Line > 0 ? $"{Source}:{Line}" : Source;
}

/// <summary>A config as written, before it has a meaning. <c>--set</c> and sweeps edit it in this form.</summary>
internal abstract record ConfigNode(Place Place)
{
    public abstract JsonNode? ToJson();
}

/// <param name="Text">Null for YAML's null.</param>
internal sealed record ConfigScalar(Place Place, string? Text) : ConfigNode(Place)
{
    public override JsonNode? ToJson() => Text switch
    {
        null => null,
        "true" or "false" => Text == "true",
        _ when decimal.TryParse(Text, System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture, out var number)
            && number.ToString(System.Globalization.CultureInfo.InvariantCulture) == Text => number,
        _ => Text,
    };
}

internal sealed record ConfigList(Place Place, ImmutableList<ConfigNode> Items) : ConfigNode(Place)
{
    public override JsonNode ToJson() => new JsonArray([.. Items.Select(item => item.ToJson())]);
}

internal sealed record ConfigEntry(string Key, Place Place, ConfigNode Value);

internal sealed record ConfigMap(Place Place, ImmutableList<ConfigEntry> Entries) : ConfigNode(Place)
{
    /// <summary>The key's value; null if the key is missing or its value is null.</summary>
    public ConfigNode? this[string key] => Entries.Find(entry => entry.Key == key)?.Value is { } value and not ConfigScalar { Text: null } ? value : null;

    public string? TextOf(string key) => (this[key] as ConfigScalar)?.Text;

    public ConfigMap With(string key, ConfigNode value, Place? keyPlace = null)
    {
        var (index, entry) = (Entries.FindIndex(old => old.Key == key), new ConfigEntry(key, keyPlace ?? value.Place, value));
        return this with { Entries = index < 0 ? Entries.Add(entry) : Entries.SetItem(index, entry) };
    }

    public ConfigMap Without(params string[] keys) => this with { Entries = Entries.RemoveAll(entry => keys.Contains(entry.Key)) };

    /// <summary>This map with another laid over it. Maps are merged; anything else is replaced.</summary>
    public ConfigMap Under(ConfigMap top) => top.Entries.Aggregate(
        this with { Place = top.Place },
        (merged, entry) => merged.With(entry.Key, merged[entry.Key] is ConfigMap below && entry.Value is ConfigMap above ? below.Under(above) : entry.Value, entry.Place));

    public override JsonNode ToJson() => new JsonObject(Entries.Select(entry => KeyValuePair.Create(entry.Key, entry.Value.ToJson())));
}
