using System.Text.Json;
using System.Text.RegularExpressions;
using AdaptiveP3.Hosting;
using AdaptiveP3.Tests.Replaying;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;
using static AdaptiveP3.Tests.Replaying.SmallLab;

namespace AdaptiveP3.Tests.Studies;

/// <summary>A study as a lab runs it through the live module: one calibration, and then a run of each decoder.</summary>
public sealed class LiveStudyTests
{
    private static readonly string[] Runs =
    [
        "Condition=calibration",
        "Condition=frozen Learning=0 Decoder=3 DynamicStopping=1 LanguageModel=english",
        "Decoder=2",
        "Condition=learning Learning=1 Decoder=1",
        "",
    ];

    private readonly List<IReadOnlyList<Outcome>> live = [];
    private SmallLab lab = null!;

    [OneTimeSetUp]
    public void Record()
    {
        lab = new();
        using var module = new LiveProcessor();
        using var link = new DirectLink(module);
        var rig = new SimulatedLab(link, new SimulatedPerson { Attention = 1.3 });
        rig.Parameters.Set("DataDirectory", lab["data"]);
        rig.Parameters.Set("ChannelNames", Channels);
        Set("SubjectName=Ann SamplingRate=128Hz SampleBlockSize=4 NumberOfSequences=8 MaxSequences=8 LabelledCharacters=3");
        Set("SaveRunReport=1");
        foreach (var (run, settings) in Runs.Index())
        {
            // The last run follows without a Set Config.
            if (settings != "")
            {
                Set(settings);
                rig.SetConfig();
            }

            live.Add(rig.Run(run == 0 ? "GOT" : "A CAT", new() { DataFile = lab.Place(Recording(run)) }));

            // The module finds the recording from another thread, by which one is the newest.
            Assert.That(SpinWait.SpinUntil(() => File.Exists(Beside(run, "html")), TimeSpan.FromSeconds(60)));
        }

        void Set(string settings) =>
            Array.ForEach(settings.Split(' '), setting => rig.Parameters.Set(setting.Split('=')[0], setting.Split('=')[1]));
    }

    [OneTimeTearDown]
    public void Delete() => lab.Dispose();

    [Test]
    public void EachRunReplaysByItselfToItsOwnSelections([Range(1, 4)] int run)
    {
        var replay = Invocation.Of("replay", Recording(run), "--json").Succeeded();
        var characters = Characters(replay.Json);
        Assert.That(characters.Select(c => (c.GetProperty("spelled").GetString(), c.GetProperty("sequences").GetInt32())),
            Is.EqualTo(live[run].Select(c => (c.Spelled, c.Sequences))));
        Assert.That(characters.Select(c => c.GetProperty("confidence").GetDouble()),
            Is.EqualTo(live[run].Select(c => c.Confidence)).Within(0.002));
        Assert.That(replay.Error, Is.Empty);
        var input = replay.Json.GetProperty("inputs")[0];
        Assert.That(File.ReadAllText(Beside(run, "log")), Does.Contain(input.GetProperty("profile").GetProperty("sha256").GetString()!));
    }

    [Test]
    public void WithoutItsProfileAReplayWarns()
    {
        File.Copy(Recording(3), lab.Place("alone/R04.dat"));
        Assert.That(Invocation.Of("replay", lab["alone"]).Succeeded().Error, Does.Contain("no profile was kept with it"));
    }

    [Test]
    public void TheLogAndTheReportNameWhatTheRunRestsOn([Values("log", "html")] string kind) => Assert.That(
        File.ReadAllText(Beside(1, kind)),
        Does.Contain($"Version {Program.Version}, decoder: swLDA").And.Contain("Learning=0, Condition=frozen").And.Contain("SHA-256"));

    [Test]
    public void ScoreGivesWhatTheLogsAndTheReportsGave()
    {
        var score = Invocation.Of("score", lab["data"], "--json", "--csv", lab["a.csv"]).Succeeded();
        var logged = Enumerable.Range(0, Runs.Length)
            .SelectMany(run => Regex.Matches(File.ReadAllText(Beside(run, "log")), "Selected \"(.)\", confidence ([0-9]+)%, ([0-9]+) seq"))
            .ToArray();
        var characters = Characters(score.Json).Where(c => c.GetProperty("spelled").GetString() is not null).ToArray();
        Assert.That(characters.Select(c => $"{c.GetProperty("spelled")} {c.GetProperty("sequences")}"),
            Is.EqualTo(logged.Select(line => $"{line.Groups[1]} {line.Groups[3]}")));
        Assert.That(characters.Select(c => 100 * c.GetProperty("confidence").GetDouble()),
            Is.EqualTo(logged.Select(line => double.Parse(line.Groups[2].Value, null) + 0.5)).Within(0.51));
        Assert.That(score.Json.GetProperty("mean").GetProperty("scored").GetInt32(), Is.EqualTo(20), "the three labels are left out");

        var conditions = score.Json.GetProperty("conditions");
        Assert.That(Each(conditions, "name"), Is.EqualTo(["frozen (paper's EM-GMM)", "frozen (swLDA)", "learning (adaptive)"]));
        double rate = conditions[1].GetProperty("mean").GetProperty("charactersPerMinute").GetDouble();
        Assert.That(File.ReadAllText(Beside(1, "html")), Does.Contain($"<dt>characters a minute</dt><dd>{rate:0.0}</dd>"));
        Assert.That(File.ReadAllLines(lab["a.csv"]), Has.Length.EqualTo(24).And.Exactly(5).Contain($",frozen,3,{Recording(1)},"));
        Assert.That(score.Error, Does.Contain("pool runs of different conditions"));
    }

    [Test]
    public void AReplayOfSeveralConditionsSaysThatItPoolsThem()
    {
        var replay = Invocation.Of("replay", Recording(1), Recording(3), "--csv", lab["b.csv"]).Succeeded();
        Assert.That(replay.Error, Does.Contain("frozen (swLDA); learning (adaptive)"));
        Assert.That(File.ReadAllLines(lab["b.csv"]), Has.Length.EqualTo(11));
    }

    private static JsonElement[] Characters(JsonElement json) =>
        [.. json.GetProperty("people")[0].GetProperty("characters").EnumerateArray()];

    private string Recording(int run) => lab[$"data/Ann001/AnnS001R0{run + 1}.dat"];

    private string Beside(int run, string kind) => $"{Recording(run)[..^4]}_AdaptiveP3.{kind}";
}
