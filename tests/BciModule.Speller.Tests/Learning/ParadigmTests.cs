using BciModule.Rig.Simulation;

namespace BciModule.Speller.Tests.Learning;

[TestFixture("Decoder=1", "DynamicStopping=0")]
[TestFixture("Decoder=1", "dynamic")]
[TestFixture("Decoder=2", "dynamic")]
[Parallelizable(ParallelScope.All)]
internal sealed class ParadigmTests(string decoder, string stopping)
{
    private static readonly string[] Letters = [.. "ABCDEFGHIJKLMNOPQRSTUVWXYZ".Select(letter => $"{letter}")];

    [TestCase("ISIMinDuration=62.5ms", "ISIMaxDuration=250ms")]
    [TestCase("SamplingRate=240Hz", "SampleBlockSize=6", "StimulusDuration=100ms", "ISIMinDuration=75ms", "ISIMaxDuration=75ms")]
    [TestCase("SamplingRate=500Hz", "SampleBlockSize=50", "StimulusDuration=100ms", "ISIMinDuration=100ms", "ISIMaxDuration=100ms")]
    [TestCase("SampleBlockSize=1")]
    [TestCase("EpochsToAverage=3", "SpatialFilterType=1")]
    [TestCase("ResponseWindow=500ms")]
    public void OtherTimingsSpell(params string[] settings)
    {
        using var bench = Open(settings);
        Assert.That(bench.Spell("GOWET")[2..], Is.EqualTo("WET"));
    }

    [TestCase(8, 9)]
    [TestCase(1, 7)]
    [TestCase(7, 1)]
    public void OtherMatricesSpell(int rows, int columns)
    {
        using var bench = Open();
        bench.Lab.Parameters.Load(
            LabParameters.Matrices((rows, columns, [.. Enumerable.Range(0, rows * columns).Select(i => $"{(char)(0x410 + i)}")])));
        bench.Person.Attention = 2.5;
        Assert.That(bench.Spell("БГАЖВ")[2..], Is.EqualTo("АЖВ"));
    }

    [Test]
    public void MenusOfDifferentSizesSpell()
    {
        using var bench = Open("LanguageModel=english");
        bench.Calibrate()
            .Lab.Parameters.Load(LabParameters.Matrices((4, 7, [.. Letters, "<BS>", "<GOTO2>"]), (2, 2, ["1", "2", "3", "<BACK>"])));
        bench.Spell("AX<BS><GOTO2>31<BACK>B");
        Assert.That(bench.Lab.Text, Is.EqualTo("A31B"));
    }

    [Test]
    public void SleepAndPauseEnterNothingAndSpellingGoesOn()
    {
        using var bench = Open();
        bench.Calibrate().Lab.Parameters.Load(LabParameters.Matrices((4, 7, [.. Letters, "<SLEEP>", "<PAUSE>"])));
        bench.Spell("A<SLEEP>X<SLEEP><SLEEP>B<PAUSE>Y<PAUSE>C");
        Assert.That(bench.Lab.Text, Is.EqualTo("ABC"));
    }

    [Test]
    public void StimulusPresentationSpells()
    {
        using var bench = Open().Set("DynamicStopping=0");
        bench.Lab.Parameters = LabParameters.WithStimuli(bench.Lab.Parameters, "A", "B", "C", "D", "E", "F");
        bench.Person.Attention = 2.5;
        bench.Run("AB");
        Assert.That(bench.Set(stopping, "InterpretMode=1", "DisplayResults=0").Spell("FACE"), Is.EqualTo("FACE"));
    }

    [Test]
    public void ARunStoppedInMidCharacterLeavesNoTrace([Values(3.5, 8, 24)] double seconds)
    {
        using var bench = Open("MaxSequences=10");
        bench.Run("GO", new RunOptions { StopAfter = TimeSpan.FromSeconds(seconds) });
        int taught = bench.Runs[0].Verdicts.Count;
        Assert.That(taught, Is.EqualTo(seconds > 20 ? 1 : 0));
        Assert.That(Bench.TextOf(bench.Lab.Run("GOWET"))[2..], Is.EqualTo("WET"));
        Assert.That(bench.Runs[1].Verdicts.Count(verdict => verdict.Taught), Is.EqualTo(2 - taught));
    }

    [Test]
    public void CopySpellingWithoutTargetsWarnsAndKeepsItsLabelsForLater()
    {
        using var bench = Open();
        bench.Person.Attention = 0;
        bench.Run("A", new RunOptions { Alter = block => block.States.Set(block.Layout["StimulusType"], 0), MostPasses = 15 });
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("StimulusType marked no single target"));
        bench.Person.Attention = 1.8;
        Assert.That(bench.Spell("GOWET")[2..], Is.EqualTo("WET"));
    }

    // These tests are about following the speller, so chance must have no part in them.
    private Bench Open(params string[] settings) => new([decoder, .. settings, stopping, "StopProbability=0.999"]);
}
