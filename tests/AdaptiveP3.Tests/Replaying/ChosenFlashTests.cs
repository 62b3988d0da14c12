using System.Diagnostics;
using BciModule.Rig.Tests;
using static AdaptiveP3.Tests.Replaying.SmallLab;

namespace AdaptiveP3.Tests.Replaying;

/// <summary>The verbs on a recording of AdaptiveSpeller.</summary>
public sealed class ChosenFlashTests
{
    private SmallLab lab = null!;

    private string Run => lab["data/ann/R1.dat"];

    [OneTimeSetUp]
    public void Record()
    {
        lab = new();
        string[] demo = ["demo", "--text", "SOME WATER", "--ShowWindow=0", "--record", lab.Place("data/ann/R1.dat")];
        string program = Path.Combine(AppContext.BaseDirectory, "AdaptiveSpeller.dll");
        using var speller = Process.Start(new ProcessStartInfo("dotnet", [program, .. demo]) { RedirectStandardOutput = true })!;
        string output = speller.StandardOutput.ReadToEnd();
        speller.WaitForExit();
        Assert.That(speller.ExitCode, Is.Zero, output);
    }

    [OneTimeTearDown]
    public void Delete() => lab.Dispose();

    [TestCase("--profile")]
    [TestCase("--swlda")]
    public void TrainLearnsFromIt(string output)
    {
        var json = Invocation.Of("train", Run, output, lab[output], "--json").Succeeded().Json;
        Assert.That(json.GetProperty("characters").GetInt32(), Is.AtLeast(4));
        Assert.That(json.GetProperty("leftOut").EnumerateArray(), Is.Empty);
    }

    [Test]
    public void InspectGivesTheTextThatWasWritten() =>
        Assert.That(Invocation.Of("inspect", Run, "--json").Json.GetProperty("text").GetString()!.Trim(), Is.EqualTo("Some water"));

    [Test]
    public void ScoreReplayAndTheirReportsGiveOneTextAndOneRate()
    {
        var scored = Invocation.Of("score", Run, "--json", "--report", lab["score.html"]).Succeeded().Json;
        var replayed = Invocation.Of("replay", Run, "--json", "--report", lab["replay.html"]).Succeeded().Json;
        double utility = scored.GetProperty("mean").GetProperty("utility").GetDouble();
        Assert.That(replayed.GetProperty("mean").GetProperty("utility").GetDouble(), Is.EqualTo(utility).And.Positive);
        Assert.That(new[] { lab["score.html"], lab["replay.html"] }.Select(File.ReadAllText),
            Has.All.Contain($"<dt>bit/min of utility</dt><dd>{utility:0.0}</dd>"));
        string? written = Invocation.Of("inspect", Run, "--json").Json.GetProperty("text").GetString();
        Assert.That(new[] { scored, replayed }.Select(json => Each(json.GetProperty("people"), "spelled")[0]), Has.All.EqualTo(written));
    }

    [TestCase(2u, 0)]
    [TestCase(32u, 1)]
    public void AnotherKeyThanTheBestIsAMistakeOnlyIfDeleteIsWantedNext(uint wantedNext, int mistakes)
    {
        // The first free round wants a word where S is selected, and the second the given key.
        (int Count, bool IsIn) rounds = default;
        string run = DataFile.Rewrite(Run, lab.Place($"wanted{wantedNext}/R1.dat"), (state, _, old) =>
        {
            bool isIn = old("PhaseInSequence") == 2 && old("CueTarget") == 0;
            rounds = (rounds.Count + (isIn && !rounds.IsIn ? 1 : 0), isIn);
            return state != "WantedTarget" || rounds.Count is not (1 or 2) ? old(state) : rounds.Count == 1 ? 42 : wantedNext;
        });
        var first = Invocation.Of("score", run, "--json").Succeeded().Json.GetProperty("people")[0].GetProperty("characters")
            .EnumerateArray().Where(c => c.GetProperty("scored").GetBoolean()).Take(1);
        Assert.That(first.Count(c => c.GetProperty("wanted").GetString() != c.GetProperty("spelled").GetString()), Is.EqualTo(mistakes));
    }

    [Test]
    public void SwldaLearnsFromTheCuesAndChoosesAmongTheCells()
    {
        var json = Invocation.Of("replay", Run, "--Decoder=3", "--json").Succeeded().Json;
        Assert.That(json.GetProperty("decoder").GetInt32(), Is.EqualTo(3));
        Assert.That(json.GetProperty("mean").GetProperty("accuracy").GetDouble(), Is.AtLeast(0.5), "chance is 1 in 42");
    }

    [Test]
    public void AnExportHasEachFlashAtTheTimeThatItWasShown()
    {
        // The second flash of each round comes 20 ms late, and the third never.
        string late = DataFile.Rewrite(Run, lab.Place("late/R1.dat"), (state, _, old) => state switch
        {
            "DelayedFlash" => old("StimulusCode") is 2 or 3 ? old("StimulusCode") : 0,
            "FlashDelay" => old("StimulusCode") == 2 ? 200u : ushort.MaxValue,
            _ => old(state),
        });
        double[] asked = Onsets(Run, "asked"), shown = Onsets(late, "shown");
        Assert.That(shown[..3], Is.EqualTo(new[] { asked[0], asked[1] + 0.02, asked[3] }).Within(1e-8));

        double[] Onsets(string run, string folder)
        {
            Invocation.Of("export", run, "--bids", lab[folder]).Succeeded();
            return [.. Studies.ExportTests.Events(lab[folder]).Select(row => double.Parse(row["onset"], null))];
        }
    }

    [Test]
    public void AReplayLeavesTheLiveProfileAlone()
    {
        string[] live = [$"Storage string DataDirectory= {lab["live"].Replace(" ", "%20")}", "Filtering string ProfileFile= auto"];
        File.WriteAllLines(lab["live.prm"], live);
        Invocation.Of("replay", Run, "--prm", lab["live.prm"]).Succeeded();
        Invocation.Of("demo", "--text", "A", "--prm", lab["live.prm"]).Succeeded();
        Assert.That(lab["live"], Does.Not.Exist);
    }

    [Test]
    public void ARunWithoutItsCalibrationSaysSo()
    {
        string free = DataFile.Rewrite(Run, lab.Place("free/R2.dat"), (state, _, old) =>
            state is "CueTarget" or "WantedTarget" or "StimulusType" ? 0 : old(state));
        Assert.That(Invocation.Of("replay", free).Succeeded().Error, Does.Contain($"{free}: no profile was kept with it"));
    }

    [Test]
    public void TheComparisonLeavesItOut()
    {
        Invocation.Of("replay", Run, "--compare").Refused(1, Run, "without --compare");
        lab.Record("data/bob/R1.dat", "Bob", "GOAT");
        var json = Invocation.Of("replay", lab["data"], "--compare", "--decoders", "swlda", "--json").Succeeded().Json;
        Assert.That(Each(json.GetProperty("leftOut"), "person"), Is.EqualTo(["ann"]));
    }
}
