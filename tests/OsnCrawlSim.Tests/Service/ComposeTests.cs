using System.Net;
using System.Net.Sockets;

namespace OsnCrawlSim.Tests;

/// <summary>No container engine is needed: the file is validated, and its command lines run as plain processes on loopback.</summary>
public sealed class ComposeTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly Dictionary<string, string> _local = new[] { "8080", "8081", "9090" }.ToDictionary(port => port, _ => $"{FreePort()}");

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    [Fact]
    public async Task The_service_crawls_the_mock_while_Prometheus_scrapes_both()
    {
        var prometheusProgram = Needs.Program("prometheus");
        using var validation = new Child(Needs.Program("docker-compose"), Needs.Repository, ["config"]);
        var services = YamlReader.Read(validation.Succeed(), Place.OnCommandLine("compose")).ToJson()!["services"]!.AsObject();
        Assert.All(services, service => Assert.True(service.Value!["healthcheck"] is not null && $"{service.Value["user"]}" is not ("" or "0" or "root")));
        Assert.All(services, service => Assert.Contains("127.0.0.1", service.Value!["ports"]!.ToJsonString()));
        foreach (var file in Directory.GetFiles(Path.Join(Needs.Repository, "deploy")))
        {
            _scratch.Write($"deploy/{Path.GetFileName(file)}", Localise(File.ReadAllText(file)));
        }

        using var mock = Child.OsnCrawl(_scratch, CommandOf("mock"));
        await mock.AddressAsync();
        using var crawler = Child.OsnCrawl(_scratch, CommandOf("crawler"));
        using var prometheus = new Child(prometheusProgram, _scratch.Folder, CommandOf("prometheus"));
        using var service = HttpTransport.Connect(new Uri(await crawler.AddressAsync()));
        service.DefaultRequestHeaders.Authorization = new("Bearer", _scratch.Read("deploy/demo-token").Trim());
        var id = (string)(await service.GetJsonAsync("/runs"))[0]!["id"]!;
        await service.WaitForAsync(id, "done");

        var requests = (await service.GetJsonAsync($"/runs/{id}/results"))["trials"]!.AsArray().Sum(row => (int)row!["requests"]!);
        using var queries = HttpTransport.Connect(new Uri($"http://127.0.0.1:{_local["9090"]}"));
        foreach (var metric in (string[])["osncrawl_mock_requests_total", "osncrawl_client_attempts_total"])
        {
            var answer = "";
            await Child.UntilAsync(
                async () => (answer = await queries.GetStringAsync($"/api/v1/query?query=sum({metric}{{status=\"ok\"}})")).Contains($"\"{requests}\""), () => $"{requests} in {answer}");
        }

        string[] CommandOf(string name) => [.. services[name]!["command"]!.AsArray().Select(word => Localise($"{word}"))];
    }

    public void Dispose() => _scratch.Dispose();

    private string Localise(string text) => _local.Aggregate(text, (edited, port) => System.Text.RegularExpressions.Regex.Replace(edited, $@"\b{port.Key}\b", port.Value))
        .Replace("0.0.0.0", "127.0.0.1").Replace("//mock:", "//127.0.0.1:").Replace("\"mock:", "\"127.0.0.1:").Replace("\"crawler:", "\"127.0.0.1:")
        .Replace("/deploy/", "deploy/").Replace("/state", "state").Replace("=/prometheus", "=prometheus");
}
