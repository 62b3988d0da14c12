using BciModule.Bci2000;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;
using BciModule.Rig.Tests.Scenarios;
using BciModule.Studies.People;
using MathNet.Numerics.Statistics;

namespace BciModule.Rig.Tests;

/// <summary>Stand-ins of a simulated person, whose true response is known, and of recorded people.</summary>
public sealed class StandInTests
{
    private const string Text = "QUICKBROWNFX";

    private TemporaryFolder folder = null!;
    private PersonModel model = null!;

    [OneTimeSetUp]
    public void FitASimulatedPerson()
    {
        folder = new();
        model = Fit(Record("run.dat"));
    }

    [OneTimeTearDown]
    public void Delete() => folder.Dispose();

    [Test]
    public void HasThePersonsResponse()
    {
        double[] truth = Response(attention => new SimulatedPerson { Attention = attention });
        double[] copy = Response(attention => new StandIn(model) { Attention = attention });
        Assert.That(Correlation.Pearson(truth, copy), Is.AtLeast(0.95));
        Assert.That(copy.Max(), Is.EqualTo(truth.Max()).Within(25).Percent);
        Assert.That((model.Reliability, model.Relabelled), Is.EqualTo((1.0, 0)).Within(0.15));
    }

    [Test]
    public void InventsNoResponseForSomeoneWhoHadNone() => Assert.That(Fit(Record("away.dat", attention: 0)).Reliability, Is.AtMost(0.25));

    [Test]
    public void FitsFlashesThatLieFurtherApartThanAResponseLasts() => Assert.That(
        Fit(Record("sparse.dat", attention: 2, "ISIMaxDuration=1.5s NumberOfSequences=4")).Reliability, Is.AtLeast(0.7));

    [Test]
    public void FollowsTheEegWhereALabelIsWrong()
    {
        long from = Recording.Scan(folder["run.dat"]).Characters[^2].Flashes[0].Onset;
        string misled = DataFile.Rewrite(folder["run.dat"], folder["misled.dat"], (name, sample, old) =>
            name == "StimulusType" && sample >= from ? (old("StimulusCode") is 6 or 8 ? 1u : 0) : old(name));
        var mended = Fit(misled);
        Assert.That((mended.Relabelled, mended.Reliability), Is.EqualTo((2, model.Reliability)));
    }

    [Test]
    public void NoiseMultipliesTheBackgroundAndASeedRepeats()
    {
        double[] plain = Eeg(new StandIn(model, 4) { Attention = 0 }), loud = Eeg(new StandIn(model, 4) { Attention = 0, Noise = 2 });
        Assert.That(loud, Is.EqualTo(plain.Select(value => 2 * value)));
        Assert.That(Eeg(new StandIn(model, 5) { Attention = 0 }), Is.Not.EqualTo(plain));
    }

    [Test]
    public void AllocatesNothingInTheRing()
    {
        using var module = new DirectLink(new Oracle { Listens = false });
        using var application = new ApplicationLink(new Flasher(6, [.. Enumerable.Range(0, 2000).Select(flash => 40 + (flash % 3))]));
        var lab = new RingLab(module, application, new StandIn(model));
        lab.SetConfig();
        long[] allocated = new long[400];
        lab.Run(new() { Alter = block => allocated[(int)block.Seconds] = GC.GetAllocatedBytesForCurrentThread() });
        Assert.That(allocated[370], Is.EqualTo(allocated[10]).And.Positive);
    }

    [TestCase("SamplingRate=512Hz", "recorded at 256Hz")]
    [TestCase("ChannelNames=Fz", "ChannelNames has \"Fz\"")]
    public void RefusesASourceThatThePersonNeverHad(string setting, string words)
    {
        using var link = new DirectLink(new Oracle());
        var lab = SimulatedLab.For(link, new(model));
        lab.Parameters.Load(Labs.Settings(setting));
        Assert.That(lab.SetConfig, Throws.TypeOf<BadInputException>().With.Message.Contains(words));
    }

    [Test]
    public void RefusesRunsWithoutLabelsOrOfTwoSetUps()
    {
        string free = Record("free.dat", settings: "InterpretMode=1");
        string slow = Record("slow.dat", settings: "SamplingRate=128Hz SampleBlockSize=4");
        Assert.That(() => Fit(free), Throws.TypeOf<BadInputException>().With.Message.Match("free.dat.*copy-spelling"));
        Assert.That(() => Fit(folder["run.dat"], slow), Throws.TypeOf<BadInputException>().With.Message.Match("slow.dat.*one set-up"));
    }

    [Test]
    public void NeedsAsManySequencesAsTheRealPeople()
    {
        var people = PersonFiles.FindAll(Enumerable.Range(8, 6).Select(number => Repository.Shared($"recordings/lini{number:00}")));
        var sequences = Cohort.Each(people, (files, index) =>
        {
            var person = files.Scan(new());
            var standIn = new StandIn(PersonModel.Fit(person.Recordings), index);
            return (Real: Needed(new()), Copy: Needed(new() { Person = standIn }));

            double Needed(ReplayOptions options) => Trial.Replay(person, "LabelledCharacters=2", options).Skip(2).Sequences();
        });

        // So few letters leave a wider margin than the scenario, which holds all thirteen people to 10%.
        Assert.That(sequences.Sum(each => each.Copy), Is.EqualTo(sequences.Sum(each => each.Real)).Within(20).Percent);
    }

    private static PersonModel Fit(params string[] files) => PersonModel.Fit([.. files.Select(file => Recording.Scan(file))]);

    // What attention adds at Pz in the second after a lone target.
    private static double[] Response(Func<double, IPerson> person)
    {
        double[] added = [.. Eeg(person(1)).Zip(Eeg(person(0)), (attending, away) => attending - away)];
        return [.. Enumerable.Range(0, 256).Select(lag => added.Where((_, sample) => sample % 512 == lag).Average())];
    }

    private static double[] Eeg(IPerson person)
    {
        var oracle = new Oracle();
        using var module = new DirectLink(oracle);
        using var application = new ApplicationLink(new Flasher(64, [.. Enumerable.Repeat(41, 50)]));
        var lab = new RingLab(module, application, person);
        lab.Parameters.Set("ChannelNames", "Pz");
        lab.SetConfig();
        lab.Run();
        return [.. oracle.FirstChannel.Select(value => (double)value)];
    }

    private string Record(string name, double attention = 1, string settings = "")
    {
        using var link = new DirectLink(new Oracle { Score = (_, _) => 1 });
        var lab = new SimulatedLab(link, new() { Attention = attention });
        lab.Parameters.Set("ChannelNames", "Cz Pz PO7 PO8");
        lab.Parameters.Load(Labs.Settings(settings));
        lab.SetConfig();
        lab.Run(Text, new() { DataFile = folder[name] });
        return folder[name];
    }
}
