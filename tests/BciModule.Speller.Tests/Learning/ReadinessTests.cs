using BciModule.Speller.Results;

namespace BciModule.Speller.Tests.Learning;

[Parallelizable(ParallelScope.All)]
internal sealed class ReadinessTests
{
    [Test]
    public void SomeoneWhoLooksAtOtherLettersInTheCalibrationStillWrites()
    {
        using var bench = new Bench("InterpretMode=1", "CalibrationText=GO", "dynamic", "MaxSequences=12");
        var outcomes = bench.Run("Z5WATER");
        Assert.That(Bench.TextOf(outcomes), Is.EqualTo("GOWATER"));
        Assert.That((outcomes[2].Sequences, outcomes[2].Confidence), Is.EqualTo((12, 0.5)));
        Assert.That(outcomes[^1].Sequences, Is.LessThan(12));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Items.And.All.StartWith("The decoder is not ready"));
        Assert.That(bench.Link.Log, Has.Exactly(1).Contains("fits other letters").And.Exactly(1).StartWith("The decoder is ready"));
    }

    [Test]
    public void WithoutAResponseItIsNeverReadyTodayOrTomorrow([Values("Decoder=1", "Decoder=2")] string decoder)
    {
        using var folder = new TemporaryFolder();
        foreach (int day in new[] { 1, 2 })
        {
            using var bench = new Bench(day, decoder, "LabelledCharacters=2", $"ProfileFile={folder["person.profile"]}");
            bench.Person.Attention = 0;
            Assert.That(bench.Run("GOUP").Select(outcome => outcome.Confidence), Is.All.AtMost(0.5));
            Assert.That(bench.Runs[0].Verdicts.Select(verdict => verdict.Response), Is.All.EqualTo(ResponseStrength.Unproven));
            Assert.That(bench.Link.Warnings, Has.Exactly(1).StartWith("The decoder is not ready"));
            Assert.That(bench.Link.Log[0].Contains("has yet to show", StringComparison.Ordinal), Is.EqualTo(day == 2));
        }
    }

    [Test]
    public void TwoShortLettersAreEnoughForThePapersDecoder()
    {
        using var bench = new Bench("Decoder=2", "NumberOfSequences=4").Calibrate("NumberOfSequences=8");
        Assert.That(bench.Spell("WATER"), Is.EqualTo("WATER"));
    }

    [Test]
    public void AWeakResponseIsWrittenAndCalledWeak()
    {
        using var bench = new Bench("NumberOfSequences=15").Calibrate("dynamic", "MaxSequences=2", "StopProbability=0.9999");
        Assert.That(bench.Spell("WATER"), Has.Length.EqualTo(5).And.Not.Contain("-"));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Items.And.All.StartWith("The response is weak").And.All.Contains("MaxSequences"));
    }

    [Test]
    public void ARunThatNeverSelectsGetsNoAdviceAboutTheCap()
    {
        using var bench = new Bench().Calibrate("InterpretMode=0", "NumberOfSequences=5");
        bench.Person.Attention = 0;
        bench.Run("WET", new() { StopAfter = TimeSpan.FromSeconds(70) });
        Assert.That((bench.Runs[^1].NeverSelects, bench.Runs[^1].Verdicts.Count > 2), Is.EqualTo((true, true)));
        Assert.That(bench.Link.Warnings, Is.Empty);
    }
}
