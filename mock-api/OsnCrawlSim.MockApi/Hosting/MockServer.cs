using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry.Metrics;
using WireMock.Logging;
using WireMock.RequestBuilders;
using WireMock.Server;
using WireMock.Settings;

namespace OsnCrawlSim.MockApi;

/// <summary>A platform on a socket, hosted by WireMock.Net.</summary>
internal sealed class MockServer : IDisposable
{
    private readonly WireMockServer _server;

    private MockServer(WireMockServer server, IPAddress address)
    {
        _server = server;
        var reachable = address.Equals(IPAddress.Any) || address.Equals(IPAddress.IPv6Any) ? IPAddress.Loopback : address;
        Url = new Uri($"http://{new IPEndPoint(reachable, server.Port)}");
    }

    public Uri Url { get; }

    public static MockServer Start(Platform platform, MockOptions options)
    {
        var endpoint = new IPEndPoint(options.Address, options.Port);
        RefuseUnusable(endpoint);
        var front = new Front(platform, options);
        var server = WireMockServer.Start(new WireMockServerSettings
        {
            Urls = [$"http://{endpoint}"],
            Logger = new WireMockNullLogger(),
            StartTimeout = 60_000,

            // Left unset, the log grows by hundreds of megabytes in seconds.
            MaxRequestLogCount = 0,
            DisableJsonBodyParsing = true,
            DisableRequestBodyDecompressing = true,
            AdditionalServiceRegistration = services => Register(services, options),
            PreWireMockMiddlewareInit = app => Prepare((IApplicationBuilder)app, options, front),
        });
        server.Given(Request.Create().UsingAnyMethod()).AtPriority(int.MaxValue - 1).RespondWith(front);
        front.Ready = true;
        return new MockServer(server, options.Address);
    }

    public void Dispose()
    {
        _server.Stop();
        _server.Dispose();
    }

    /// <summary>A web host would report this late, and with a stack trace for a cause.</summary>
    public static void RefuseUnusable(IPEndPoint endpoint)
    {
        try
        {
            using var probe = new TcpListener(endpoint);
            probe.Start();
        }
        catch (SocketException error)
        {
            throw new InputException($"cannot listen on {endpoint}: {error.Message}; choose another --port or --host");
        }
    }

    private static void Register(IServiceCollection services, MockOptions options)
    {
        services.AddLogging(logging => logging.ClearProviders());
        services.AddSingleton<IHostLifetime, OwnedLifetime>();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1));
        if (options.Metrics)
        {
            services.AddOpenTelemetry().WithMetrics(metrics =>
                metrics.AddMeter(PlatformTelemetry.Name).AddPrometheusExporter(exporter => exporter.ScrapeResponseCacheDurationMilliseconds = 0));
        }
    }

    private static void Prepare(IApplicationBuilder app, MockOptions options, Front front)
    {
        app.Use((http, next) =>
        {
            http.Response.StatusCode = front.Ready ? StatusCodes.Status200OK : StatusCodes.Status503ServiceUnavailable;
            return front.Ready ? next(http) : Task.CompletedTask;
        });
        if (options.Metrics)
        {
            app.UseOpenTelemetryPrometheusScrapingEndpoint();
        }
    }

    /// <summary>Leaves Ctrl-C to the command that owns the server.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
