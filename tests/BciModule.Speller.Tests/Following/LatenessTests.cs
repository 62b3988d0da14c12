using BciModule.Rig.Simulation;

namespace BciModule.Speller.Tests.Following;

[Parallelizable(ParallelScope.All)]
internal sealed class LatenessTests
{
    private const string DuringTheFlash = "OnsetExpression=(StimulusCode>0)&&(StimulusBegin==0)";
    private const string AfterTheFlash = "OnsetExpression=(StimulusCode==0)&&(PhaseInSequence==2)";

    [Test]
    public void AnOnsetThatComesAfterTheSpellersOwnSpells(
        [Values(DuringTheFlash, AfterTheFlash)] string onset, [Values("DynamicStopping=0", "dynamic")] string stopping)
    {
        using var bench = Open(onset, stopping, "StimulusDuration=93.75ms", "ISIMinDuration=62.5ms", "ISIMaxDuration=62.5ms");
        Assert.That(bench.Spell("GO HELLO"), Is.EqualTo("GO HELLO"));
        Assert.That(bench.Link.Warnings, Has.None.Contains("speller").And.None.Contains("trigger"));
        Assert.That(bench.Runs[0].Verdicts.Select(verdict => verdict.Sequences % 1), Is.All.Zero);
    }

    [Test]
    public void TheExpressionGivesTheTime()
    {
        string[] timing = ["StimulusDuration=125ms", "ISIMinDuration=62.5ms", "ISIMaxDuration=62.5ms"];
        using Bench own = Open(timing), late = Open([.. timing, AfterTheFlash]);

        // Four blocks are four frames.
        Assert.That(Peak(own) - Peak(late), Is.EqualTo(4));

        static int Peak(Bench bench)
        {
            bench.Run("GO");
            return bench.Runs[0].Channels.Single(channel => channel.Name == "Pz").Target.Index().MaxBy(frame => frame.Item).Index;
        }
    }

    [TestCase("OnsetExpression=0")]
    [TestCase("OnsetExpression=(StimulusBegin>0)&&(StimulusCode!=3)")]
    public void AFlashThatThePhotodiodeMissesIsTimedByTheSpeller(string onset)
    {
        using var bench = Open(onset, "dynamic");
        Assert.That(bench.Spell("GONOW"), Is.EqualTo("GONOW"));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Items.And.All.Contains("OnsetExpression did not rise"));
    }

    [Test]
    public void AFixedCountSurvivesLateResults([Values(1, 2, 6)] int blocks)
    {
        using var bench = Open();
        var lab = Behind(new LateLink(bench.Link) { Blocks = blocks }, bench);
        Assert.That(Bench.TextOf(lab.Run("GOWET")), Is.EqualTo("GOWET"));
        Assert.That(bench.Link.Warnings, Is.Empty);
        Assert.That(lab.MissingResults, blocks <= 2 ? Is.Zero : Is.Positive);
    }

    [Test]
    public void ALateVerdictCostsOnePassAndNoLetter([Values(1, 2)] int blocks)
    {
        using var bench = Open("dynamic");
        var lab = Behind(new LateLink(bench.Link) { Blocks = blocks }, bench);
        var outcomes = lab.Run("GOWATER");
        Assert.That(Bench.TextOf(outcomes), Is.EqualTo("GOWATER"));
        Assert.That(
            outcomes.Zip(bench.Runs[0].Verdicts, (shown, used) => shown.Sequences - used.Sequences),
            Is.EqualTo(Enumerable.Range(0, 7).Select(letter => letter < blocks ? 1 : 0)));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Items.And.All.Contains("too late"));
    }

    [Test]
    public void AnotherSelectionThanTheVerdictIsToldAndGetsNoneOfItsConfidence([Values("DynamicStopping=0", "dynamic")] string stopping)
    {
        using var bench = Open(stopping);
        bench.Run("GO");
        var lab = Behind(new LateLink(bench.Link) { Garble = code => code switch { 7 => 8, 8 => 7, _ => code } }, bench);
        Assert.That(Bench.TextOf(lab.Run("AC")), Is.EqualTo("BC"));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("The decoder chose \"A\", but the speller selected \"B\""));
        Assert.That(bench.Link.Log.Single(line => line.Contains("\"B\"", StringComparison.Ordinal)), Does.Not.Contain("confidence"));
        Assert.That(bench.Runs[^1].Verdicts.Select(verdict => verdict.Overruled), Is.EqualTo(new[] { "A", null }));
        Assert.That(bench.Runs[^1].Verdicts[0].Confidence, Is.LessThan(0.01));
    }

    [Test]
    public void ASelectionWithoutAVerdictEndsTheCharacter()
    {
        using var bench = Open("dynamic");
        bench.Run("GO");
        bench.Person.Attention = 0;
        bench.Run("A", new RunOptions
        {
            MostPasses = 2,
            Alter = block => block.States.Set(block.Layout["SelectedTarget"], block["PhaseInSequence"] == 1 && block.Seconds > 6 ? 26u : 0),
        });
        Assert.That(bench.Runs[^1].Verdicts[0], Has.Property("Typed").EqualTo("Z").And.Property("Sequences").EqualTo(1));
    }

    [Test]
    public void UnderPlaybackTheRecordedSelectionIsNotTakenForTodays()
    {
        using var bench = Open("PlaybackStates=1");
        bench.Spell("GOUP", block => block.States.Set(block.Layout["SelectedTarget"], block["SelectedTarget"] == 0 ? 0u : 1));
        Assert.That(bench.Runs[0].Verdicts.Select(verdict => verdict.Typed), Is.EqualTo(new[] { "G", "O", "U", "P" }));
    }

    private static Bench Open(params string[] settings) =>
        new(["InterpretMode=1", "CalibrationText=GO", "StopProbability=0.999", .. settings]);

    private static SimulatedLab Behind(LateLink link, Bench bench)
    {
        var lab = new SimulatedLab(link, bench.Person) { Parameters = bench.Lab.Parameters };
        lab.SetConfig();
        return lab;
    }
}
