using BciModule.Rig.Simulation;

namespace BciModule.Speller.Tests.Learning;

[TestFixture("Decoder=1")]
[TestFixture("Decoder=2")]
[Parallelizable(ParallelScope.All)]
internal sealed class StoppingTests(string decoder)
{
    [Test]
    public void LabelledCharactersRunToTheEndAndLaterOnesStopWhenSure()
    {
        using var bench = new Bench(decoder, "dynamic", "MaxSequences=12");
        var outcomes = bench.Run("GOWATER");
        Assert.That(outcomes.Take(2).Select(outcome => outcome.Sequences), Is.All.EqualTo(12));
        Assert.That(outcomes.Skip(2).Average(outcome => outcome.Sequences), Is.LessThan(5));
        Assert.That(outcomes.Skip(2).Select(outcome => outcome.Confidence), Is.All.AtLeast(0.9));
        Assert.That(bench.Link.Log, Has.Exactly(7).StartWith("Selected").And.Exactly(1).StartWith("The decoder is ready"));
    }

    [Test]
    public void FlashingHasNoGapButTheRestAfterEachSelection()
    {
        using var bench = new Bench(decoder).Calibrate("dynamic", "CharacterPause=2s");
        var onsets = new List<double>();
        bench.Spell("WET", block => onsets.AddRange(block["StimulusBegin"] == 1 ? [block.Seconds] : []));
        var blocksBetween = onsets.Zip(onsets.Skip(1), (a, b) => (int)Math.Round((b - a) * 32)).ToList();

        // Five blocks a flash, one more before each pass, and 64 of rest.
        Assert.That(blocksBetween, Is.All.AnyOf(5, 6, 70).And.Exactly(2).EqualTo(70));
    }

    [Test]
    public void ARunStoppedInARestReleasesTheSpeller()
    {
        using var bench = new Bench(decoder).Calibrate("dynamic", "CharacterPause=600s");
        var paused = new List<uint>();
        bench.Run("UP", new RunOptions { StopAfter = TimeSpan.FromSeconds(60), Answered = block => paused.Add(block["PauseApplication"]) });
        Assert.That(paused.TakeLast(2), Is.EqualTo(new uint[] { 1, 0 }));
    }

    [Test]
    public void LookingAwayTypesAlmostNothingAndWhatWasLearnedSurvives()
    {
        const int attempts = 20;
        using var bench = new Bench(decoder, "NumberOfSequences=15").Calibrate("dynamic", "MaxSequences=8");
        bench.Person.Attention = 0;
        bench.Run("AAAAAAAA", new RunOptions { MostPasses = 1000, StopAfter = TimeSpan.FromSeconds(attempts * 8 * 61 / 32.0) });
        Assert.That(bench.Runs[^1].Verdicts, Has.Count.AtLeast(attempts - 1));
        Assert.That(bench.Runs[^1].Verdicts.Count(verdict => verdict.Typed is not null), Is.LessThan(attempts / 10));
        Assert.That(bench.Link.Warnings, Has.Some.Contains("found no response"));

        bench.Person.Attention = 1.8;
        Assert.That(bench.Set("StopProbability=0.99").Spell("WATER"), Is.EqualTo("WATER"));
    }

    [Test]
    public void MinimumEvidenceIsTheLogOddsOfTheBestSymbolOverTheSecond([Values(0, 1)] int accumulate)
    {
        using var bench = new Bench(decoder).Calibrate("NumberOfSequences=2", "MinimumEvidence=6", $"AccumulateEvidence={accumulate}");
        var outcomes = bench.Run("WATER");
        Assert.That(Bench.TextOf(outcomes), Is.EqualTo("WATER"));
        Assert.That(bench.Runs[^1].Verdicts.Count(verdict => verdict.Typed is not null), Is.EqualTo(5));

        // With all 35 others as likely as the second, the best would still have 1 / (1 + 35 e⁻⁶).
        Assert.That(outcomes.Select(outcome => outcome.Confidence), accumulate == 1 ? Is.All.Positive : Is.All.AtLeast(0.92));
    }
}
