using BciModule.Bci2000;
using BciModule.Native;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Tests;

public sealed class SimulatedLabTests
{
    // Of two stimuli in a fixed order the second scores higher, and the deadline is 25 blocks after its onset.
    [TestCase(25, "BB")]
    [TestCase(26, "AB")]
    public void AResultOneBlockLateCountsForTheNextCharacter(int delay, string spelled)
    {
        using var link = new DirectLink(new Oracle { Delay = delay, Score = (code, _) => code });
        var lab = new SimulatedLab(link, new());
        lab.Parameters = LabParameters.WithStimuli(lab.Parameters, "A", "B");
        lab.Parameters.Load(Labs.Settings("SourceCh=1 NumberOfSequences=1 SequenceType=0"));
        lab.Parameters.Set("Sequence", "1 2");
        lab.SetConfig();
        Assert.That(lab.Run("BB").Spelled(), Is.EqualTo(spelled));
    }

    // Each pass gives the wanted cell a lead of 1.
    [TestCase("MinimumEvidence=2", "Q", 2)]
    [TestCase("MinimumEvidence=5 AccumulateEvidence=1", "Q", 6)]
    [TestCase("MinimumEvidence=5", "?", 10)]
    [TestCase("InterpretMode=0", "?", 10)]
    public void SelectsOnlyWithEnoughEvidence(string settings, string spelled, int sequences)
    {
        using var link = new DirectLink(new Oracle());
        var outcome = Labs.Small(link, settings).Run("Q", new() { MostPasses = 10 }).Single();
        Assert.That((outcome.Spelled ?? "?", outcome.Sequences), Is.EqualTo((spelled, sequences)));
        Assert.That(outcome.FlashSeconds, Is.EqualTo(sequences * 12 * 0.15625).Within(1e-9));
    }

    // The oracle scores all codes alike, which selects the last cell every 7.25 s.
    [Test]
    public void WhatIsSelectedWhileThePersonLooksAwayWasNotWantedAndTheirTextWaits()
    {
        using var link = new DirectLink(new Oracle { Score = (_, _) => 1 });
        var outcomes = Labs.Small(link, "InterpretMode=1").Run("AB", new() { LooksAway = block => block.Characters is 1 or 2 });
        Assert.That((outcomes.Wanted(), outcomes.Spelled()), Is.EqualTo(("A??B", "    ")));
    }

    [Test]
    public void ANaNPassesAnyThreshold()
    {
        using var link = new DirectLink(new Oracle { Score = (_, _) => float.NaN });
        Assert.That(Labs.Small(link, "MinimumEvidence=1000").Run("A").Single().Spelled, Is.Not.Null);
    }

    [Test]
    public void APauseStopsTheClockAndLosesResults()
    {
        Oracle plain = new(), paused = new() { Pauses = block => block is >= 97 and < 137 };
        using DirectLink first = new(plain), second = new(paused);
        Labs.Small(first).Run("A");
        Labs.Small(second).Run("A");
        Assert.That(paused.Blocks - plain.Blocks, Is.EqualTo(40));

        // Each result leaves one block after its flash, in a block that this module itself holds.
        Oracle? deaf = null;
        deaf = new() { Delay = 1, Pauses = block => deaf!.Flashes is [.., var last] && last.Block == block - 1 };
        using var third = new DirectLink(deaf);
        Assert.That(Labs.Small(third).Run("A", new() { MostPasses = 2 }).Spelled(), Is.EqualTo("?"));
    }

    [Test]
    public void DynamicStoppingLeavesOneBlockBetweenPasses()
    {
        int targets = 0;
        var oracle = new Oracle { Score = (_, isTarget) => isTarget && ++targets > 4 ? 1 : null };
        using var link = new DirectLink(oracle);
        var outcome = Labs.Small(link, more: LabParameters.DynamicStopping()).Run("K").Single();
        Assert.That((outcome.Spelled, outcome.Sequences), Is.EqualTo(("K", 3)));
        Assert.That(
            oracle.Flashes.Zip(oracle.Flashes.Skip(1), (a, b) => b.Block - a.Block),
            Is.EqualTo(Enumerable.Range(1, 35).Select(flash => flash % 12 == 0 ? 6 : 5)));
    }

    [Test]
    public void FollowsMenusAndCommands()
    {
        using var link = new DirectLink(new Oracle());
        var menus =
            LabParameters.Matrices((2, 3, ["A", " ", "<BS>", "<GOTO2>", "<SLEEP>", "<DW>"]), (1, 4, ["1", "<BACK>", "<UNDO>", "<END>"]));
        var lab = Labs.Small(link, "ISIMaxDuration=250ms", menus);
        var outcomes = lab.Run("AA<BS> A<DW><SLEEP>A<SLEEP>A<SLEEP><SLEEP><GOTO2>11<UNDO><BACK>A<GOTO2><END>1");
        Assert.That(lab.Text, Is.EqualTo("A1A"));
        Assert.That(outcomes[^1].Spelled, Is.EqualTo("<END>"));
    }

    [TestCase("A<PAUSE>B<SLEEP><PAUSE>C", true, "AC")]
    [TestCase("A<BS><BS>B<", true, "B<")]
    [TestCase("A<BS>B", false, "AB")]
    public void EntersTextAsTheSpellerDoes(string entries, bool obeysCommands, string text)
    {
        var entry = new TextEntry("", 0, 1, obeysCommands);
        entry.Enter(entries);
        Assert.That(entry.Text, Is.EqualTo(text));
    }

    [Test]
    public void FreeSpellingShowsNoLabelAndKeepsItsText()
    {
        var oracle = new Oracle { Score = (code, _) => code is 1 or 8 ? 1 : 0 };
        using var link = new DirectLink(oracle);
        var lab = Labs.Small(link, "InterpretMode=1");
        Assert.That(lab.Run("xy").Wanted(), Is.EqualTo("XY"));
        Assert.That(lab.Run("ZZ", new() { StopAfter = TimeSpan.FromSeconds(12) }), Has.Count.EqualTo(1));
        Assert.That(lab.Parameters.Text("TextResult"), Is.EqualTo("BBB"));
        Assert.That(oracle.Flashes.Any(flash => flash.IsTarget), Is.False);
    }

    [TestCase("EpochLength=2s", "EpochLength")]
    [TestCase("StimulusDuration=1ms", "StimulusDuration")]
    [TestCase("NumMatrixRows=5", "TargetDefinitions")]
    public void RefusesWhatTheRealSpellerRefuses(string setting, string name)
    {
        using var link = new DirectLink(new Oracle());
        Assert.That(() => Labs.Small(link, setting), Throws.TypeOf<BadInputException>().With.Message.StartsWith(name));
    }

    [Test]
    public void TcpCarriesFaultsMessagesAndNewSettings()
    {
        using var link = new TcpLink(new Oracle());
        Assert.That(() => Labs.Small(link, "Mood=7"), Throws.TypeOf<BadInputException>().With.Message.Contains("Mood is \"7\""));
        Assert.That(Labs.Small(link, "Mood=1").Run("HI").Spelled(), Is.EqualTo("HI"));
        Assert.That(Labs.Small(link, "SourceCh=3 SampleBlockSize=4").Run("YOU").Spelled(), Is.EqualTo("YOU"));
        Assert.That(link.Warnings, Does.Contain("A warning"));
        Assert.That(link.Log, Does.Contain("A line"));
    }

    [Test]
    public void WaitsForEachBlocksEndOnTheClock()
    {
        var oracle = new Oracle();
        using var link = new DirectLink(oracle);
        using var clock = new PretendClock();
        Labs.Small(link).Run("A", new() { Clock = clock });
        Assert.That(clock.Now.TotalSeconds, Is.EqualTo(oracle.Blocks / 32.0).Within(1e-6));
    }

    // The same seed gives the same noise, so the difference between two people is the response alone.
    [TestCase(0)]
    [TestCase(50)]
    public void TheResponsePeaksNear330Milliseconds(int latency)
    {
        Oracle attending = Watch(new() { Latency = TimeSpan.FromMilliseconds(latency) }), absent = Watch(new() { Attention = 0 });
        int[] onsets = [.. attending.Flashes.Where(flash => flash.IsTarget).Select(flash => (int)flash.Block * 8)];
        double[] response =
            [.. Enumerable.Range(0, 200).Select(t => onsets.Average(at => attending.FirstChannel[at + t] - absent.FirstChannel[at + t]))];
        Assert.That(Array.IndexOf(response, response.Max()) / 0.256, Is.EqualTo(330 + latency).Within(35));
        Assert.That(response.Max(), Is.InRange(3, 8));

        static Oracle Watch(SimulatedPerson person)
        {
            var oracle = new Oracle();
            using var link = new DirectLink(oracle);
            var lab = new SimulatedLab(link, person);
            lab.Parameters.Set("ChannelNames", "Pz");
            lab.SetConfig();
            lab.Run("AB");
            return oracle;
        }
    }

    private sealed class PretendClock : IClock
    {
        public string Description => "";

        public TimeSpan Now { get; private set; }

        public void WaitUntil(TimeSpan time) => Now = time;

        public void Dispose()
        {
        }
    }
}
