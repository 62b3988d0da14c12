using System.Collections.Concurrent;
using PuppeteerSharp;

namespace BciModule.Reports.Tests;

public class BrowserTests
{
    private const string Hostile = "<b>&\"'</title></svg><img src=//x.invalid/a>^{\u0001";

    private static readonly Dictionary<string, Func<string>> Kinds = new()
    {
        ["labelled"] = () => Report.OfPerson(
            Hostile,
            [Samples.Run([.. Samples.Spelled("HELLO WORLF", "HELLO WORLD"), Samples.Letter(Hostile, "<b>")],
                "Fz", "Cz", "Pz", "PO7", "PO8", Hostile)]),
        ["free"] = () => Report.OfPerson(Hostile, [Samples.Run(Samples.Spelled("<b>&\"", null), "Ch1")]),
        ["study"] = () => Report.OfStudy(Hostile, Samples.Study(Hostile)),
        ["simulation"] = () => Report.OfSimulation(Hostile, Hostile, Samples.Simulation(Hostile)),
    };

    private IBrowser? browser;

    [OneTimeSetUp]
    public async Task StartBrowser()
    {
        string[] names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe", "msedge.exe"];
        string? found = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .SelectMany(folder => names.Select(name => Path.Combine(folder, name)))
            .FirstOrDefault(File.Exists);
        if (found is null)
        {
            const string reason = "Needs Chromium on the PATH.";
            Assert.That(Environment.GetEnvironmentVariable("CI"), Is.Null.Or.Empty, reason);
            Assert.Ignore(reason);
        }

        // Chromium's sandbox refuses to start as root.
        string[] flags = ["--disable-gpu", "--disable-quic", "--disable-component-update"];
        browser = await Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = found,
            Timeout = 120_000,
            Args = Environment.IsPrivilegedProcess && OperatingSystem.IsLinux() ? [.. flags, "--no-sandbox"] : flags,
        });
    }

    [OneTimeTearDown]
    public void StopBrowser() => browser?.Dispose();

    [TestCaseSource(nameof(KindNames))]
    public async Task AReportNeedsNoNetworkFitsAPhoneAndShowsTextAsText(string kind)
    {
        using var folder = new TemporaryFolder();
        await File.WriteAllTextAsync(folder["report.html"], Kinds[kind]());
        string address = new Uri(folder["report.html"]).AbsoluteUri;
        await using var page = await browser!.NewPageAsync();
        ConcurrentBag<string> errors = [], requests = [];
        page.Console += (_, e) => errors.Add(e.Message.Text);
        page.PageError += (_, e) => errors.Add(e.Message);
        page.Request += (_, e) => requests.Add(e.Request.Url);

        await page.SetViewportAsync(new ViewPortOptions { Width = 360, Height = 700 });
        await page.GoToAsync(address);

        Assert.That(await page.EvaluateExpressionAsync<string>("document.querySelector('h1').textContent"), Is.EqualTo(Hostile));
        Assert.That(await page.EvaluateExpressionAsync<int>("document.querySelectorAll('b, img, script').length"), Is.Zero);
        Assert.That(await page.EvaluateExpressionAsync<int>("document.querySelectorAll('svg polyline, svg path').length"), Is.Positive);
        Assert.That(await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.LessThanOrEqualTo(360));
        Assert.That(requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)), Is.EqualTo([address]));
        Assert.That(errors, Is.Empty);
    }

    private static string[] KindNames() => [.. Kinds.Keys];
}
