using System.Text.Json;
using BciModule.Rig.Tests;
using static AdaptiveP3.Tests.Replaying.SmallLab;

namespace AdaptiveP3.Tests.Replaying;

/// <summary>What cannot be used is named, and the rest is used.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
[Parallelizable(ParallelScope.All)]
public sealed class LeftOutTests : IDisposable
{
    private readonly SmallLab lab = new();

    public void Dispose() => lab.Dispose();

    [TestCase("replay")]
    [TestCase("replay", "--compare", "--decoders", "swlda")]
    [TestCase("train", "--prior", "OUT")]
    [TestCase("simulate", "--repetitions", "1", "--from")]
    [TestCase("demo", "--text", "A", "--person")]
    public void ABadFileIsNamedAndPassedOver(params string[] command)
    {
        byte[] whole = File.ReadAllBytes(lab.Record("data/ann/R2.dat", "Ann", "GOAT"));
        string[] bad = [lab["data/ann/R1.dat"], lab["data/ann/R3.dat"], lab.Place("data/bob/R1.dat")];
        File.WriteAllBytes(bad[0], []);
        File.WriteAllBytes(bad[1], whole[..(whole.AsSpan().IndexOf("\r\n\r\n"u8) + 500)]);
        File.WriteAllText(bad[2], "not a recording");

        var done = Invocation.Of([.. command.Select(word => word == "OUT" ? lab["out"] : word), lab["data"], "--json"]).Succeeded();
        Assert.That(Each(done.Json.GetProperty("leftOut"), "file"), Is.EqualTo(bad));
        Assert.That(Each(done.Json.GetProperty("leftOut"), "person"), Is.EqualTo(["ann", "ann", "bob"]));
        Assert.That(Texts(done.Json.GetProperty("warnings")), Has.Some.Contains($"{bad[0]}: it is empty"));
        Assert.That(done.Error, Does.Contain(bad[0]).And.Contain(bad[1]).And.Contain(bad[2]));
    }

    [Test]
    public void AnEmptyFolderDoesNotStopAStudy()
    {
        lab.Record("data/R1.dat", "Ann", "G");
        string empty = Directory.CreateDirectory(lab["bob"]).FullName;
        Assert.That(Each(Replay(empty).GetProperty("leftOut"), "file"), Is.EqualTo([empty]));
        Invocation.Of("replay", empty).Refused(1, "holds no .dat or .edf file");
    }

    [TestCase("--LabelledCharacters=2", "None of the 2 characters is left to score")]
    [TestCase("--InterpretMode=0", "InterpretMode is 0")]
    [TestCase("--prm=@", "NumberOfSequence looks misspelt")]
    public void ASettingThatComesToNothingIsNamed(string option, string warning)
    {
        lab.Record("data/R1.dat", "Ann", "GO");
        File.WriteAllText(lab["lab.prm"], "Application int NumberOfSequence= 3");
        Assert.That(Texts(Replay(option.Replace("@", lab["lab.prm"])).GetProperty("warnings")), Has.One.Contains(warning));
    }

    [Test]
    public void ARunOrAPersonThatTheSettingsDoNotSuitIsLeftOut()
    {
        lab.Record("data/ann/R1.dat", "Ann", "GO");
        string brief = lab.Record("data/ann/R2.dat", "Ann", "X", "NumberOfSequences=3");
        lab.Record("data/ann/R3.dat", "Ann", "UP");
        lab.Record("data/bob/R1.dat", "Bob", "GO");
        lab.Record("data/bob/R2.dat", "Bob", "ON", "NumberOfSequences=3");

        var json = Replay("--LabelledCharacters=2", "--NumberOfSequences=5", "--report", lab["study.html"]);
        Assert.That(Each(json.GetProperty("people"), "spelled"), Is.EqualTo(["UP"]));
        Assert.That(Texts(json.GetProperty("people")[0].GetProperty("warnings")), Has.One.StartWith(brief).And.One.Contains("only 3"));
        Assert.That(Each(json.GetProperty("leftOut"), "file"), Is.EqualTo([brief, null]));
        Assert.That(Each(json.GetProperty("leftOut"), "reason"), Has.All.Contains("only 3 sequences"));
        Assert.That(File.ReadAllText(lab["study.html"]), Does.Contain("R2.dat").And.Contain("This person is left out"));
    }

    [TestCase("--compare", "--decoders", "swlda,paper-online")]
    [TestCase("--swlda-from", "2", "--Decoder=0")]
    public void APersonWithoutLabelsOrSignalDoesNotStopAStudy(params string[] options)
    {
        lab.Record("data/ann/R1.dat", "Ann", "GOAT");
        lab.Record("data/bob/R1.dat", "Bob", "GOAT", "InterpretMode=1");
        lab.Record("data/cid/R1.dat", "Cid", "GOAT", attention: 0, block => block.Signal.Values.Clear());
        var json = Replay(options);
        Assert.That(Each(json.GetProperty("leftOut"), "person"), Does.Contain("bob").And.Not.Contain("ann"));
        Assert.That(json.GetRawText(), Does.Contain("\"name\": \"ann\""));
    }

    [TestCase(100, "--Decoder=1")]
    [TestCase(100, "--Decoder=2", "--NumberOfSequences=6")]
    [TestCase(71, "--DynamicStopping=1")]
    [TestCase(143, "--Decoder=0", "--swlda-from", "2")]
    public void ACharacterThatLacksAFlashIsPlayed(int lost, params string[] options)
    {
        (int flashes, uint last) = (0, 0);
        DataFile.Rewrite(lab.Record("whole.dat", "Ann", "GOAT"), lab.Place("data/R1.dat"), (state, _, old) =>
        {
            (flashes, last) = (flashes + (old("StimulusCode") != 0 && last == 0 ? 1 : 0), old("StimulusCode"));
            return flashes == 145 + lost && state.StartsWith("Stimulus", StringComparison.Ordinal) ? 0 : old(state);
        });

        var person = Replay(["--LabelledCharacters=2", .. options]).GetProperty("people")[0];
        string?[] spelled = Each(person.GetProperty("characters"), "spelled");
        Assert.That(spelled[^2..], Is.EqualTo(["A", "T"]));
        Assert.That(Texts(person.GetProperty("warnings")), Has.One.Contains($"character {3 + (lost / 72)} lacks flashes, so 5 of its 6"));
    }

    [Test]
    public void AProfileLearnsFromRunsWithMoreChannelsAndNamesThoseOfAnotherRate()
    {
        string slow = lab.Record("data/R1.dat", "Ann", "GOAT", "SamplingRate=64Hz", "SampleBlockSize=2");
        lab.Record("data/R2.dat", "Ann", "GO");
        lab.Record("data/R3.dat", "Ann", "UP", $"ChannelNames={Channels} O1 O2");

        var json = Invocation.Of("train", lab["data"], "--profile", lab["ann.profile"], "--json").Succeeded().Json;
        Assert.That(json.GetProperty("characters").GetInt32(), Is.EqualTo(4));
        Assert.That(Invocation.Of("inspect", lab["ann.profile"], "--json").Json.GetProperty("characters").GetInt32(), Is.EqualTo(4));
        Assert.That(Each(json.GetProperty("leftOut"), "file"), Is.EqualTo([slow]));
        Assert.That(Texts(json.GetProperty("warnings")), Has.One.Contains("O1, O2"));
    }

    [Test]
    public void WeightsStandInsAndPriorsNameWhatIsNotInThem()
    {
        lab.Record("data/ann/R1.dat", "Ann", "GOAT");
        string wider = lab.Record("data/ann/R2.dat", "Ann", "UP", $"ChannelNames={Channels} O1");
        lab.Record("data/bob/R1.dat", "Bob", "GOAT", "ChannelNames=P3 P4 Pz");

        var weights = Invocation.Of("train", lab["data/ann"], "--swlda", lab["w.prm"], "--json").Succeeded().Json;
        Assert.That(Each(weights.GetProperty("leftOut"), "file"), Is.EqualTo([wider]));
        var standIn = Invocation.Of("demo", "--person", lab["data/ann"], "--text", "A", "--json").Succeeded().Json;
        Assert.That(Each(standIn.GetProperty("leftOut"), "file"), Is.EqualTo([wider]));
        var prior = Invocation.Of("train", lab["data"], "--prior", lab["lab.prior"], "--json").Succeeded().Json;
        Assert.That((prior.GetProperty("people").GetInt32(), prior.GetProperty("characters").GetInt32()), Is.EqualTo((1, 6)));
        Assert.That(Each(prior.GetProperty("leftOut"), "person"), Is.EqualTo(["bob"]));
    }

    private JsonElement Replay(params string[] options) => Invocation.Of(["replay", lab["data"], .. options, "--json"]).Succeeded().Json;
}
