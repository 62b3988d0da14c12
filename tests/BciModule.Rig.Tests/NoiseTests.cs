using BciModule.Bci2000;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;

namespace BciModule.Rig.Tests;

public sealed class NoiseTests
{
    [TestCase(2)]
    [TestCase(1.5)]
    public void AReplayAddsTheFlashedEegBackwards(double factor)
    {
        using var folder = new TemporaryFolder();
        using (var link = new DirectLink(new Oracle()))
        {
            Labs.Small(link).Run("AB", new() { DataFile = folder["run.dat"] });
        }

        var recording = Recording.Scan(folder["run.dat"]);
        float[] clean = Heard(recording, 1), noisy = Heard(recording, factor);

        // A flash comes every 40 samples.
        double[] backwards = [.. recording.Characters
            .Select(character => clean[(int)character.Flashes[0].Onset..((int)character.Flashes[^1].Onset + 40)])
            .SelectMany(stretch => stretch.Select(value => (double)value - stretch.Average())).Reverse()];
        var expected = clean.Select((value, sample) => value + (Math.Sqrt((factor * factor) - 1) * backwards[sample % backwards.Length]));
        Assert.That(noisy, Is.EqualTo(expected).Within(1e-3));
    }

    [Test]
    public void ASimulatedPersonsNoiseGrowsAndTheirResponseDoesNot()
    {
        float[] Eeg(double noise, double attention)
        {
            var oracle = new Oracle();
            using var link = new DirectLink(oracle);
            var lab = new SimulatedLab(link, new() { Noise = noise, Attention = attention });
            lab.Parameters.Load(Labs.Settings("ChannelNames=Cz NumberOfSequences=2"));
            lab.SetConfig();
            lab.Run("A");
            return [.. oracle.FirstChannel];
        }

        float[] quiet = Eeg(1, 0), loud = Eeg(3, 0);
        Assert.That(loud, Is.EqualTo(quiet.Select(value => 3 * value)).Within(0.5));
        Assert.That(Eeg(3, 1).Zip(loud, (a, b) => a - b), Is.EqualTo(Eeg(1, 1).Zip(quiet, (a, b) => a - b)).Within(1e-3));
    }

    [Test]
    public void RefusesAFactorThatCannotBe([Values(0.5, -2, 101, double.NaN, double.PositiveInfinity)] double factor) =>
        Assert.That(() => new ReplayOptions { Noise = factor }, Throws.TypeOf<BadInputException>().With.Message.Contains("from 1 to 100"));

    private static float[] Heard(Recording recording, double noise)
    {
        var oracle = new Oracle();
        using var link = new DirectLink(oracle);
        Replay.Play(link, [recording], new() { Noise = noise });
        return [.. oracle.FirstChannel];
    }
}
