namespace BciModule.Native.Tests;

public sealed class DriftMeterTests
{
    [TestCase(0, 600)]
    [TestCase(50, 600)]
    [TestCase(-120, 8 * 3600)]
    [TestCase(24_000, 600)]
    public void FindsAPlantedDriftUnderJitter(double ppm, int seconds)
    {
        var random = new Random(1);
        var meter = new DriftMeter(256);
        for (int block = 1; block <= seconds * 32; block++)
        {
            meter.Add(8, TimeSpan.FromSeconds(1e5 + (block * 8 / (256 * (1 + (ppm / 1e6)))) + (0.004 * random.NextDouble())));
        }

        Assert.That(meter.PartsPerMillion, Is.EqualTo(ppm).Within(0.3));
        Assert.That(meter.Duration.TotalSeconds, Is.EqualTo(seconds));
    }

    [Test]
    public void OneBlockTellsNothing()
    {
        var meter = new DriftMeter(256);
        meter.Add(8, TimeSpan.FromSeconds(1));
        Assert.That(meter.PartsPerMillion, Is.Null);
    }

    [Test]
    public void MeasuringAllocatesNothing()
    {
        using var clock = new AudioClock();
        var meter = new DriftMeter(256);
        meter.Add(8, clock.Now);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int block = 0; block < 100; block++)
        {
            meter.Add(8, clock.Now);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
