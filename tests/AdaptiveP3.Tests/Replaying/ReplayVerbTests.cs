using System.Text;
using System.Text.Json;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller;

namespace AdaptiveP3.Tests.Replaying;

public sealed class ReplayVerbTests
{
    private TemporaryFolder folder = null!;

    private string Study => folder["study"];

    private string First => folder["study/p2"];

    [OneTimeSetUp]
    public void RecordTwoPeople()
    {
        folder = new();
        Record("study/p2/R9.dat", 2, "GOA");
        Record("study/p2/R10.DAT", 2, "TS");
        Record("study/p10/R1.dat", 10, "FROG");
        Record("free/R1.dat", 2, "HI", mode: 1);
        File.WriteAllText(folder["study/p2/._R9.dat"], "not a recording");
    }

    [OneTimeTearDown]
    public void Delete() => folder.Dispose();

    [TestCase(3, 0.80)]
    [TestCase(5, 0.88, Explicit = true, Reason = "Each case plays all fifteen people.")]
    [TestCase(15, 0.95, Explicit = true, Reason = "Each case plays all fifteen people.")]
    public void TheShortTestReaches(int sequences, double accuracy)
    {
        var json = Replay(Repository.Shared("recordings"), "--LabelledCharacters=2", $"--NumberOfSequences={sequences}");
        Assert.That(json.GetProperty("people").GetArrayLength(), Is.EqualTo(15));
        Assert.That(SmallLab.Texts(json.GetProperty("warnings")), Has.None.Match("a trigger that|is a copy"));
        Assert.That(json.GetProperty("mean").GetProperty("accuracy").GetDouble(), Is.AtLeast(accuracy));
    }

    [Test]
    public void ScoresAStudyAfterItsLabelledCharacters()
    {
        var json = Replay(Study, "--labelledcharacters=2", "--NumberOfSequences=8");
        Assert.That(Each(json, "name"), Is.EqualTo(new[] { "p2", "p10" }));
        Assert.That(Each(json, "wanted"), Is.EqualTo(new[] { "ATS", "OG" }).And.EqualTo(Each(json, "spelled")));

        // 96 flashes of 156.25 ms and a pause of 3.5 s for each choice among 36.
        Assert.That(json.GetProperty("mean").GetProperty("bitsPerMinute").GetDouble(), Is.EqualTo(5.169925 * 60 / 18.5).Within(1e-4));
        Assert.That(json.GetProperty("calibration").EnumerateArray().Sum(band => band.GetProperty("characters").GetInt32()), Is.EqualTo(5));
        Assert.That(Directory.GetFiles(Study, "*", SearchOption.AllDirectories), Has.Length.EqualTo(4));
    }

    [Test]
    public void FreeSpellingHasNoAccuracy() =>
        Assert.That(Replay(folder["free"]).GetProperty("mean").GetProperty("accuracy").ValueKind, Is.EqualTo(JsonValueKind.Null));

    [TestCase("utf-8", "\n")]
    [TestCase("utf-16", "\r\n")]
    [TestCase("latin1", "\r")]
    public void EachPersonStartsAtTheirOwnLineOfTheText(string encoding, string lineEnd)
    {
        File.WriteAllText(folder["text.txt"], $"¡a b!{lineEnd}{lineEnd}Cd{lineEnd}", Encoding.GetEncoding(encoding));
        var json = Replay(Study, "--text", folder["text.txt"], "--LabelledCharacters=1", "--NumberOfSequences=1", "--Decoder=0");
        Assert.That(Each(json, "wanted"), Is.EqualTo(new[] { "A B ", "CD " }));
    }

    [Test]
    public void StartsWithNoLabelFromOtherPeopleOrFromSwlda()
    {
        Assert.That(Each(Replay(Study, "--prior-from-others", "--LabelledCharacters=0"), "spelled"), Is.EqualTo(new[] { "GOATS", "FROG" }));
        Assert.That(Each(Replay(First, "--swlda-from", "3", "--Decoder=0", "--score-from", "5"), "spelled"), Is.EqualTo(new[] { "S" }));
    }

    [TestCase("--profile", "--ProfileFile={0}")]
    [TestCase("--prior", "--PriorFile={0}")]
    [TestCase("--swlda", "--prm={0}")]
    public void WhatTrainWritesSpellsALaterRun(string kind, string use)
    {
        string path = folder[$"trained{kind}"];
        var trained = Invocation.Of("train", folder["study/p2/R9.dat"], kind, path, "--json").Succeeded().Json;
        Assert.That(trained.GetProperty("characters").GetInt32(), Is.EqualTo(3));
        var json = Replay(folder["study/p2/R10.DAT"], use.Replace("{0}", path), "--LabelledCharacters=0");
        Assert.That(Each(json, "spelled"), Is.EqualTo(new[] { "TS" }));
    }

    [TestCase("study", "1")]
    [TestCase("study/p2", "1")]
    [TestCase("study/p2", "0")]
    public void PrintsTablesAndWritesAReport(string path, string decoder)
    {
        string report = folder[$"{path.Length}{decoder}.html"];
        string output = Invocation.Of("replay", folder[path], $"--Decoder={decoder}", "--report", report).Succeeded().Output;
        Assert.That(output, Does.Contain("wanted   GOATS").And.Contain("Utility (bit/min)").And.Not.Contain("\u001b"));
        Assert.That(File.ReadAllText(report), Does.Contain("p2").And.Not.Contain("NaN"));
    }

    [Test]
    public void TheDemoSpellsItsSentenceAfterGo()
    {
        var json = Invocation.Of("demo", "--json", "--report", folder["demo.html"]).Succeeded().Json;
        string typed = string.Concat(json.GetProperty("characters").EnumerateArray().Select(character => character.GetProperty("spelled")));
        Assert.That(typed, Does.StartWith("GO"));
        Assert.That(json.GetProperty("accuracy").GetDouble(), Is.AtLeast(0.85));
        Assert.That(json.GetProperty("sequences").GetDouble(), Is.LessThan(5));
        Assert.That(json.GetProperty("warnings").EnumerateArray(), Is.Empty);
        Assert.That(File.ReadAllText(folder["demo.html"]), Does.Contain($">{json.GetProperty("utility").GetDouble():0.0}<"));
        Assert.That(Invocation.Of("demo", "--text", "hi", "--NumberOfSequences=12").Succeeded().Output, Does.Contain("spelled  GO HI"));
    }

    [Test]
    public void TheDemoWritesWithAStandInWhomNoiseSlows()
    {
        JsonElement Demo(string noise) =>
            Invocation.Of("demo", "--person", First, "--text", "hello", "--noise", noise, "--json").Succeeded().Json;
        var (plain, noisy) = (Demo("1"), Demo("2"));
        Assert.That(plain.GetProperty("accuracy").GetDouble(), Is.AtLeast(0.8));
        Assert.That(noisy.GetProperty("sequences").GetDouble(), Is.GreaterThan(plain.GetProperty("sequences").GetDouble()));
    }

    [TestCase(2, "--noise is 0.5", "replay", "{0}", "--noise", "0.5")]
    [TestCase(2, "--noise is \"loud\"", "demo", "--noise", "loud")]
    [TestCase(2, "cannot go with --noise", "replay", "{0}", "--noise", "2", "--swlda-from", "2")]
    [TestCase(1, "no such file", "demo", "--person", "{0}/nobody")]
    [TestCase(1, "copy-spelling", "demo", "--person", "{0}/../free")]
    [TestCase(1, "no such file", "replay", "{0}/nobody")]
    [TestCase(1, "no BCI2000 recording", "replay", "{0}/p2/._R9.dat")]
    [TestCase(1, "only 10 sequences", "replay", "{0}", "--NumberOfSequences=11")]
    [TestCase(1, "Decoder is \"7\"", "replay", "{0}", "--Decoder=7")]
    [TestCase(1, "Decoder is \"7\"", "replay", "{0}", "--Decoder=7", "--tcp")]
    [TestCase(1, "CharacterPause", "replay", "{0}", "--CharacterPause=long")]
    [TestCase(1, "can spell nothing", "replay", "{0}", "--text", "?!")]
    [TestCase(1, "no such file", "replay", "{0}", "--text", "missing.txt")]
    [TestCase(1, "no such file", "replay", "{0}", "--text", "texts/missing.tx")]
    [TestCase(1, "needs a label", "replay", "{0}/../free", "--text", "hello")]
    [TestCase(1, "has 5 characters", "replay", "{0}", "--swlda-from", "5")]
    [TestCase(1, "has 5 characters", "replay", "{0}", "--score-from", "6")]
    [TestCase(2, "NumberOfSequences?", "replay", "{0}", "--NumberOfSequence=3")]
    [TestCase(2, "--score-from is 0", "replay", "{0}", "--score-from", "0")]
    [TestCase(2, "two people", "replay", "{0}/p2", "--prior-from-others")]
    [TestCase(2, "2 people", "replay", "{0}", "--ProfileFile=shared.profile")]
    [TestCase(2, "--profile OUT", "train", "{0}")]
    [TestCase(1, "SubjectName", "train", "{0}", "--profile", "{0}/mixed.profile")]
    [TestCase(1, "never written to a .dat", "train", "{0}/p2", "--swlda", "{0}/p2/R9.dat")]
    [TestCase(1, "No cell enters", "demo", "--text", "why?")]
    [TestCase(1, "StopProbability", "demo", "--StopProbability=2")]
    public void RefusesInOneLine(int exitCode, string words, params string[] arguments) =>
        Invocation.Of([.. arguments.Select(argument => argument.Replace("{0}", Study))]).Refused(exitCode, words);

    private static JsonElement Replay(params string[] arguments) => Invocation.Of(["replay", .. arguments, "--json"]).Succeeded().Json;

    private static string?[] Each(JsonElement json, string field) =>
        [.. json.GetProperty("people").EnumerateArray().Select(person => person.GetProperty(field).GetString())];

    private void Record(string path, int seed, string text, int mode = 2)
    {
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        var lab = new SimulatedLab(link, new(seed) { Attention = 1.5 }, seed + text.Length);
        lab.Parameters.Set("ChannelNames", "Fz Cz Pz PO7 PO8 Oz");
        lab.Parameters.Set("SubjectName", $"P{seed}");
        lab.Parameters.Set("NumberOfSequences", "10");
        lab.Parameters.Set("InterpretMode", $"{mode}");
        lab.SetConfig();
        Directory.CreateDirectory(Path.GetDirectoryName(folder[path])!);
        lab.Run(text, new() { DataFile = folder[path] });
    }
}
