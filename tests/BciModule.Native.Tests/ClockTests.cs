using NAudio;

namespace BciModule.Native.Tests;

public sealed class ClockTests
{
    [Test]
    public void AWaitNeverEndsEarly([Values] bool audio)
    {
        using IClock clock = audio ? new AudioClock() : new SystemClock();
        foreach (double milliseconds in new[] { -5, 0, 0.05, 0.4, 3, 12 })
        {
            var due = clock.Now + TimeSpan.FromMilliseconds(milliseconds);
            clock.WaitUntil(due);
            Assert.That(clock.Now, Is.GreaterThanOrEqualTo(due));
        }
    }

    [Test]
    public void WithoutADeviceTheSystemClockStandsInAndIsNamed()
    {
        using var system = new ManualClock();
        using var clock = new AudioClock(() => throw new MmException(MmResult.BadDeviceId, "waveOutOpen"), system);
        clock.WaitUntil(TimeSpan.FromSeconds(3));
        Assert.That(clock.Now, Is.EqualTo(TimeSpan.FromSeconds(3)));
        Assert.That(clock.Description, Does.StartWith("a manual clock (no audio clock: BadDeviceId"));
    }

    [Test]
    public void TheAudioClockRunsAtTheDevicesRateAndNeverBackwards()
    {
        using var system = new ManualClock();
        using var clock = new AudioClock(() => new Device(() => Math.Floor(system.Now.TotalSeconds * 1.0002 * 100) / 100), system);
        var meter = new DriftMeter(256);
        var last = TimeSpan.Zero;
        for (int block = 1; block <= 20_000; block++)
        {
            system.WaitUntil(TimeSpan.FromSeconds(block / 32.0));
            Assert.That(clock.Now, Is.GreaterThanOrEqualTo(last));
            meter.Add(8, last = clock.Now);
        }

        Assert.That(meter.PartsPerMillion, Is.EqualTo(-200).Within(1));
        Assert.That(clock.Description, Is.EqualTo("the audio device's clock"));
    }

    [Test]
    public void WhenTheDeviceStopsTimeGoesOn([Values] bool throws)
    {
        using var system = new ManualClock();
        double Position() => system.Now.TotalSeconds is <= 2 and var seconds ? seconds
            : throws ? throw new MmException(MmResult.NoDriver, "waveOutGetPosition")
            : 2;
        using var clock = new AudioClock(() => new Device(Position), system);
        for (int second = 1; second <= 5; second++)
        {
            clock.WaitUntil(TimeSpan.FromSeconds(second));
        }

        Assert.That(system.Now, Is.EqualTo(TimeSpan.FromSeconds(5)));
        Assert.That(clock.Description, Does.Contain("no audio clock"));
    }

    [Test]
    public void NoFaultOfADriverGetsOut([Values("open", "position", "jump")] string moment)
    {
        using var system = new ManualClock();
        double Position() => system.Now.TotalSeconds is <= 2 and var seconds ? seconds
            : moment == "jump" ? 9000
            : throw new ObjectDisposedException("handle");
        var clock = new AudioClock(() => moment == "open" ? throw new ArgumentException("format") : new Unplugged(Position), system);
        for (int second = 1; second <= 5; second++)
        {
            system.WaitUntil(TimeSpan.FromSeconds(second));
            Assert.That(clock.Now, Is.EqualTo(system.Now));
        }

        Assert.That(clock.Description, Does.Contain("no audio clock"));
        Assert.That(clock.Dispose, Throws.Nothing);
    }

    private sealed class Unplugged(Func<double> seconds) : IAudioDevice
    {
        public TimeSpan Position => TimeSpan.FromSeconds(seconds());

        public void Dispose() => throw new MmException(MmResult.NoDriver, "waveOutReset");
    }

    private sealed class ManualClock : IClock
    {
        public string Description => "a manual clock";

        public TimeSpan Now { get; private set; }

        public void WaitUntil(TimeSpan time) => Now = time > Now ? time : Now;

        public void Dispose()
        {
        }
    }

    private sealed class Device(Func<double> seconds) : IAudioDevice
    {
        public TimeSpan Position => TimeSpan.FromSeconds(seconds());

        public void Dispose()
        {
        }
    }
}
