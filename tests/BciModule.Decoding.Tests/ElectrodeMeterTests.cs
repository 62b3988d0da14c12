using BciModule.Decoding.Cap;
using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Tests;

public class ElectrodeMeterTests
{
    [Test]
    public void HumAndNoiseOfKnownSizeAreMeasuredOnALargeDriftingOffset(
        [Values(110, 128, 250, 256, 600, 4800)] int rate, [Values(50, 60)] int mains, [Values(1, 7, 1000)] int blockSamples)
    {
        var (meter, random, readings) = (new ElectrodeMeter(1, rate), new Random(1), new List<Reading>());
        var samples = Enumerable.Range(0, (int)(16.4 * rate)).Select(i => (float)(
            200_000 + (500.0 * i / rate) + (80 * Math.Sin((2 * Math.PI * mains * i / rate) + 1)) + Normal.Sample(random, 0, 10)));
        foreach (float[] block in samples.Chunk(blockSamples))
        {
            for (int next = 0; meter.Fill(block, ref next);)
            {
                readings.Add(meter.Readings[0]);
            }
        }

        Assert.That(readings, Has.Count.EqualTo(20));
        Assert.That(readings.Average(each => each.Hum), Is.EqualTo(80).Within(2));
        Assert.That(readings.Average(each => each.Swing), Is.EqualTo(10).Within(0.7));
        Assert.That(readings.Average(each => each.Amplitude), Is.InRange(8, 10));
    }

    [Test]
    public void NoiseIsSoundAtEveryRateAndNumberOfChannels([Values(32, 55, 60, 100, 120, 512)] int rate, [Values(1, 2, 3, 64)] int channels)
    {
        var (check, random) = (new CapCheck(rate, new float[channels]), new Random(1));
        float[] block = [.. Enumerable.Range(0, 20 * rate * channels).Select(_ => (float)Normal.Sample(random, 0, 10))];
        for (int next = 0; check.Follow(block, ref next, isFlashing: true);)
        {
            Assert.That(check.Findings.ToArray(), Has.All.EqualTo(default(ElectrodeFinding)));
        }

        Assert.That(check.AmplitudeToday(0), Is.InRange(5, 10));
    }
}
