using AdaptiveP3.Cli;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Hosting;

namespace AdaptiveP3.Tests.Cli;

public class CommandLineTests
{
    [TestCaseSource(nameof(VerbNames))]
    public void HelpGivesAnExample(string verb)
    {
        Assert.That(Invocation.Of(verb, "--help").Succeeded().Output, Does.Match($@"Examples:\s+AdaptiveP3 {verb}\b"));
        Assert.That(Invocation.Of("--help").Succeeded().Output, Does.Contain($"  AdaptiveP3 {verb}"));
    }

    [TestCase("inspetc a.dat", "Did you mean inspect?")]
    [TestCase("frobnicate", "is no verb")]
    [TestCase("run.dat", "is no verb")]
    [TestCase("--json inspect a.dat", "a verb comes first")]
    [TestCase("inspect", "inspect --help")]
    [TestCase("inspect a.dat b.dat", "b.dat")]
    [TestCase("inspect a.dat --jsno", "Did you mean --json?")]
    [TestCase("127.0.0.1:port", "host:port")]
    public void BadUsageIsOneLineAndExitCode2(string line, string words) => Invocation.Of(line.Split(' ')).Refused(2, words);

    [TestCase("")]
    [TestCase("--local --AllowMultipleInstances --Decoder=2")]
    [TestCase("AUTOSTART 127.0.0.1")]
    [TestCase("localhost --local")]
    [TestCase("lab-pc:4001")]
    public void WhatBci2000PassesStartsTheModule(string line)
    {
        string[] arguments = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.That(ModuleCommandLine.Matches(arguments));
        Assert.That(ModuleCommandLine.Parse(Program.Name, ModuleRole.SignalProcessing, arguments).Operator.Port, Is.EqualTo(4001));
    }

    [Test]
    public void OverridesOutrankFilesWhichOutrankTheRecording()
    {
        ParameterSet recording = [Scalar("A", "1"), Scalar("B", "1"), Scalar("C", "1")];
        var overrides = new Dictionary<string, string> { ["c"] = "3", ["TransmitChList"] = "Cz,Pz" };
        var result = new Settings([("a.prm", [Scalar("B", "2"), Scalar("C", "2")])], overrides).Over(recording);
        Assert.That(result.SelectMany(parameter => parameter.Values), Is.EqualTo(["1", "2", "3", "Cz", "Pz"]));

        static Parameter Scalar(string name, string value) => Parameter.Scalar("Test", name, value);
    }

    [Test]
    public void AnUnknownParameterIsNamedWithTheNearest() => Assert.That(
        () => new Settings([], new Dictionary<string, string> { ["StopProbabilty"] = "0.5" }).Over([]),
        Throws.TypeOf<UsageException>().With.Message.Contain("\"StopProbabilty\". Did you mean StopProbability?"));

    [Test]
    public void PipedOutputIsPlainAndTextStaysText()
    {
        using StringWriter output = new(), error = new();
        using var terminal = new Terminal(output, error);
        terminal.Table(["Text"], [["[red]a[/]\e[31m"]]);
        terminal.Json(new { NoValue = terminal.WithProgress("Working", _ => double.NaN) });
        Assert.That(output.ToString(), Does.Contain("[red]a[/]").And.Contain("\"noValue\": null"));
        Assert.That(output.ToString().Contains('\e'), Is.False);
        Assert.That(error.ToString(), Is.Empty);
    }

    [Test]
    public void CsvQuotesTextAndDisarmsFormulas()
    {
        using var folder = new TemporaryFolder();
        CsvFile.Write(folder["new/a.csv"], ["a", "b", "c"], [["x,\"y\"", -1.5, null], ["=1+1", double.NaN, true]]);
        Assert.That(File.ReadAllText(folder["new/a.csv"]), Is.EqualTo("a,b,c\r\n\"x,\"\"y\"\"\",-1.5,\r\n'=1+1,,TRUE\r\n"));
    }

    [TestCase("run.dat", "never written to a .dat")]
    [TestCase("run.dat/report.html", "cannot be written")]
    [TestCase("", "no file name")]
    public void APathThatMustNotBeWrittenIsRefusedBeforeTheWork(string name, string words)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["run.dat"], "data");
        Assert.That(() => OutputFile.Require(folder[name]), Throws.Exception.With.Message.Contain(words));
        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Is.EqualTo(["data"]));
    }

    private static IEnumerable<string> VerbNames() => Verbs.Create().Select(verb => verb.Name);
}
