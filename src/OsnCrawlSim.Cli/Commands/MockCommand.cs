namespace OsnCrawlSim.Cli;

internal static class MockCommand
{
    public static Command Create()
    {
        var file = new Option<string>("--graph") { Description = "The graph to serve; without it, the generated one", HelpName = "FILE" };
        var platformName = new Option<string>("--platform") { Description = "A preset or a file", HelpName = "NAME|FILE", DefaultValueFactory = _ => Platforms.Default };
        var (port, host) = (Flags.Port(8080), Flags.Host());
        var speed = Flags.Between(new Option<double>("--speed") { Description = "Divide windows and latency by this", HelpName = "N", DefaultValueFactory = _ => 1 }, 0.001, 1e6);
        var clock = new Option<string>("--clock") { Description = "simulated takes the time from a header and never waits", DefaultValueFactory = _ => "real" }
            .AcceptOnlyFromAmong("real", "simulated");
        var component = new Option<string>("--component") { Description = "Which nodes to serve", DefaultValueFactory = _ => "largest" }.AcceptOnlyFromAmong("largest", "all");
        var command = new Command("mock", "Serve a graph behind a platform's pages, quotas and latency") { file, platformName, port, host, speed, clock, component };
        var graphFlags = new GraphFlags(command);
        command.SetAction((given, _) =>
        {
            var options = new MockOptions
            {
                Address = Flags.AddressOf(given.GetValue(host)),
                Port = given.GetValue(port),
                Clock = given.GetValue(clock) == "real" ? ClockKind.Real : ClockKind.Simulated,
                Metrics = true,
            };
            if (options.Clock == ClockKind.Simulated && given.GetValue(speed) != 1)
            {
                throw new InputException("--speed applies to --clock real; the simulated clock never waits");
            }

            var spec = Platforms.Load(given.GetValue(platformName)!);
            var graph = new GraphShelf(new ConsoleListener()).Get(graphFlags.Read(given, given.GetValue(file), given.GetValue(component))).Graph;
            return CommandHost.RunAsync(stopping => ServeAsync(new Platform(graph, spec, given.GetValue(speed)), options, stopping));
        });
        return command;
    }

    private static async Task<int> ServeAsync(Platform platform, MockOptions options, CancellationToken stopping)
    {
        using var server = MockServer.Start(platform, options);
        var origin = server.Url.GetLeftPart(UriPartial.Authority);
        Console.WriteLine($"Serving {platform.Spec.Name} at {origin} ({Json.NameOf(options.Clock)} clock, speed {platform.Speed}). Ctrl-C stops it. Try:");
        Console.WriteLine($"  curl -i -H 'Authorization: Bearer me' '{origin}/v1/users/{SimRoutes.Seeds(platform, 1)[0].Id}/in'");
        await CommandHost.UntilStoppedAsync(stopping);
        return ExitCodes.Done;
    }
}
