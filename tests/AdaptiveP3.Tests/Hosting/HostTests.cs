using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using AdaptiveP3.Hosting;
using BciModule.Bci2000;
using BciModule.Native;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;

namespace AdaptiveP3.Tests.Hosting;

public class HostTests
{
    [Test]
    public void TheExecutableSpellsLeavesItsFilesAndExitsWithTheOperator()
    {
        using var data = new TemporaryFolder();
        var link = TcpLink.Start(new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, Program.Name)));
        using var process = link.Process!;
        using (link)
        {
            var lab = Lab(link, data.Root);
            lab.Parameters.Set("ProfileFile", data["a.profile"]);
            lab.Parameters.Set("AudioClock", "5");
            Assert.That(lab.SetConfig, Throws.TypeOf<BadInputException>().With.Message.Contain("AudioClock"));
            lab.Parameters.Set("AudioClock", "1");
            lab.SetConfig();
            Assert.That(lab.Run("GOON").Skip(2).Select(letter => letter.Spelled), Is.EqualTo(["O", "N"]));
        }

        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero);
        Assert.That(
            Invocation.Of("inspect", data["a.profile"], "--json").Succeeded().Json.GetProperty("characters").GetInt32(), Is.EqualTo(4));
        Assert.That(Read(data, "*.html"), Has.Exactly(1).Contain("Simulated").And.Exactly(1).Contain("<strong>N</strong>"));
        Assert.That(
            Read(data, "*.log").Single(),
            Does.Match("(?s)blocks will run with.*rate is measured.*run started.*run ended").And.Not.Match("nanosleep|ppm"));
    }

    [Test]
    public void ARunOfTheSameNameOverwritesNothing()
    {
        using var data = new TemporaryFolder();
        Live(data.Root, runs: 2);
        Assert.That(
            Directory.GetFiles(data["Simulated001"]).Select(path => Path.GetFileName(path)["SimulatedS001R01_".Length..]),
            Is.EquivalentTo(new[] { "log", "html", "profile" }.SelectMany(kind => new[] { $"AdaptiveP3.{kind}", $"AdaptiveP3_2.{kind}" })));
    }

    [Test]
    public void TheFilesFollowTheRecordingWhenTheSourceStepsTheRunNumber()
    {
        using var data = new TemporaryFolder();
        Directory.CreateDirectory(data["Simulated001"]);
        File.WriteAllText(data["Simulated001/SimulatedS001R01.dat"], "");
        File.WriteAllText(data["Simulated001/SimulatedS001R02.dat"], "");
        Live(data.Root, runs: 1);
        Assert.That(data["Simulated001/SimulatedS001R02_AdaptiveP3.log"], Does.Exist);
    }

    [Test]
    public void SaveRunReportOffLeavesNoText()
    {
        using var data = new TemporaryFolder();
        Live(data.Root, runs: 1, save: false);
        Assert.That(Read(data, "*"), Is.Empty);
    }

    [Test]
    public void AFolderThatCannotBeWrittenWarnsOnceARun()
    {
        using var data = new TemporaryFolder();
        File.WriteAllText(data["file"], "");
        Assert.That(Live(data["file"], runs: 2), Has.Exactly(2).Contain("log or report was not saved"));
    }

    [TestCase(0.95, "243.2 samples a second, 5% fewer")]
    [TestCase(1.05, "268.8 samples a second, 5% more")]
    [TestCase(2, "512.0 samples a second, 100% more")]
    public void AnAmplifierOffItsRateIsAWarningInTheLogAndTheReport(double speed, string words)
    {
        using var data = new TemporaryFolder();
        Assert.That(Live(data.Root, runs: 1, speed: speed), Has.Exactly(1).Contain(words));
        Assert.That(Read(data, "*.log").Concat(Read(data, "*.html")).ToArray(), Has.Length.EqualTo(2).And.All.Contain(words));
    }

    [TestCase(1.001, "sampled at 256.26 Hz")]
    [TestCase(50, "50.0 times the speed of real time")]
    public void ACrystalsDriftOrAPlaybackIsOnlyLogged(double speed, string words)
    {
        using var data = new TemporaryFolder();
        Assert.That(Live(data.Root, runs: 1, speed: speed), Has.None.Contain("amplifier"));
        Assert.That(Read(data, "*.log").Single(), Does.Contain(words));
    }

    [Test]
    public void OneStallOfTheComputerIsNoWrongRate()
    {
        using var data = new TemporaryFolder();
        Assert.That(Live(data.Root, runs: 1, stall: 1), Has.None.Contain("amplifier"));
    }

    [Test]
    public void TheLauncherGetsItsAnswerWithoutAnOperator()
    {
        var start = new ProcessStartInfo(Path.Combine(AppContext.BaseDirectory, Program.Name), "--Extensions");
        start.RedirectStandardOutput = true;
        using var process = Process.Start(start)!;
        Assert.That(process.StandardOutput.ReadToEnd(), Is.EqualTo($"Extensions:{Environment.NewLine}"));
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero);
    }

    [Test]
    public void NoOperatorIsOneLine()
    {
        // A port that is bound but not listening refuses, and no other test can take it meanwhile.
        using var port = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        port.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Invocation.Of($"{port.LocalEndPoint}", "--local").Refused(1, "No Operator");
    }

    [Test]
    public async Task AskedToEndItLeavesCleanly()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        using var stop = new CancellationTokenSource();
        listener.Start();
        var module = Task.Run(() => Invocation.Of([$"{listener.LocalEndpoint}", "--local"], stop.Token));
        using var connection = await listener.AcceptSocketAsync();
        await stop.CancelAsync();
        Assert.That((await module).Succeeded().Error, Is.Empty);
    }

    private static SimulatedLab Lab(ModuleLink link, string dataDirectory, bool save = true)
    {
        var lab = new SimulatedLab(link, new SimulatedPerson { Attention = 2 });
        lab.Parameters.Set("DataDirectory", dataDirectory);
        lab.Parameters.Set("SaveRunReport", save ? "1" : "0");
        return lab;
    }

    private static IReadOnlyList<string> Live(string dataDirectory, int runs, bool save = true, double speed = 1, double stall = 0)
    {
        using var live = new LiveProcessor(_ => new PacedClock(speed, stall));
        using var link = new DirectLink(live);
        var lab = Lab(link, dataDirectory, save);
        lab.Parameters.Set("NumberOfSequences", "4");
        lab.SetConfig();
        for (int run = 0; run < runs; run++)
        {
            Assert.That(lab.Run("G"), Has.Count.EqualTo(1));
        }

        live.Dispose();
        return link.Warnings;
    }

    private static string[] Read(TemporaryFolder folder, string pattern) =>
        [.. Directory.GetFiles(folder.Root, pattern, SearchOption.AllDirectories).Select(File.ReadAllText)];

    // Read once a block, it shows the simulated lab's blocks of 8 samples at 256 Hz coming at this multiple of their due pace.
    private sealed class PacedClock(double speed, double stall) : IClock
    {
        private long blocks;

        public string Description => "a paced clock";

        public TimeSpan Now => TimeSpan.FromSeconds((++blocks / 32.0 / speed) + (blocks > 150 ? stall : 0));

        public void WaitUntil(TimeSpan time) => throw new NotSupportedException();

        public void Dispose()
        {
        }
    }
}
