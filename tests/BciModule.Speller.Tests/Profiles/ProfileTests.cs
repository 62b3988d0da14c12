using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Rig.Simulation;
using BciModule.Speller.Profiles;

namespace BciModule.Speller.Tests.Profiles;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
internal sealed class ProfileTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Saved => folder["Simulated.profile"];

    public void Dispose() => folder.Dispose();

    [TestCase("Decoder=1", "TransmitChList=*")]
    [TestCase("Decoder=2", "TransmitChList=*")]
    [TestCase("Decoder=1", "TransmitChList=8:1")]
    [TestCase("Decoder=1", "TransmitChList=PO8 Pz PO7")]
    [TestCase("Decoder=2", "TransmitChList=PO8 Pz PO7 Cz P3")]
    public void TomorrowThePersonWritesAtOnce(string decoder, string channels)
    {
        Open(decoder).Calibrate().Dispose();
        using var bench = Open(decoder, "InterpretMode=1", "CalibrationText=GO");
        bench.Lab.Parameters.Add(Bci2000.Parameters.Parameter.List("Source", "TransmitChList", channels.Split('=')[1].Split(' ')));
        Assert.That(bench.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(bench.Link.Log[0], Does.Contain(Saved).And.Contain("2 characters"));
        Assert.That(bench.Link.Warnings, Is.Empty);
        Assert.That(ProfileFile.ReadProfile(Saved),
            Has.Property("Characters").EqualTo(5).And.Property("Channels").EqualTo(Bench.Channels.Split(',')));
    }

    [Test]
    public void ItIsSavedAfterEachCharacter()
    {
        using var bench = Open();
        var saved = new List<int>();
        bench.Run("GOWET", new RunOptions { Decided = _ => saved.Add(File.Exists(Saved) ? ProfileFile.ReadProfile(Saved).Characters : 0) });
        Assert.That(saved.Select((count, before) => before - count), Is.All.InRange(0, 1));
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(5));
    }

    [TestCase("ChannelNames=Fz,Cz,O1", "not O1")]
    [TestCase("SamplingRate=160Hz", "128 Hz, not 160 Hz")]
    [TestCase("ResponseWindow=0.5s", "0.8 s, not 0.5 s")]
    public void AMismatchIsExplainedAndTheProfileKept(string setting, string reason)
    {
        Open().Calibrate().Dispose();
        byte[] before = File.ReadAllBytes(Saved);
        using var bench = Open(setting, $"ProfileFile={Saved}");
        Assert.That(bench.Refusal(), Does.Contain("ProfileFile").And.Contain(reason));

        bench.Set("ProfileFile=auto").Spell("GO");
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains(reason));
        Assert.That(File.ReadAllBytes(Saved), Is.EqualTo(before));
        Assert.That(Directory.GetFiles(folder.Root, "*.profile"), Has.Length.EqualTo(2));
    }

    [TestCase("ChannelNames=Fz,Cz,P3,Pz,P4,PO7,PO8")]
    [TestCase($"ChannelNames={Bench.Channels},O1")]
    public void AProfileForOtherSettingsServesAChangedCapToo(string cap)
    {
        Open().Calibrate().Dispose();
        Open("SamplingRate=160Hz").Calibrate().Dispose();
        using var bench = Open("SamplingRate=160Hz", cap);
        bench.Lab.SetConfig();
        Assert.That(bench.Link.Log[0], Does.Contain(Directory.GetFiles(folder.Root, "*~*.profile").Single()).And.Contain("2 characters"));
    }

    [Test]
    public void AProfileForOtherSettingsOutlivesTheUsualOne()
    {
        Open().Calibrate().Dispose();
        Open("SamplingRate=160Hz").Calibrate().Dispose();
        File.WriteAllText(Saved, "damaged");
        using var bench = Open("SamplingRate=160Hz");
        bench.Lab.SetConfig();
        Assert.That(bench.Link.Log[0], Does.Contain("~").And.Contain("2 characters"));
    }

    [Test]
    public void WhatWasLearnedWhileAnotherModuleHeldTheFileIsSavedAtTheNextSetConfig()
    {
        using var first = Open().Calibrate();
        using var second = Open("InterpretMode=1");
        second.Spell("WE");
        first.Processor.Dispose();
        second.Lab.SetConfig();
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(4));
    }

    [Test]
    public void ASaveThatFailedIsTriedAgainAtTheEnd()
    {
        using (var bench = Open())
        {
            var obstacle = Directory.CreateDirectory($"{Saved}.partial");
            bench.Calibrate();
            Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("could not be saved"));
            obstacle.Delete();
        }

        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(2));
    }

    [Test]
    public void AProfileThatCouldNotBeReadBackNeverReplacesOneThatCan()
    {
        using var bench = Open().Calibrate();
        bench.Processor.Dispose();
        var (good, output) = (ProfileFile.ReadProfile(Saved), new Listener());
        using (var store = ProfileStore.Open(new(Saved, good, IsUnusable: false), null!)!)
        {
            store.Save(good with { Characters = -1 }, output);
        }

        Assert.That(output.Warnings.Single(), Does.Contain("stays as it was"));
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(2));
    }

    [Test]
    public void AnotherPersonsProfileIsRefused()
    {
        Open().Calibrate().Dispose();
        using var bench = Open("SubjectName=Other", $"ProfileFile={Saved}");
        Assert.That(bench.Refusal(), Does.Contain("belongs to SubjectName \"Simulated\""));
    }

    [TestCase("", "damaged")]
    [TestCase("AdaptiveP3 profile 1 00\n{}", "checksum")]
    [TestCase("AdaptiveP3 profile 99 00\n{}", "newer")]
    public void ADamagedOrNewerProfileIsNamedAndSetAside(string content, string reason)
    {
        File.WriteAllText($"{Saved}.set-aside-1", "an earlier one");
        File.WriteAllText(Saved, content);
        using var bench = Open().Calibrate();
        Assert.That(bench.Link.Warnings[0], Does.Contain(Saved).And.Contain(reason));
        Assert.That(File.ReadAllText($"{Saved}.set-aside-1"), Is.EqualTo("an earlier one"));
        Assert.That(File.ReadAllText($"{Saved}.set-aside-2"), Is.EqualTo(content));
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(2));
    }

    [Test]
    public void ALabsOtherFileIsNeverMoved()
    {
        File.WriteAllText(folder["weights.prm"], "Filtering int EpochLength= 800ms");
        using var bench = Open($"ProfileFile={folder["weights.prm"]}");
        Assert.That(bench.Refusal(), Does.Contain("no profile"));
        Assert.That(Directory.GetFiles(folder.Root), Has.Length.EqualTo(1));
    }

    [Test]
    public void AFolderThatCannotBeWrittenIsAWarning()
    {
        File.WriteAllText(folder["file"], "");
        using var bench = Open($"DataDirectory={folder["file/data"]}");
        Assert.That(bench.Spell("GOUP")[2..], Is.EqualTo("UP"));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("will not be saved"));
    }

    [Test]
    public void AFullDiskWarnsAndLeavesTheOldProfileWhole()
    {
        Assume.That(File.Exists("/dev/full"), "Needs the device that is always full.");
        using var bench = Open().Calibrate();
        File.CreateSymbolicLink($"{Saved}.partial", "/dev/full");
        Assert.That(bench.Spell("U"), Is.EqualTo("U"));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Contains("could not be saved"));
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(2));

        bench.Spell("P");
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(4), "Nothing is lost once there is room again.");
    }

    [Test]
    public void ASecondModuleReadsTheProfileButDoesNotSave()
    {
        using var first = Open().Calibrate();
        using var second = Open("InterpretMode=1");
        Assert.That(second.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(second.Link.Warnings, Has.Exactly(1).Contains("another module"));
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(2));
    }

    [Test]
    public void OwnWordsAreRememberedEvenThroughADayWithoutTheLanguageModel()
    {
        using (var bench = Open("InterpretMode=1", "CalibrationText=GO", "LanguageModel=english"))
        {
            bench.Spell("GOZUZ ");
            bench.Set("LanguageModel=none").Spell("A ");
        }

        Assert.That(ProfileFile.ReadProfile(Saved).Words, Is.EqualTo(new Dictionary<string, int> { ["ZUZ"] = 1 }));
    }

    private Bench Open(params string[] settings) => new(["ProfileFile=auto", $"DataDirectory={folder.Root}", .. settings]);

    private sealed class Listener : IOperator
    {
        public List<string> Warnings { get; } = [];

        public string CurrentValue(string parameter) => "";

        public void Log(string text)
        {
        }

        public void Warn(string text) => Warnings.Add(text);

        public Display OpenDisplay(string id, SignalProperties properties) => new(id, properties);
    }
}
