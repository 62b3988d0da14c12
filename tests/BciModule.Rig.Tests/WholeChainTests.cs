using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;
using BciModule.Speller;

namespace BciModule.Rig.Tests;

/// <summary>The real module in the rig.</summary>
public sealed class WholeChainTests
{
    private const string Text = "GO FAR";

    private TemporaryFolder folder = null!;
    private IReadOnlyList<Outcome> live = null!;

    private string File => folder["run.dat"];

    [OneTimeSetUp]
    public void SpellOverTcp()
    {
        folder = new();
        using var processor = new SpellerProcessor();
        using var link = new TcpLink(processor);
        live = Lab(link).Run(Text, new() { DataFile = File });
    }

    [OneTimeTearDown]
    public void Delete() => folder.Dispose();

    [Test]
    public void SpellsASimulatedPerson() => Assert.That(live.Spelled()[2..], Is.EqualTo(Text[2..]));

    // A rest in mid-character lets the fit finish early, as it would in real time.
    [TestCase(0)]
    [TestCase(3)]
    public void GivesTheSameVerdictsDirectlyAndAtAnySpeed(int restMilliseconds)
    {
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        var options = new RunOptions { Alter = block => Thread.Sleep(block.Seconds % 1 == 0 ? restMilliseconds : 0) };
        Assert.That(Lab(link).Run(Text, options), Is.EqualTo(live));
    }

    [Test]
    public void ReplaysWhatWasSpelledLive() =>
        Assert.That(Verdicts(Play(File, "LabelledCharacters=all")), Is.EqualTo(Verdicts(live)));

    [TestCase("Decoder=1 NumberOfSequences=2")]
    [TestCase("Decoder=1 DynamicStopping=1 LanguageModel=english")]
    [TestCase("Decoder=2 DynamicStopping=1")]
    public void ReplaysAlikeOverTcp(string settings) => Assert.That(
        Play(File, $"LabelledCharacters=2 {settings}", overTcp: true),
        Is.EqualTo(Play(File, $"LabelledCharacters=2 {settings}")));

    [TestCase("Decoder=1 NumberOfSequences=2")]
    [TestCase("Decoder=1 DynamicStopping=1 LanguageModel=english")]
    [TestCase("Decoder=2 NumberOfSequences=3")]
    public void NoLaterLabelLeaks(string settings)
    {
        var honest = Play(File, $"LabelledCharacters=2 {settings}");
        var misled = Play(Relabel(after: 2), $"LabelledCharacters=2 {settings}");
        Assert.That(misled.Wanted(), Is.EqualTo("GO9999"));
        Assert.That(Verdicts(misled), Is.EqualTo(Verdicts(honest)));
    }

    [TestCase("Decoder=1")]
    [TestCase("Decoder=2")]
    public void ACharactersOwnLabelNeverTouchesItsVerdict(string settings) => Assert.That(
        Verdicts(Play(Relabel(after: Text.Length - 1), $"NumberOfSequences=2 {settings}")),
        Is.EqualTo(Verdicts(Play(File, $"NumberOfSequences=2 {settings}"))));

    [Test]
    public void ReplaysAFreeRunWithDynamicStoppingAndCalibrationText()
    {
        using var processor = new SpellerProcessor();
        using var link = new DirectLink(processor);
        const string settings = "SourceCh=16 InterpretMode=1 CalibrationText=GO MaxSequences=10 StopProbability=0.99";
        var spelled = Labs.Small(link, settings, LabParameters.DynamicStopping()).Run("GOOD", new() { DataFile = folder["free.dat"] });

        // A lower threshold is sure to be met within the recorded sequences.
        var replayed = Play(folder["free.dat"], "StopProbability=0.9");
        Assert.That((spelled.Spelled(), replayed.Spelled(), replayed.Wanted()), Is.EqualTo(("GOOD", "GOOD", "????")));
        Assert.That(replayed.Select(outcome => outcome.IsCalibration), Is.EqualTo(new[] { true, true, false, false }));
    }

    [TestCase("Decoder=1 NumberOfSequences=2")]
    [TestCase("Decoder=1 DynamicStopping=1 LanguageModel=english")]
    [TestCase("Decoder=2 NumberOfSequences=3")]
    public void RowsAndColumnsGivenAsGroupsSpellAlike(string settings)
    {
        string groups = folder["groups.dat"];
        groups = Path.Exists(groups) ? groups : GroupFile.Write(File, groups, "LitCells", (_, code) => GroupFile.Line(code));
        using var processor = new SpellerProcessor();
        using var direct = new DirectLink(processor);

        // A row and a column take a block longer to send than a cell, so their verdict has a block less of EEG.
        using var hurried = new HurriedLink(direct);
        var asGroups = Labs.Play(hurried, $"LabelledCharacters=2 {settings}", groups);
        var asLines = Play(File, $"LabelledCharacters=2 {settings}");
        Assert.That(asGroups.Spelled(), Is.EqualTo(asLines.Spelled()));
        Assert.That(asGroups.Select(each => each.Sequences), Is.EqualTo(asLines.Select(each => each.Sequences)));
        Assert.That(asGroups.Select(each => each.Confidence), Is.EqualTo(asLines.Select(each => each.Confidence)).Within(0.001));
    }

    [Test]
    public void SpellsARealCheckerboardAfterTwoLabels([Values] bool overTcp) => Assert.That(
        Play(Repository.Shared("other-labs/checkerboard/checkerboardS001R01.dat"), "LabelledCharacters=2", overTcp).Spelled()[2..],
        Is.EqualTo("WNED"));

    private static IEnumerable<(string?, double?, int)> Verdicts(IEnumerable<Outcome> outcomes) =>
        outcomes.Select(outcome => (outcome.Spelled, outcome.Confidence, outcome.Sequences));

    private static SimulatedLab Lab(ModuleLink link)
    {
        var lab = new SimulatedLab(link, new());
        lab.Parameters.Set("ChannelNames", "Fz Cz P3 Pz P4 PO7 PO8 Oz");
        lab.Parameters.Set("NumberOfSequences", "10");
        lab.SetConfig();
        return lab;
    }

    private static IReadOnlyList<Outcome> Play(string path, string settings, bool overTcp = false)
    {
        using var processor = new SpellerProcessor();
        using ModuleLink link = overTcp ? new TcpLink(processor) : new DirectLink(processor);
        return Labs.Play(link, settings, path);
    }

    // Marks the cell of 9 as the target of every later character.
    private string Relabel(int after)
    {
        long from = Recordings.Recording.Scan(File).Characters[after].Flashes[0].Onset;
        return DataFile.Rewrite(File, folder["relabelled.dat"], (name, sample, old) =>
            name == "StimulusType" && sample >= from ? (old("StimulusCode") is 6 or 11 ? 1u : 0) : old(name));
    }
}
