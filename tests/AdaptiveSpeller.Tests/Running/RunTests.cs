using BciModule.Bci2000;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace AdaptiveSpeller.Tests.Running;

public class RunTests
{
    [Test]
    public void TheCalibrationAsksForMoreUntilTheDecoderIsReadyAndWritesNothing()
    {
        using var bench = new SpellerBench("CalibrationText=go") { IsReady = false }.Start();
        Assert.That((bench["CueTarget"], bench.Scene.Cue, bench.Scene.Prompt), Is.EqualTo((7, 6, "Look at G and count its flashes.")));
        Assert.That(new[] { bench.Look(7), bench.Look(15) }, Is.EqualTo(new[] { 7, 15 }));
        Assert.That((bench["CueTarget"] > 0, bench.Scene.Prompt[..9]), Is.EqualTo((true, "One more.")));
        bench.IsReady = true;
        bench.Look(bench["CueTarget"]);
        Assert.That((bench["CueTarget"], bench.Scene.Cue), Is.EqualTo((0, (int?)null)));
        Assert.That((bench.Type("A").Stop(), bench.Typed.ToString()), Is.EqualTo(("A", "A")));
    }

    [Test]
    public void APersonWhoIsKnownIsNotCalibrated()
    {
        using var bench = new SpellerBench("CalibrationText=GO").Start();
        Assert.That(bench["CueTarget"], Is.Zero);
    }

    [TestCase(0, 37, 112)]
    [TestCase(1, 3, 32)]
    public void FlashesAndThePauseKeepTheirTimesAndTheStatesTellWhatTheScreenShows(int selfPaced, long untilWords, long untilFlash)
    {
        using var bench = new SpellerBench("InterpretMode=2", "TextToSpell=ZZ", $"SelfPaced={selfPaced}").Start();
        var onsets = new List<long>();
        var (litBlocks, shownAt, wordsAt) = (0, 0L, 0L);
        for (; wordsAt == 0 || onsets[^1] < wordsAt; bench.Step(26))
        {
            onsets.AddRange(bench["StimulusBegin"] == 1 ? [bench.Blocks] : []);
            litBlocks += bench["StimulusCode"] > 0 && wordsAt == 0 ? 1 : 0;
            Assert.That(Enumerable.Range(0, 256).Where(bench.IsLit), Is.EqualTo(bench["StimulusCode"] > 0 ? bench.Lit.ToArray() : []));
            Assert.That(bench["StimulusType"] == 1, Is.EqualTo(bench.IsLit(bench["WantedTarget"] - 1)));
            if (shownAt == 0 && bench.Scene.Selected == 25)
            {
                shownAt = bench.Blocks;
                Assert.That((bench["SelectedTarget"], bench["SelectedRow"], bench["SelectedColumn"]), Is.EqualTo((26, 5, 2)));
                Assert.That(bench["SelectedConfidence"], Is.InRange(9000, 10_000));
            }

            wordsAt = wordsAt == 0 && bench.Offers() is [['Z', ..], ..] ? bench.Blocks : wordsAt;
            Assert.That(wordsAt == 0 || bench["SelectedTarget"] == 0);
        }

        Assert.That(onsets.Zip(onsets.Skip(1), (one, next) => next - one).SkipLast(1), Is.All.EqualTo(4));
        Assert.That((litBlocks, wordsAt - shownAt, onsets[^1] - shownAt), Is.EqualTo((2 * (onsets.Count - 1), untilWords, untilFlash)));
    }

    [Test]
    public void FlashingAllocatesNothing([Range(0, 2)] int pattern)
    {
        using var bench = new SpellerBench($"FlashPattern={pattern}").Start().Type("A");
        bench.Until(() => bench["PhaseInSequence"] == 2);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int block = 0; block < 200; block++)
        {
            bench.Step();
        }

        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, bench["PhaseInSequence"]), Is.EqualTo((0L, 2)));
    }

    [Test]
    public void StandbyNeedsBothCornersAndWritesNothing()
    {
        using var bench = new SpellerBench().Start().Type("A").Press("Rest");
        int wake = bench.CellOf("Wake");
        for (int round = 0; round < 10; round++)
        {
            Assert.That((bench["Standby"], bench["CueTarget"], bench.Scene.IsResting, bench.Look(wake)), Is.EqualTo((1, 0, true, 0)));
        }

        bench.Look(wake);
        bench.Look(bench.CellOf("Yes"));
        Assert.That((bench["Standby"], bench.Type("B").Stop()), Is.EqualTo((0, "Ab")));
    }

    [Test]
    public void ADecoderThatHasLostThePersonCalibratesAndDoesNotLeaveThemInStandby()
    {
        using var bench = new SpellerBench("CalibrationText=G").Start().Press("Rest");
        bench.IsReady = false;
        bench.Look(0);
        Assert.That((bench["Standby"], bench["CueTarget"]), Is.EqualTo((0, 7)));
    }

    [TestCase("CalibrationText=GO")]
    [TestCase("AutoStandby=0")]
    public void AKnownPersonWhoseResponseIsNotFoundIsCalibratedOnceBeforeAnyRest(string setting)
    {
        using var bench = new SpellerBench(setting).Start();
        bench.Until(() => bench["CueTarget"] > 0 || bench["Standby"] > 0);
        int cues = 0;
        for (int round = 0; round < 8; round++, bench.Look(0))
        {
            cues += bench["CueTarget"] > 0 ? 1 : 0;
        }

        Assert.That((cues, bench["Standby"], bench.Stop()), Is.EqualTo((2, setting == "AutoStandby=0" ? 0 : 1, "")));
    }

    [Test]
    public void SomeoneWhoHasWokenItNeedsNoCalibrationBeforeTheNextRest()
    {
        using var bench = new SpellerBench().Start().Press("Rest");
        bench.Look(bench.CellOf("Wake"));
        bench.Look(bench.CellOf("Yes"));
        bench.Until(() => bench["CueTarget"] > 0 || bench["Standby"] > 0);
        Assert.That(bench["Standby"], Is.EqualTo(1));
    }

    [Test]
    public void WithNoLanguageTheLogSaysWhyNoWordIsOffered()
    {
        using var bench = new SpellerBench("LanguageModel=none").Start();
        Assert.That(bench.Offers(), Is.All.Empty);
        Assert.That(bench.Link.Log, Has.One.StartWith("LanguageModel is none"));
    }

    [TestCase(1)]
    [TestCase(0)]
    public void LookingAwayTypesNothingAndRests(int byItself)
    {
        using var bench = new SpellerBench($"AutoStandby={byItself}").Start().Type("ONE MORE THAN");
        Assert.That(Enumerable.Range(0, 4).Select(_ => bench.Look(0)).ToArray(), Is.All.Zero);
        Assert.That((bench["Standby"], bench.Stop()), Is.EqualTo((byItself, "One more than")));
        Assert.That(bench.Start()["Standby"], Is.Zero);
    }

    [Test]
    public void PauseApplicationHoldsTheFlashes()
    {
        using var bench = new SpellerBench().Start();
        bench.Until(() => bench["StimulusCode"] == 2);
        bench["PauseApplication"] = 1;
        for (int block = 0; block < 500; block++)
        {
            bench.Step(1);
            Assert.That((bench["StimulusCode"], bench["PauseApplication"]), Is.EqualTo((0, 1)));
        }

        bench["PauseApplication"] = 0;
        bench.Step();
        Assert.That(bench.Type("B").Stop(), Is.EqualTo("B"));
    }

    [Test]
    public void ClosingTheWindowEndsTheRunWithTheText()
    {
        using var bench = new SpellerBench().Start().Type("A");
        bench.Until(() => bench["StimulusCode"] == 2);
        bench.IsClosed = true;
        bench.Step();
        bench.Step();
        Assert.That((bench["Running"], bench["StimulusCode"], bench.Link.Changed["TextResult"]), Is.EqualTo((0, 0, "A")));
    }

    [Test]
    public void DelaysReachTheStatesAndLateFlashesTheOperator()
    {
        using var bench = new SpellerBench().Start();
        bench.Onsets.Enqueue(new(3, 0.0412, IsLate: true));
        bench.Step();
        Assert.That((bench["DelayedFlash"], bench["FlashDelay"]), Is.EqualTo((3, 412)));
        bench.Stop();
        Assert.That(bench.Link.Warnings, Has.One.StartWith("1 of 1 flashes"));
    }

    [Test]
    public void AnotherSignalProcessingModuleFailsSetConfig()
    {
        using var bench = new SpellerBench();
        var stock = new SignalProperties("", new(2), new(1), PhysicalUnit.None, PhysicalUnit.None);
        Assert.That(
            () => bench.Link.Configure(bench.Settings, StateLayout.Place(bench.Link.States), stock),
            Throws.TypeOf<BadInputException>().With.Message.Contain("Start AdaptiveP3"));
    }

    [TestCase("FlashPattern=3", "FlashPattern")]
    [TestCase("OfferedWords=many", "OfferedWords")]
    [TestCase("InterpretMode=0", "InterpretMode")]
    [TestCase("InterpretMode=2", "TextToSpell")]
    [TestCase("CalibrationText=G7", "CalibrationText")]
    [TestCase("NumMatrixRows=5", "TargetDefinitions")]
    [TestCase("NumMatrixColumns=0", "NumMatrixColumns")]
    [TestCase("FirstActiveMenu=4", "FirstActiveMenu")]
    [TestCase("PhraseFile=no-such-file.txt", "PhraseFile")]
    [TestCase("LanguageModel=no-such-file.txt", "LanguageModel")]
    [TestCase("ISIMaxDuration=60ms", "ISIMaxDuration")]
    [TestCase("StimulusDuration=1min", "StimulusDuration")]
    [TestCase("DestinationAddress=20321", "DestinationAddress")]
    public void ABadSettingIsNamedAndCostsNoText(string setting, string named)
    {
        using var bench = new SpellerBench().Start().Type("A");
        bench.Stop();
        var usual = bench.Settings.ToArray();
        Assert.That(bench.Set(setting).Configure, Throws.TypeOf<BadInputException>().With.Message.StartWith($"{named} is "));
        bench.Settings.Load(usual);
        Assert.That(bench.Set("CalibrationText=").Start().Scene.Text, Is.EqualTo("A"));
    }
}
