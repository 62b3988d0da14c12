using BciModule.Protocol;

namespace AdaptiveSpeller.Tests.Running;

public class SafetyTests
{
    // The two keys share all the probability, 60 to 40, and the person is surely counting.
    [TestCase("A", true)]
    [TestCase("<SLEEP>", false)]
    [TestCase("<BS>", false)]
    [TestCase("<YES>", false)]
    public void RunningOutOfTimeLowersTheBarForLettersOnly(string entry, bool isSelected)
    {
        using var bench = new SpellerBench("OfferedWords=0", "LanguageModel=none").Matrix(2, entry, "B").Start();
        double[] logPrior = new double[2];
        bench.Until(() => bench["PhaseInSequence"] == 2);
        (logPrior[0], logPrior[1]) = (-(bench["PriorCosts"] & 255) / 16.0, -((bench["PriorCosts"] >> 8) & 255) / 16.0);
        bench.Alter = evidence =>
            (evidence[0], evidence[1]) = ((float)(20 + Math.Log(0.6) - logPrior[0]), (float)(20 + Math.Log(0.4) - logPrior[1]));
        bench.Until(() => bench["PhaseInSequence"] == 3);
        Assert.That((bench.Blocks * SpellerBench.BlockSeconds > 45, bench["SelectedTarget"]), Is.EqualTo((true, isSelected ? 1 : 0)));
    }

    [Test]
    public void HelpFromStandbyTakesTwoStepsInOppositeCorners()
    {
        using var bench = new SpellerBench().Start().Press("Rest");
        int help = bench.CellOf("Help");
        bench.Look(help);
        Assert.That((help, bench.CellOf("Yes")), Is.EqualTo((1, bench.Scene.Keys.Count)));
        bench.Look(help);
        Assert.That((bench.Spoken.Count, bench["Standby"]), Is.EqualTo((0, 1)));

        bench.Look(help);
        bench.Look(bench.CellOf("Yes"));
        Assert.That(bench.Spoken, Is.EqualTo(new[] { "I need help. Please come." }));
        Assert.That((bench["Standby"], bench.Scene.Status), Is.EqualTo((0, "Calling for help. Press any key to answer.")));
    }

    [TestCase(8.9f, 0)]
    [TestCase(9.1f, 1)]
    public void HelpOnTheKeyboardNeedsAsMuchEvidenceAsWaking(float lead, int calls)
    {
        using var bench = new SpellerBench("OfferedWords=0").Matrix(2, "<HELP>", "<END>").Start();
        bench.Alter = evidence => (evidence[0], evidence[1]) = (lead, -30);
        bench.Look(0);
        Assert.That(bench.Spoken, Has.Count.EqualTo(calls));
    }

    [Test]
    public void AFailedCapIsShownAndSaidButStopsNobodyFromWaking()
    {
        const string Failed = "The cap has failed. Please check the electrodes.";
        using var bench = new SpellerBench().Start().Press("Rest");
        Assert.That(bench.Scene.Prompt, Does.StartWith("Resting"));
        bench["CapFault"] = (int)CapFault.Failed;
        bench.Look(bench.CellOf("Wake"));
        bench.Look(bench.CellOf("Yes"));
        Assert.That((bench.Scene.Prompt, bench["Standby"]), Is.EqualTo((Failed, 0)));
        Assert.That(bench.Spoken, Is.EqualTo(new[] { Failed }));

        bench["CapFault"] = (int)CapFault.SomeElectrodes;
        bench.Step();
        Assert.That(bench.Scene.Prompt, Is.Not.EqualTo(Failed));
    }

    [Test]
    public void DeleteTellsTheDecoderWhichSelectionItUndid()
    {
        using var bench = new SpellerBench().Start().Type("AB");
        Assert.That(new[] { TookBack(32), TookBack(32), TookBack(3) }, Is.EqualTo(new[] { 1, 3, 0 }));

        int TookBack(int cell)
        {
            bench.Until(() => bench["PhaseInSequence"] == 3, cell);
            int back = bench["TookBack"];
            bench.Until(() => bench["PhaseInSequence"] == 1);
            return back;
        }
    }
}
