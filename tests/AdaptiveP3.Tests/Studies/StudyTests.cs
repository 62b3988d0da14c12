using System.Text.Json;
using BciModule.Bci2000.Files;
using BciModule.Decoding.Measures;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller;

namespace AdaptiveP3.Tests.Studies;

/// <summary>The study's verbs on a simulated person's three runs, of 3, 1 and 3 characters with 8 sequences each.</summary>
public sealed class StudyTests
{
    private TemporaryFolder folder = null!;

    private string Person => folder["ann"];

    [OneTimeSetUp]
    public void Record()
    {
        folder = new();
        Directory.CreateDirectory(Person);
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        var lab = new SimulatedLab(link, new SimulatedPerson(3) { Attention = 2 });
        lab.Parameters.Set("Decoder", "2");
        lab.Parameters.Set("NumberOfSequences", "8");
        lab.Parameters.Set("EpochsToAverage", "8");
        lab.SetConfig();
        foreach (var (run, text) in new[] { "GOT", "A", "FOX" }.Index())
        {
            lab.Run(text, new RunOptions { DataFile = Path.Combine(Person, $"annR{run + 1}.dat") });
        }
    }

    [OneTimeTearDown]
    public void Remove() => folder.Dispose();

    [Test]
    public void OneCallComparesFourDecoders()
    {
        var decoders = Compare("--csv", folder["study.csv"], "--report", folder["study.html"]);

        Assert.That(decoders.Select(each => each.GetProperty("name").GetString()),
            Is.EqualTo(new[] { "paper-online", "paper-offline", "adaptive", "swlda" }));
        Assert.That(decoders.Select(each => each.GetProperty("peopleReaching70").GetInt32()), Has.All.EqualTo(1));
        Assert.That(Sequences(decoders[0]), Is.EqualTo(new[] { 16, 18, 20, 22, 24, 26, 28, 30, 32 }));
        Assert.That(decoders[1..].Select(Sequences), Has.All.EqualTo(new[] { 16, 24, 32 }));

        string[] rows = File.ReadAllLines(folder["study.csv"]);
        Assert.That(rows, Has.Length.EqualTo(1 + 9 + (3 * 3)));
        Assert.That(rows[2], Does.StartWith("ann,paper-online,2.25,18,3,"));
        Assert.That(File.ReadAllText(folder["study.html"]), Does.Contain("paper-offline"));
    }

    [Test]
    public void ACharactersTimeIsItsFlashesAndThePause()
    {
        var score = Compare("--decoders", "Paper-Online", "--StopProbability=0", "--CharacterPause=2s")[0].GetProperty("mean");
        double seconds = (12 * 0.15625) + 2, accuracy = score.GetProperty("accuracy").GetDouble();
        Assert.That(score.GetProperty("sequences").GetDouble(), Is.EqualTo(1));
        Assert.That(score.GetProperty("secondsPerCharacter").GetDouble(), Is.EqualTo(seconds).Within(1e-9));
        Assert.That(score.GetProperty("bitsPerMinute").GetDouble(), Is.EqualTo(Throughput.BitsPerMinute(36, accuracy, seconds))
            .Within(1e-9));
    }

    [Test]
    public void LaterRunsReachTheFirstModelOnlyWhenXdawnIsFittedOnAll()
    {
        string[] outer = [Path.Combine(Person, "annR1.dat"), Path.Combine(Person, "annR3.dat")];
        string First(params string[] arguments) => Invocation
            .Of(["replay", .. arguments, "--compare", "--json", "--decoders", "paper-online"])
            .Succeeded().Json.GetProperty("decoders")[0].GetProperty("people")[0].GetProperty("curve")[0].GetRawText();

        Assert.That(First(outer), Is.EqualTo(First(Person)));
        Assert.That(First([.. outer, "--xdawn-on-all"]), Is.Not.EqualTo(First(Person, "--xdawn-on-all")));
    }

    [TestCase(2, "--compare", "--held-out", "1")]
    [TestCase(2, "lda", "--compare", "--decoders", "lda")]
    [TestCase(2, "--held-out", "--compare", "--held-out", "0")]
    [TestCase(2, "--NumberOfSequences", "--compare", "--NumberOfSequences=5")]
    [TestCase(2, "--tcp", "--compare", "--tcp")]
    [TestCase(1, "--held-out", "--compare", "--held-out", "3")]
    [TestCase(1, "PaperEta", "--compare", "--PaperEta=7")]
    [TestCase(1, "MainsFrequency", "--compare", "--MainsFrequency=55Hz")]
    public void AStudyThatCannotBeRunIsRefused(int exitCode, string named, params string[] arguments) =>
        Invocation.Of(["replay", Person, .. arguments]).Refused(exitCode, named);

    [Test]
    public void SwldaWeightsSpellTheirOwnRunsThroughTheStockChain()
    {
        Invocation.Of("train", Person, "--swlda", folder["w.prm"]).Succeeded();
        var weights = PrmFile.Read(folder["w.prm"]);
        Assert.That(weights.Select(parameter => parameter.Name),
            Is.EqualTo(new[] { "Classifier", "EpochLength", "SpatialFilterType", "TransmitChList" }));
        Assert.That(weights["Classifier"]!.Rows.Count, Is.InRange(13, 60 * 13));

        var replayed = Invocation.Of("replay", Person, "--Decoder=0", "--prm", folder["w.prm"]).Succeeded();
        Assert.That(replayed.Output, Does.Contain("100.0%"));
    }

    [Test]
    public void TheSimulationIsSeededAndItsCsvHoldsEveryRepetition()
    {
        var results = Simulate("--csv", folder["simulation.csv"]).Json.GetProperty("results");
        Assert.That(Simulate().Json.GetProperty("results").GetRawText(), Is.EqualTo(results.GetRawText()));
        Assert.That(Simulate("--seed", "2").Json.GetProperty("results").GetRawText(), Is.Not.EqualTo(results.GetRawText()));

        string[][] rows = [.. File.ReadLines(folder["simulation.csv"]).Skip(1).Select(line => line.Split(','))];
        var last = results.EnumerateArray().Last();
        Assert.That(rows, Has.Length.EqualTo(2 * 2 * 10));
        Assert.That(
            rows.Where(row => row is [_, "online", "495", _]).Average(row => double.Parse(row[3], null)),
            Is.EqualTo(last.GetProperty("accuracy").GetDouble()).Within(1e-12));
    }

    [TestCase("0.01", 0, 0.15)]
    [TestCase("4", 1, 1)]
    public void SimulatedAccuracyRunsFromChanceToCertainty(string distance, double least, double most) => Assert.That(
        Simulate("--distance", distance).Json.GetProperty("results").EnumerateArray()
            .Average(row => row.GetProperty("accuracy").GetDouble()),
        Is.InRange(least, most));

    [Test]
    public void TheSimulationTakesItsTruthFromARecording()
    {
        var result = Simulate("--from", Person).Json;
        Assert.That(result.GetProperty("source").GetString(), Is.EqualTo("ann"));
        Assert.That(result.GetProperty("distance").GetDouble(), Is.InRange(1.5, 8));
    }

    [TestCase(2, "--repetitions", "0")]
    [TestCase(2, "--distance", "-1")]
    [TestCase(1, "LabelledCharacters", "34")]
    public void ASimulationThatCannotBeRunIsRefused(int exitCode, string option, string value) =>
        Invocation.Of("simulate", $"--{option.TrimStart('-')}={value}").Refused(exitCode, option);

    private static Invocation Simulate(params string[] arguments) =>
        Invocation.Of(["simulate", "--repetitions", "2", "--json", .. arguments]).Succeeded();

    private static int[] Sequences(JsonElement decoder) =>
        [.. decoder.GetProperty("people")[0].GetProperty("curve").EnumerateArray()
            .Select(point => point.GetProperty("trainingSequences").GetInt32())];

    private JsonElement[] Compare(params string[] arguments) =>
        [.. Invocation.Of(["replay", Person, "--compare", "--json", .. arguments]).Succeeded().Json.GetProperty("decoders")
            .EnumerateArray()];
}
