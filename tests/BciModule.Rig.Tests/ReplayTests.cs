using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Tests;

public sealed class ReplayTests
{
    private const string Text = "BIG8";

    private readonly Oracle live = new();
    private TemporaryFolder folder = null!;
    private string file = null!;

    [OneTimeSetUp]
    public void RecordFourSequences()
    {
        folder = new();
        file = Record("copy.dat", live, Text, "NumberOfSequences=4 EpochsToAverage=4 ISIMaxDuration=200ms");
    }

    [OneTimeTearDown]
    public void Delete() => folder.Dispose();

    [Test]
    public void ShowsTheModuleWhatItWasShownLive()
    {
        var (outcomes, seen) = Play(file, "");
        Assert.That((outcomes.Wanted(), outcomes.Spelled()), Is.EqualTo((Text, Text)));
        Assert.That(seen.Flashes, Is.EqualTo(live.Flashes));
        Assert.That(seen.FirstChannel[..^8], Is.EqualTo(live.FirstChannel[..^8]));
    }

    [Test]
    public void CalibratesWithAllSequencesAndBlanksTheOthers()
    {
        var (outcomes, seen) = Play(file, "LabelledCharacters=2 NumberOfSequences=1");
        Assert.That(
            outcomes.Select(o => (o.Sequences, o.IsCalibration)), Is.EqualTo(new[] { (4, true), (4, true), (1, false), (1, false) }));
        Assert.That(seen.Flashes, Is.EqualTo(live.Flashes.Where((_, i) => i < 96 || i % 48 < 12)));
        Assert.That(seen.FirstChannel[..^8], Is.EqualTo(live.FirstChannel[..^8]));
        Assert.That(Given(seen, "TextResult"), Is.EqualTo(new[] { "", "BI" }));
        Assert.That(Given(seen, "EpochsToAverage"), Is.EqualTo(new[] { "4", "1" }));
    }

    [Test]
    public void ACalibrationTextHidesTheLabels()
    {
        var (outcomes, seen) = Play(file, "CalibrationText=BI DynamicStopping=1");
        Assert.That(outcomes.Select(outcome => outcome.IsCalibration), Is.EqualTo(new[] { true, true, false, false }));
        Assert.That(outcomes.Wanted(), Is.EqualTo(Text));
        Assert.That(seen.Flashes.Any(flash => flash.IsTarget), Is.False);
        Assert.That(Given(seen, "CalibrationText"), Is.EqualTo(new[] { "BI", "" }));
        Assert.That(Given(seen, "DynamicStopping"), Is.EqualTo(new[] { "0", "1" }));
    }

    [TestCase(25, true)]
    [TestCase(60, false)]
    public void KeepsTheDeadline(int delay, bool inTime) =>
        Assert.That(Play(file, "NumberOfSequences=1", new() { Delay = delay }).Outcomes.Spelled() == Text, Is.EqualTo(inTime));

    [Test]
    public void RepeatsWithLaterPassesWhileEvidenceIsShort()
    {
        var outcomes = Play(file, "NumberOfSequences=1 MinimumEvidence=2 AccumulateEvidence=1").Outcomes;
        Assert.That(outcomes.Spelled(), Is.EqualTo(Text));
        Assert.That(outcomes.Select(outcome => outcome.Sequences), Is.All.EqualTo(2));
    }

    [Test]
    public void StopsDynamicallyAndTypesNothingWithoutAVerdict()
    {
        int targets = 0;
        var (outcomes, seen) =
            Play(file, "DynamicStopping=1", new() { Score = (_, isTarget) => isTarget && ++targets is 3 or 4 or > 12 ? 1 : null });
        Assert.That(outcomes.Spelled(), Is.EqualTo("B?G8"));
        Assert.That(outcomes.Select(outcome => outcome.Sequences), Is.EqualTo(new[] { 2, 4, 1, 1 }));
        Assert.That(Given(seen, "MaxSequences").Concat(Given(seen, "EpochLength")), Is.EqualTo(new[] { "4", "0" }));
    }

    [TestCase("NumberOfSequences=5")]
    [TestCase("DynamicStopping=1 MaxSequences=5")]
    public void RefusesMoreSequencesThanWereRecorded(string settings) => Assert.That(
        () => Play(file, settings),
        Throws.TypeOf<BadInputException>().With.Message.Contains("copy.dat").And.Message.Contains("only 4 sequences"));

    [Test]
    public void SpellsAnotherTextAcrossRuns()
    {
        var oracle = new Oracle();
        using var link = new DirectLink(oracle);
        var options = new ReplayOptions { Text = "Hé, - you!", Given = Labs.Settings("LabelledCharacters=1") };
        var outcomes = Replay.Play(link, [Recording.Scan(file), Recording.Scan(file)], options);
        Assert.That((outcomes.Wanted(), outcomes.Spelled()), Is.EqualTo(("BH YOU H", "BH YOU H")));
        Assert.That(Given(oracle, "TextResult"), Is.EqualTo(new[] { "", "", "H Y" }));
    }

    [Test]
    public void PlaysARecordingMadeWithDynamicStopping()
    {
        string path = Record("dynamic.dat", Hesitant(), "ABC", "MaxSequences=15", LabParameters.DynamicStopping());
        Assert.That(Recording.Scan(path).Characters.Select(character => character.Sequences), Is.EqualTo(new[] { 2, 3, 2 }));
        Assert.That(Play(path, "", Hesitant()).Outcomes.Spelled(), Is.EqualTo("ABC"));

        static Oracle Hesitant()
        {
            int targets = 0;
            return new() { Score = (_, isTarget) => isTarget && ++targets is 3 or 4 or 9 or 10 or 13 or 14 ? 1 : null };
        }
    }

    [Test]
    public void ClaimsNoWantedSymbolInFreeSpelling() =>
        Assert.That(Play(Record("free.dat", new(), "AB", "InterpretMode=1"), "LabelledCharacters=2").Outcomes.Wanted(), Is.EqualTo("??"));

    [TestCase(true)]
    [TestCase(false)]
    public void FollowsMenus(bool hasMenuState)
    {
        const string text = "A<GOTO2>2<BACK>B";
        string path =
            Record("menus.dat", new(), text, "", LabParameters.Matrices((2, 2, ["A", "B", "C", "<GOTO2>"]), (1, 3, ["1", "2", "<BACK>"])));
        string[] older = ["StimulusCode", "StimulusType", "StimulusBegin", "PhaseInSequence", "SelectedTarget"];
        path = hasMenuState ? path : DataFile.Rewrite(path, folder["older.dat"], (name, _, old) => old(name), older);
        Assert.That(Play(path, "").Outcomes.Spelled(), Is.EqualTo(text));
    }

    [Test]
    public void PlaysStimulusPresentation()
    {
        using var link = new DirectLink(new Oracle());
        var lab = new SimulatedLab(link, new()) { Parameters = LabParameters.WithStimuli(LabParameters.Paper(), "yes", "no", "stop") };
        lab.SetConfig();
        lab.Run("nostopyes", new() { DataFile = folder["stimuli.dat"] });
        Assert.That(Play(folder["stimuli.dat"], "NumberOfSequences=2").Outcomes.Spelled(), Is.EqualTo("nostopyes"));
    }

    [Test]
    public void SaysWhatACutOffFileLost()
    {
        byte[] bytes = File.ReadAllBytes(file);
        File.WriteAllBytes(folder["cut.dat"], bytes[..((bytes.Length * 7 / 8) | 1)]);
        Assert.That(
            Recording.Scan(folder["cut.dat"]).Notes, Has.Some.Contains("character 4 is cut off").And.Some.Contains("bytes were dropped"));
        Assert.That(Play(folder["cut.dat"], "").Outcomes.Spelled(), Is.EqualTo("BIG"));
    }

    [TestCase("StimulusCode StimulusType")]
    [TestCase("StimulusCode StimulusType PhaseInSequence")]
    [TestCase("StimulusCode StimulusType StimulusBegin")]
    public void FindsCharactersWithoutTheNewerStates(string states)
    {
        var (outcomes, seen) = Play(DataFile.Rewrite(file, folder["few.dat"], (name, _, old) => old(name), states.Split(' ')), "");
        Assert.That(outcomes.Spelled(), Is.EqualTo(Text));
        Assert.That(seen.Flashes, Is.EqualTo(live.Flashes));
    }

    // That speller numbered its columns first, and kept StimulusCode up until the next flash.
    [TestCase(true)]
    [TestCase(false)]
    public void PlaysAFileOfVersionOne(bool hasMatrix)
    {
        uint code = 0;
        string path = DataFile.Rewrite(
            file,
            folder["old.dat"],
            (name, _, old) => name == "Flashing" ? Math.Min(1, old("StimulusCode"))
                : name != "StimulusCode" ? old(name)
                : code = old(name) > 0 ? ((old(name) + 5) % 12) + 1 : code,
            ["StimulusCode", "StimulusType", "Flashing"],
            old =>
            [
                .. Labs.Settings(
                    "SamplingRate=256 SampleBlockSize=8 TransmitCh=1 OnTime=1 OffTime=4 NumSamplesInERP=160 NumberOfSequences=4"),
                Parameter.List("Source", "TransmitChList", ["1", "2", "3"]),
                .. hasMatrix ? [old["TargetDefinitions"]! with { Path = "TargetDefinitionMatrix" }] : Array.Empty<Parameter>(),
            ]);
        var (outcomes, seen) = Play(path, "");
        Assert.That(outcomes.Wanted(), Is.EqualTo(Text));
        Assert.That(seen.Flashes, Is.EqualTo(live.Flashes));
        Assert.That(seen.Configurations[0].Blocks("EpochLength"), Is.EqualTo(20));
    }

    // Its StimulusPresentation had other names, and phase 0 between the flashes.
    [Test]
    public void PlaysAnOddballFileOfVersionOne()
    {
        string path = DataFile.Rewrite(
            file,
            folder["oddball.dat"],
            (name, _, old) =>
                name == "StimulusType" ? (old("StimulusCode") == 3 ? 1u : 0) : old(name) == 2 && old("StimulusCode") == 0 ? 0 : old(name),
            ["StimulusCode", "StimulusType", "PhaseInSequence"],
            _ =>
            [
                .. Labs.Settings("SamplingRate=256 SampleBlockSize=8 OnTime=1 NumberOfSeq=4 SequenceType=1"),
                Parameter.List("Stimuli", "Sequence", [.. Enumerable.Repeat("1", 12)]),
                Parameter.Matrix("Stimuli", "Matrix", new(12), [.. "abcdefghijkl".Select(caption => $"{caption}")]),
            ]);
        Assert.That(Play(path, "").Outcomes.Spelled(), Is.EqualTo("cccc"));
    }

    [Test]
    public void DecidesOnAFilesVeryLastBlock()
    {
        string path = Record("tight.dat", new() { Delay = 25 }, "AB", "PostSequenceDuration=21 PostRunDuration=0 NumberOfSequences=1");
        Assert.That(Play(path, "", new() { Delay = 25 }).Outcomes.Spelled(), Is.EqualTo("AB"));
    }

    [Test]
    public void PlaysWithBlocksThatDoNotDivideTheFlashes()
    {
        using var link = new DirectLink(new Oracle());
        var given = Labs.Settings("SampleBlockSize=13 NumberOfSequences=2");
        Assert.That(Replay.Play(link, [Recording.Scan(file, [.. given])], new() { Given = given }).Spelled(), Is.EqualTo(Text));
    }

    private static IEnumerable<string> Given(Oracle seen, string parameter) =>
        seen.Configurations.Select(each => each.Parameters.Text(parameter));

    private static (IReadOnlyList<Outcome> Outcomes, Oracle Seen) Play(string path, string settings, Oracle? oracle = null)
    {
        using var link = new DirectLink(oracle ??= new());
        return (Labs.Play(link, settings, path), oracle);
    }

    private string Record(string name, Oracle oracle, string text, string settings, IEnumerable<Parameter>? more = null)
    {
        using var link = new DirectLink(oracle);
        Labs.Small(link, settings, more).Run(text, new() { DataFile = folder[name] });
        return folder[name];
    }
}
