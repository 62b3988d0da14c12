using System.Text.Json;
using static AdaptiveP3.Tests.Replaying.SmallLab;

namespace AdaptiveP3.Tests.Replaying;

/// <summary>Other labs' real recordings, and the made-up ones that once went wrong.</summary>
[Parallelizable(ParallelScope.All)]
public sealed class SharedRecordingTests
{
    [Test]
    public void TheCheckerboardRecordingSpells()
    {
        var person = Person("other-labs/checkerboard", "--LabelledCharacters=2");
        Assert.That(person.GetProperty("spelled").GetString(), Is.EqualTo("WNED"));
        Assert.That(Texts(person.GetProperty("warnings")), Has.None.Contains("is not ready"));
    }

    // Its two labelled letters have 96 flashes between them.
    [Test]
    public void ThePapersDecoderSpellsForThePersonFromThePapersLab()
    {
        var person = Person("other-labs/michigan", "--LabelledCharacters=2", "--Decoder=2");
        Assert.That(person.GetProperty("wanted").GetString(), Has.Length.EqualTo(25));
        Assert.That(person.GetProperty("correct").GetInt32(), Is.AtLeast(20));
    }

    [Test]
    public void PeopleWhoAreIdleHalfOfTheTimeTypeLittleByAccident()
    {
        var json = Invocation.Of("replay", Repository.Shared("idle"), "--LabelledCharacters=2", "--DynamicStopping=1", "--json")
            .Succeeded().Json;
        var blocks = json.GetProperty("people").EnumerateArray()
            .SelectMany(person => person.GetProperty("wanted").GetString()!.Zip(person.GetProperty("spelled").GetString()!))
            .ToLookup(block => block.First == '·');
        Assert.That((blocks[true].Count(), blocks[false].Count()), Is.EqualTo((56, 50)));
        Assert.That(blocks[true].Count(block => block.Second != '·'), Is.AtMost(6));
        Assert.That(blocks[false].Count(block => block.Second == block.First), Is.AtLeast(45));
        Assert.That(Texts(json.GetProperty("warnings")), Has.None.Contains("SourceChGain"));
    }

    [TestCase("--profile", "--ProfileFile=", "--Decoder=1")]
    [TestCase("--prior", "--PriorFile=", "--Decoder=1")]
    [TestCase("--swlda", "--prm=", "--Decoder=0")]
    public void WhatTrainMakesOfTheCheckerboardSpellsIt(string output, string input, string decoder)
    {
        using var folder = new TemporaryFolder();
        string recordings = Repository.Shared("other-labs/checkerboard");
        var trained = Invocation.Of("train", recordings, output, folder["out"], "--json").Succeeded().Json;
        Assert.That(trained.GetProperty("characters").GetInt32(), Is.EqualTo(6));
        var person = Person("other-labs/checkerboard", input + folder["out"], decoder, "--LabelledCharacters=0");
        Assert.That(person.GetProperty("spelled").GetString(), Does.EndWith("WNED"));
    }

    [Test]
    public void InspectCountsTheCheckerboardsFlashes()
    {
        string file = Repository.Shared("other-labs/checkerboard/checkerboardS001R01.dat");
        var facts = Invocation.Of("inspect", file, "--json").Succeeded().Json;

        // Each cell is in 2 of a set's 24 flashes.
        Assert.That(facts.GetProperty("flashes").GetInt32(), Is.Positive.And.EqualTo(12 * facts.GetProperty("targetFlashes").GetInt32()));
        Assert.That(Texts(facts.GetProperty("states")), Does.Contain("Targ00"));
    }

    [Test]
    public void NoOtherLabIsLeftOutOrBlamedForItsSetUp()
    {
        string labs = Repository.Shared("other-labs");
        var json = Invocation.Of("replay", labs, "--LabelledCharacters=2", "--DynamicStopping=1", "--json").Succeeded().Json;
        Assert.That(json.GetProperty("people").GetArrayLength(), Is.EqualTo(Directory.GetDirectories(labs).Length));
        Assert.That(json.GetProperty("leftOut").EnumerateArray(), Is.Empty);
        Assert.That(Texts(json.GetProperty("warnings")), Has.None.Match("a trigger that|SourceChGain|counts blocks"));
    }

    [TestCase("--Decoder=1")]
    [TestCase("--Decoder=2")]
    public void TheTriggerOnPureNoiseIsLeftOut(string decoder)
    {
        var person = Person("faults/trigger", "--LabelledCharacters=2", decoder);
        Assert.That(person.GetProperty("correct").GetInt32(), Is.AtMost(1));
        Assert.That(Texts(person.GetProperty("warnings")), Has.One.StartWith("Channel PO8: a trigger"));
    }

    [Test]
    public void TwoSessionsAreNoOtherPeople() => Invocation
        .Of("replay", Repository.Shared("faults/two-sessions"), "--prior-from-others", "--InterpretMode=1").Refused(2, "SubjectName");

    [TestCase("missing-flash", "character 4 lacks flashes")]
    [TestCase("empty-file", "R02.dat")]
    public void AllFiveCharactersArePlayed(string folder, string warning)
    {
        var person = Person($"faults/{folder}");
        Assert.That(person.GetProperty("wanted").GetString(), Is.EqualTo("GO ON"));
        Assert.That(Texts(person.GetProperty("warnings")), Has.One.Contains(warning));
    }

    [Test]
    public void TheProfileHoldsTheRunWithMoreChannelsToo()
    {
        using var folder = new TemporaryFolder();
        var trained = Invocation.Of("train", Repository.Shared("faults/more-channels"), "--profile", folder["out"]).Succeeded();
        Assert.That(trained.Output, Does.StartWith("Read 10 characters"));
        Assert.That(Invocation.Of("inspect", folder["out"], "--json").Json.GetProperty("characters").GetInt32(), Is.EqualTo(10));
    }

    private static JsonElement Person(string folder, params string[] options) =>
        Invocation.Of(["replay", Repository.Shared(folder), .. options, "--json"]).Succeeded().Json.GetProperty("people")[0];
}
