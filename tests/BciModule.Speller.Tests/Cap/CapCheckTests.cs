using BciModule.Protocol;

namespace BciModule.Speller.Tests.Cap;

/// <summary>Real EEG from four kinds of amplifier, with each fault added.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed class CapCheckTests
{
    private const int Spoiled = 4, Neighbour = 3;
    private const double Deadline = 5;

    private static readonly string[] People =
        ["recordings/bci2000-sample", "recordings/wadsworth", "other-labs/gtec01", "other-labs/emotiv03"];

    // What becomes of a value, given the time and a draw from the standard normal distribution; and the words for it.
    private static readonly Dictionary<string, (Func<float, double, float, float> Spoil, string Words)> Faults = new()
    {
        ["flat"] = ((_, _, _) => 0, "flat"),
        ["shorted"] = ((_, _, noise) => 0.1f * noise, "flat"),
        ["railed"] = ((_, _, _) => -250_000, "railed, at -250000 µV"),
        ["clipping"] = ((value, time, _) => Math.Clamp(value + (30_000 * (float)double.SinPi(6 * time)), -3276.8f, 3276.7f), "railed"),
        ["50 Hz"] = ((value, time, _) => value + (550 * (float)double.SinPi(100 * time)), "mains hum, at 5"),
        ["59.9 Hz"] = ((value, time, _) => value + (150 * (float)double.SinPi(119.8 * time)), "mains hum, at 1"),
        ["noise"] = ((value, _, noise) => value + (150 * noise), "noisy"),
        ["NaN"] = ((_, _, _) => float.NaN, "not a number"),
    };

    private static IEnumerable<string> FaultNames => Faults.Keys;

    [Test]
    public void NoCleanRecordingRaisesAWarning([Values("recordings", "other-labs", "idle", "captures")] string collection)
    {
        var folders = Directory.GetFiles(Repository.Shared(collection), "*.dat", SearchOption.AllDirectories)
            .Order().GroupBy(Path.GetDirectoryName);
        Assert.That(folders, Is.Not.Empty);
        foreach (var person in folders)
        {
            var cap = person.Aggregate(new RecordedCap(), (day, run) => day.Play(run));
            Assert.That(cap.Warnings.Concat(cap.Lines), Is.Empty, person.Key);
            Assert.That(cap.Changes, Is.Empty, person.Key);
        }
    }

    [Test]
    public void ABadElectrodeIsNamedWithinFiveSeconds(
        [ValueSource(nameof(People))] string person, [ValueSource(nameof(FaultNames))] string fault, [Values(0, 10.3)] double from)
    {
        var (spoil, random) = (Faults[fault].Spoil, new Random(1));
        var cap = Play(person, from, (sample, time) => sample[Spoiled] = spoil(sample[Spoiled], time, Normal(random)));
        AssertNamed(cap, $"Channel {cap.Channels[Spoiled]}: {Faults[fault].Words}", CapFault.SomeElectrodes, from);
    }

    [Test]
    public void AFailedCapIsNamedWithinFiveSeconds(
        [ValueSource(nameof(People))] string person, [ValueSource(nameof(FaultNames))] string fault, [Values(0, 10.3)] double from)
    {
        var (spoil, random) = (Faults[fault].Spoil, new Random(1));
        var cap = Play(person, from, (sample, time) =>
        {
            foreach (ref float value in sample)
            {
                value = spoil(value, time, Normal(random));
            }
        });

        // Moderate hum is named, but the decoder spells through it.
        var state = fault == "59.9 Hz" ? CapFault.SomeElectrodes : CapFault.Failed;
        AssertNamed(cap, $"Channels {string.Join(", ", cap.Channels)}: {Faults[fault].Words}", state, from);
    }

    [Test]
    public void ABridgeNamesBothElectrodes([ValueSource(nameof(People))] string person, [Values(0, 0.1f)] float ownNoise)
    {
        var random = new Random(1);
        var cap = Play(person, 0, (sample, _) =>
        {
            float shared = (sample[Neighbour] + sample[Spoiled]) / 2;
            (sample[Neighbour], sample[Spoiled]) = (shared + (ownNoise * Normal(random)), shared + 40 + (ownNoise * Normal(random)));
        });
        AssertNamed(cap, $"Channels {cap.Channels[Neighbour]}, {cap.Channels[Spoiled]}: bridged", CapFault.SomeElectrodes, 0);
    }

    [Test]
    public void AnElectrodeThatSwaysIsNoisy([ValueSource(nameof(People))] string person)
    {
        var cap = Play(person, 0, (sample, time) => sample[Spoiled] += 800 * (float)double.SinPi(2.2 * time));
        AssertNamed(cap, $"Channel {cap.Channels[Spoiled]}: noisy", CapFault.SomeElectrodes, 0);
    }

    [Test]
    public void ACapUnlikeTheLastGoodDayIsNamed(
        [Values("recordings/wadsworth", "other-labs/lockedin02")] string person, [Values(8, 0.12f)] float gain)
    {
        string path = FirstRun(person);
        var cap = new RecordedCap().Play(path, seconds: 30).Play(path, Amplify, Deadline);
        Assert.That(cap.Warnings, Has.Exactly(1).Items.And.All.Contains(gain > 1 ? "times larger" : "times smaller"));
        Assert.That(cap.Changes.Select(change => change.Fault), Is.EqualTo([CapFault.SomeElectrodes]));
        Assert.That(new RecordedCap().Play(path, Amplify, 10).Warnings, Is.Empty, "with no good day to compare with");

        void Amplify(Span<float> sample, double _) => System.Numerics.Tensors.TensorPrimitives.Multiply(sample, gain, sample);
    }

    [Test]
    public void InputsWithoutElectrodesAreALineAndNoWarning()
    {
        var random = new Random(1);
        var cap = Play("recordings/wadsworth", 0, (sample, _) =>
        {
            foreach (ref float value in sample[1..5])
            {
                value = sample[0] + (0.1f * Normal(random));
            }
        });
        Assert.That(cap.Lines, Has.Exactly(1).Items.And.All.StartWith($"Channels {string.Join(", ", cap.Channels[..5])}: the same signal"));
        Assert.That(cap.Warnings.Count + cap.Changes.Count, Is.Zero);
    }

    [Test]
    public void AFaultIsRenamedOnlyForAWorseOneThatLasts()
    {
        var cap = new RecordedCap().Play(FirstRun(People[0]), Spoil, seconds: 20);
        Assert.That(cap.Warnings.Select(line => line.Split(": ")[1][..4]), Is.EqualTo(["main", "flat"]));

        static void Spoil(Span<float> sample, double time) =>
            sample[Spoiled] = time > 12 ? 0 : time is > 6 and < 6.5 ? float.NaN : sample[Spoiled] + (500 * (float)double.SinPi(100 * time));
    }

    [Test]
    public void AMendedElectrodeIsClearedAndARelapseIsNoSecondWarning()
    {
        var cap = new RecordedCap().Play(FirstRun(People[0]), (sample, time) => sample[Spoiled] *= time % 20 < 10 ? 0 : 1, seconds: 30);
        Assert.That(
            cap.Changes.Select(change => change.Fault), Is.EqualTo([CapFault.SomeElectrodes, CapFault.None, CapFault.SomeElectrodes]));
        Assert.That(cap.Changes[1].Seconds, Is.InRange(10, 10 + Deadline));
        Assert.That(cap.Warnings, Has.Count.EqualTo(1));
        Assert.That(cap.Lines, Is.EqualTo([$"Channel {cap.Channels[Spoiled]}: the cap check finds no fault now.", cap.Warnings[0]]));
    }

    [Test]
    public void BlinksAndACoughAreNoFault([ValueSource(nameof(People))] string person)
    {
        var random = new Random(1);
        var cap = Play(person, 0, (sample, time) =>
        {
            sample[0] += 300 * (float)Math.Exp(-Math.Pow(((time % 1.1) - 0.5) / 0.06, 2));
            foreach (ref float value in time is > 4 and < 5.2 ? sample : [])
            {
                value += 400 * Normal(random);
            }
        });
        Assert.That(cap.Warnings, Is.Empty);
    }

    [Test]
    [NonParallelizable]
    public void TheBlocksThreadAllocatesNothingWhileFaultsComeAndGo()
    {
        var cap = Play(People[1], 0, (sample, time) => (sample[0], sample[2]) = (time < 4 ? 0 : sample[0], sample[1]));
        Assert.That((cap.Warnings.Count, cap.Lines.Count, cap.Allocated), Is.EqualTo((2, 1, 0)));
    }

    private static string FirstRun(string person) => Directory.GetFiles(Repository.Shared(person), "*.dat").Min()!;

    private static float Normal(Random random) => (float)MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    private static RecordedCap Play(string person, double from, RecordedCap.Spoiler spoil) =>
        new RecordedCap().Play(FirstRun(person), (sample, time) => (time >= from ? spoil : null)?.Invoke(sample, time), from + 10);

    private static void AssertNamed(RecordedCap cap, string start, CapFault fault, double from)
    {
        Assert.That(cap.Warnings, Has.Exactly(1).Items.And.All.StartWith(start));
        Assert.That(cap.Changes.Select(change => change.Fault), Is.EqualTo([fault]));
        Assert.That(cap.Changes[0].Seconds, Is.InRange(from, from + Deadline));
    }
}
