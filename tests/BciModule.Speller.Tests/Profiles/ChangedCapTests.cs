using BciModule.Rig.Simulation;
using BciModule.Speller.Profiles;

namespace BciModule.Speller.Tests.Profiles;

/// <summary>A profile or a prior meets a signal that is not quite the one it was learned from.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
internal sealed class ChangedCapTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    private string Saved => folder["Simulated.profile"];

    public void Dispose() => folder.Dispose();

    [Test]
    public void AProfileServesOnTheChannelsThatItKnows([Values("Decoder=1", "Decoder=2")] string decoder, [Values] bool isNamed)
    {
        Open(decoder).Calibrate().Dispose();
        using var bench = Open(decoder, $"ChannelNames=O1,{Bench.Channels},O2", "InterpretMode=1");
        bench.Set($"ProfileFile={(isNamed ? Saved : "auto")}");
        Assert.That(bench.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(bench.Link.Warnings, Has.Exactly(1).Items.And.All.Contains("without O1, O2, so the decoder uses the 8 channels"));
        Assert.That(ProfileFile.ReadProfile(Saved).Characters, Is.EqualTo(5));
        Assert.That(bench.Runs[0].Channels.Where(channel => channel.Fault is not null).Select(each => each.Name), Is.EqualTo(["O1", "O2"]));
    }

    [Test]
    public void AProfileMadeForExactlyTheseChannelsComesFirst()
    {
        string more = $"ChannelNames={Bench.Channels},O1";
        Open("SamplingRate=160Hz").Calibrate().Dispose();
        Open(more).Calibrate().Dispose();
        File.Delete(Saved);
        Open().Calibrate().Dispose();

        using var bench = Open(more, "InterpretMode=1");
        bench.Lab.SetConfig();
        Assert.That(bench.Link.Log, Has.Some.Contains("Simulated~"));
        Assert.That(bench.Link.Warnings, Is.Empty);
    }

    [Test]
    public void OldNamesMatchTheNew()
    {
        using (var first = Open("ChannelNames=Cz,Pz,T3,T4,T5,T6,Oz").Calibrate())
        {
            SpellerProcessor.SavePrior([first.Processor], folder["lab.prior"]);
        }

        using var bench = Open("ChannelNames=Cz,Pz,T7,T8,P7,P8,Oz", "InterpretMode=1");
        Assert.That(bench.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(bench.Link.Warnings, Is.Empty);

        using var other = new Bench("ChannelNames=T7,T8,P7,P8", $"PriorFile={folder["lab.prior"]}");
        other.Lab.SetConfig();
        Assert.That(other.Link.Warnings, Is.Empty);
    }

    [TestCase("Pz,Cz,C3,C4,O1,O2", "only 2 of the 6 channels (Pz Cz)")]
    [TestCase("Pz,O1", "only 1 of the 2")]
    [TestCase("Pz,Cz,Oz,O1", null)]
    [TestCase("Pz", null)]
    public void APriorThatCoversFewChannelsIsAWarning(string channels, string? warning)
    {
        using (var first = new Bench().Calibrate())
        {
            SpellerProcessor.SavePrior([first.Processor], folder["lab.prior"]);
        }

        using var bench = new Bench($"ChannelNames={channels}", $"PriorFile={folder["lab.prior"]}");
        bench.Lab.SetConfig();
        Assert.That(bench.Link.Warnings, warning is null ? Is.Empty : Has.Exactly(1).Contains(warning));
    }

    [TestCase("Decoder=1", 1000f, "noisy")]
    [TestCase("Decoder=2", 6f, "times larger")]
    [TestCase("Decoder=1", 0.1f, "times smaller")]
    [TestCase("Decoder=1", 2f, null)]
    public void ALargeChangeOfScaleIsAWarning(string decoder, float gain, string? warning)
    {
        Open(decoder).Calibrate().Dispose();
        using var bench = Open(decoder, "InterpretMode=1");
        Assert.That(bench.Spell("WET", Amplify), Is.EqualTo("WET"));
        Assert.That(bench.Link.Warnings, warning is null ? Is.Empty : Has.Exactly(1).Contains(warning).And.All.Contains("SourceChGain"));

        void Amplify(SimulatedBlock block)
        {
            foreach (ref float value in block.Signal.Values)
            {
                value *= gain;
            }
        }
    }

    [Test]
    public void NoLockFileIsLeft()
    {
        File.WriteAllText($"{Saved}.lock", "");
        Open().Calibrate().Dispose();
        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo([Saved]));
    }

    private Bench Open(params string[] settings) => new(["ProfileFile=auto", $"DataDirectory={folder.Root}", .. settings]);
}
