using System.Globalization;
using Microsoft.AspNetCore.Http;

namespace OsnCrawlSim.MockApi;

/// <summary>One HTTP request, as a dialect sees it.</summary>
/// <param name="patience">How long a caller on the simulated clock waits for its reply.</param>
internal sealed class Exchange(HttpContext http, Platform platform, DateTimeOffset now, TimeSpan? patience)
{
    public Platform Platform { get; } = platform;

    public string Method => http.Request.Method;

    public string[] Path { get; } = (http.Request.Path.Value ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries);

    public Caller Caller { get; } = Identify(http);

    public IHeaderDictionary ReplyHeaders => http.Response.Headers;

    /// <summary>What the platform said, if it was asked.</summary>
    public ApiReply? Outcome { get; private set; }

    public string? Query(string name) => http.Request.Query.TryGetValue(name, out var values) ? values.ToString() : null;

    public ApiReply Ask(ApiRequest request) => Outcome = Platform.Handle(Caller, request, now, patience);

    public void SetHeader(string name, long value) => ReplyHeaders[name] = value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The quota that headers describe: the one with least left and, among those, the latest reset.</summary>
    public static QuotaState? Tightest(QuotaState[] quotas) =>
        quotas.Length == 0 ? null : quotas.MinBy(quota => (quota.Remaining, -quota.ResetAfter));

    public static long WholeSeconds(TimeSpan wait) => (long)Math.Ceiling(wait.TotalSeconds);

    private static Caller Identify(HttpContext http) =>
        http.Request.Headers.Authorization.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, var token, ..]
            ? Caller.WithToken(token)
            : Caller.AtAddress(http.Connection.RemoteIpAddress?.ToString() ?? "unknown");
}
