using BciModule.Speller.Results;

namespace BciModule.Reports.Tests;

public class ReportTests
{
    // Newcombe (1998), Statistics in Medicine 17, table I, the score method.
    [TestCase(81, 263, 0.2553, 0.3662)]
    [TestCase(0, 20, 0, 0.1611)]
    [TestCase(29, 29, 0.8830, 1)]
    public void TheIntervalIsWilsons(int right, int all, double low, double high)
    {
        var interval = Assessment.Interval(right, all);
        Assert.That(new[] { interval.Low, interval.High }, Is.EqualTo([low, high]).Within(1e-4));
    }

    [TestCase(20, 20, "Yes")]
    [TestCase(5, 6, "Probably")]
    [TestCase(6, 10, "Not yet")]
    [TestCase(2, 20, "No,")]
    [TestCase(3, 3, "Too few")]
    public void TheHeadlineFollowsTheEvidence(int right, int all, string start) => Assert.That(
        Assess(Enumerable.Range(0, all).Select(i => Samples.Letter(i < right ? "A" : "B", "A"))).Headline, Does.StartWith(start));

    [Test]
    public void SpeedCountsFlashesAndPauses()
    {
        // 6 s of flashes and 4 s of rest: 6 letters a minute, of log2(36) bits each.
        var figures = Assess(Enumerable.Repeat(Samples.Letter("A", "A"), 10)).Figures;
        Assert.That(
            figures.Take(4),
            Is.EqualTo([("6.0", "characters a minute"), ("30.8", "bit/min of utility"), ("31.0", "bit/min of ITR"), ("100%", "accuracy")]));
    }

    [Test]
    public void LettersThatTaughtAreNoSuccesses()
    {
        Verdict given = Samples.Letter("G", "G") with { IsCalibration = true }, taught = Samples.Letter("O", "O") with { Taught = true };
        Assert.That(Assess([given, taught, .. Samples.Spelled("AB", "AC")]).Detail, Does.StartWith("1 of 2 "));
        Assert.That(Assess([given]).Headline, Does.Contain("nothing was written"));
    }

    [Test]
    public void AdviceNamesFaultyChannelsAndSpareSequences()
    {
        var run = Samples.Run(Enumerable.Repeat(Samples.Letter("A", "A", sequences: 15), 10), "Cz", "Pz");
        run = run with { Channels = [run.Channels[0], run.Channels[1] with { Fault = "flat" }] };
        Assert.That(
            Assessment.Of(new PersonRuns([run])).Advice,
            Is.EqualTo(["Check Pz: flat. Check its lead and plug, or remove any trigger or unused input from TransmitChList.",
                "Nine letters in ten were settled after 2 of 15 sequences. Turn on dynamic stopping to write faster."]));
    }

    [TestCase(ResponseStrength.Weak, "there, but weak, in 5 of 10", "MaxSequences")]
    [TestCase(ResponseStrength.Absent, "absent in 5 of 10", "check the cap")]
    [TestCase(ResponseStrength.Unproven, "not ready in 5 of 10", "calibration letters")]
    public void AdviceTellsWeakFromAbsent(ResponseStrength response, string finding, string remedy)
    {
        var other = Samples.Letter("A", null, sequences: 15) with { Response = response };
        var advice = Assess([.. Enumerable.Repeat(Samples.Letter("A", null), 5), .. Enumerable.Repeat(other, 5)]).Advice;
        Assert.That(advice, Has.Exactly(1).Items.And.All.Contains(finding).And.All.Contains(remedy));
    }

    [Test]
    public void ARunThatNeverSelectsGetsNoAdviceAboutTheCap()
    {
        var run = Samples.Run(Enumerable.Repeat(Samples.Letter(null, null) with { Response = ResponseStrength.Absent }, 10), "Cz");
        var conclusion = Assessment.Of(new PersonRuns([run with { NeverSelects = true }]));
        Assert.That(conclusion.Detail, Does.Contain("InterpretMode was 0"));
        Assert.That(conclusion.Advice, Has.None.Contains("cap").And.None.Contains("electrode"));
    }

    [Test]
    public void ASlowBlockIsLateOnlyInRealTime([Values] bool inRealTime)
    {
        var run = Samples.Run([Samples.Letter("A", "A")], "Cz");
        run.Timing.Add(TimeSpan.FromSeconds(1));
        Assert.That(Report.OfPerson("Slow", [run], inRealTime).Contains("1 of 501 blocks were late"), Is.EqualTo(inRealTime));
    }

    [Test]
    public void WithoutLabelsNoAccuracyIsClaimed() => Assert.That(
        Report.OfPerson("Free", [Samples.Run(Samples.Spelled("HELLO WORLD", null), "Cz")]),
        Does.Contain("mean confidence").And.Not.Contain("ccuracy").And.Not.Contain("bit/min"));

    [Test]
    public void LittleOrNoDataStillMakesAReport()
    {
        var nothingTyped = Samples.Run([Samples.Letter(null, null)], "Cz");
        var empty = nothingTyped with { Verdicts = [], Channels = [new("Cz", 0, 0, "flat", [], [])] };
        RunSummary[][] cases = [[], [empty], [nothingTyped], [empty, Samples.Run([Samples.Letter("A", "A")], "Fz", "Cz"), nothingTyped]];
        Assert.That(cases.Select(runs => Report.OfPerson("Little", runs)), Has.All.Contain("to tell").And.None.Contain("NaN"));
    }

    [Test]
    public void ResponsesOfRunsAreWeightedByTheirLetters()
    {
        var (one, three) = (Samples.Run(Samples.Spelled("A", null), "Cz"), Samples.Run(Samples.Spelled("ABC", null), "Cz"));
        one = one with { Channels = [one.Channels[0] with { Target = [8, 0] }] };
        three = three with { Channels = [three.Channels[0] with { Target = [0, 4] }] };
        Assert.That(new PersonRuns([one, three]).Channels[0].Target, Is.EqualTo([2f, 3f]).Within(1e-5));
    }

    [TestCase("Fz Cz Pz", true)]
    [TestCase("Ch1 Ch2 Ch3", false)]
    public void TheScalpMapNeedsTenTwentyNames(string names, bool shown) => Assert.That(
        Report.OfPerson("Map", [Samples.Run(Samples.Spelled("A", "A"), names.Split(' '))]).Contains("Scalp map"), Is.EqualTo(shown));

    [TestCase("Cz", 0, 0)]
    [TestCase("fpz", 0, 1)]
    [TestCase("EEG C3-Ref", -0.5, 0)]
    [TestCase("T4", 1, 0)]
    [TestCase("O1..", -0.309, -0.951)]
    [TestCase("PO8", 0.588, -0.809)]
    public void ElectrodesLieWhereTheSystemPutsThem(string name, double x, double y)
    {
        var at = TenTwenty.Locate(name)!.Value;
        Assert.That(new[] { at.X, at.Y }, Is.EqualTo([x, y]).Within(1e-3));
    }

    [Test]
    public void StudiesOpenWithTheirResult()
    {
        Assert.That(
            StudyPage.Of(Samples.Study("other")).Markup, Does.Contain("2 of 3 people can use the speller with the decoder adaptive."));
        Assert.That(
            SimulationPage.Of("", Samples.Simulation("online")).Markup,
            Does.Contain("The offline method reaches 70% after 285 sequences. The online method stays under 70%."));
    }

    private static Conclusion Assess(IEnumerable<Verdict> verdicts) => Assessment.Of(new PersonRuns([Samples.Run(verdicts, "Cz")]));
}
