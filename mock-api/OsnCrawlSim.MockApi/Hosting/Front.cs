using Microsoft.AspNetCore.Http;
using WireMock;
using WireMock.ResponseProviders;
using WireMock.Settings;
using WireMock.Types;
using WireMock.Util;

namespace OsnCrawlSim.MockApi;

/// <summary>Answers every request that reaches WireMock: finds its dialect, and spends or reports its latency.</summary>
internal sealed class Front(Platform platform, MockOptions options) : IResponseProvider
{
    private readonly IDialect[] _dialects = [new OwnDialect(), new SimRoutes(options.Clock)];
    private readonly long _started = options.Time.GetTimestamp();

    public bool Ready { get; set; }

    public async Task<(IResponseMessage Message, IMapping? Mapping)> ProvideResponseAsync(
        IMapping mapping, HttpContext context, IRequestMessage requestMessage, WireMockServerSettings settings)
    {
        var reply = await AnswerAsync(context);
        context.Response.ContentType = reply.ContentType;
        context.Response.ContentLength = reply.Body.Length;
        var body = new BodyData { BodyAsBytes = reply.Body, DetectedBodyType = BodyType.Bytes };
        return (new ResponseMessage { StatusCode = reply.Status, BodyData = body }, null);
    }

    private async ValueTask<HttpReply> AnswerAsync(HttpContext http)
    {
        var simulated = options.Clock == ClockKind.Simulated;
        if ((simulated ? SimulatedTime(http.Request) : options.Time.GetUtcNow()) is not { } now)
        {
            return HttpReply.Problem(400, $"{WireHeaders.Time} must be the seconds since the crawl began, such as 12.5");
        }

        var exchange = new Exchange(http, platform, now, simulated ? WireHeaders.ReadSeconds(http.Request.Headers[WireHeaders.Timeout]) : null);
        var reply = Route(exchange) ?? HttpReply.Problem(404, "there is no such route; /openapi.json lists them");
        if (exchange.Outcome is not { } outcome)
        {
            return reply;
        }

        if (simulated)
        {
            http.Response.Headers[WireHeaders.Latency] = Durations.WriteSeconds(outcome.Latency);
        }
        else if (outcome.Latency > TimeSpan.Zero)
        {
            await Task.Delay(outcome.Latency, options.Time, http.RequestAborted).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return reply;
    }

    private HttpReply? Route(Exchange exchange)
    {
        foreach (var dialect in _dialects)
        {
            if (dialect.Answer(exchange) is { } reply)
            {
                return reply;
            }
        }

        return null;
    }

    // A caller that sends no time, such as curl, lives on the time since the mock started.
    private DateTimeOffset? SimulatedTime(HttpRequest request) => !request.Headers.TryGetValue(WireHeaders.Time, out var header)
        ? EventLoop.Epoch + options.Time.GetElapsedTime(_started)
        : WireHeaders.ReadSeconds(header) is { Ticks: >= 0 } elapsed ? EventLoop.Epoch + elapsed : null;
}
