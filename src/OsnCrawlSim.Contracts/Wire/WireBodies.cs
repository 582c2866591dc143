using System.Text.Json;
using System.Text.Json.Serialization;

namespace OsnCrawlSim.Contracts;

// The bodies of the mock's own dialect. Ids travel as strings, because JavaScript rounds numbers above 2^53.

[JsonNumberHandling(JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.WriteAsString)]
internal sealed record ListBody(long[] Ids, long? NextCursor, UserBody[]? Users);

internal sealed record UsersBody(UserBody[] Users);

internal sealed record UserBody(
    [property: JsonNumberHandling(JsonNumberHandling.AllowReadingFromString | JsonNumberHandling.WriteAsString)] long Id,
    string Name,
    int InCount,
    int OutCount,
    bool Private,
    IReadOnlyDictionary<string, string>? Attributes);

/// <summary>RFC 9457, with a <paramref name="Code"/> for programs to switch on.</summary>
internal sealed record ProblemBody(string Title, int Status, string Detail, ReplyStatus? Code);

[JsonSerializable(typeof(ListBody))]
[JsonSerializable(typeof(UsersBody))]
[JsonSerializable(typeof(ProblemBody))]
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull, Converters = [typeof(CamelCase<ReplyStatus>)])]
internal sealed partial class WireJson : JsonSerializerContext;

internal sealed class CamelCase<TEnum>() : JsonStringEnumConverter<TEnum>(JsonNamingPolicy.CamelCase)
    where TEnum : struct, Enum;
