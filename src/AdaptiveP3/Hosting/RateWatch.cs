using BciModule.Bci2000.Modules;
using BciModule.Native;

namespace AdaptiveP3.Hosting;

/// <summary>Compares the rate at which samples arrive with <c>SamplingRate</c>, on a clock that it owns.</summary>
internal sealed class RateWatch(Preflight setup, IClock clock, IOperator output) : IDisposable
{
    // Crystals differ by hundredths of a percent. At 2%, a response 300 ms after its flash has moved by 6 ms.
    private const double Tolerance = 0.02;

    // No amplifier that is merely set wrongly is this many times too fast.
    private const double PlaybackSpeed = 10;

    // Over less time, one stall of the computer could pass for a wrong rate.
    private static readonly TimeSpan ShortestMeasurement = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan FirstLook = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Stretch = TimeSpan.FromSeconds(2);

    private readonly double nominal = setup.SamplingRate;
    private readonly bool playsAFile = setup.Parameters.Text("PlaybackFileName") != "";
    private DriftMeter drift = new(setup.SamplingRate);
    private bool looked;

    // A wrong rate shows in most stretches of a run, and a stall of the computer in one.
    private (TimeSpan Nominal, TimeSpan Clock)? stretchStart;
    private (int All, int Fast, int Slow) stretches;

    /// <summary>What is wrong with the rate in the latest run; null if nothing is.</summary>
    public string? Warning { get; private set; }

    private double? Speed => drift.Duration >= ShortestMeasurement ? 1 + (drift.PartsPerMillion / 1e6) : null;

    public void StartRun() => (drift, looked, stretchStart, stretches, Warning) = (new DriftMeter(nominal), false, null, default, null);

    /// <summary>Counts a block. A wrong rate is reported early in the run, when there is still time to mend it.</summary>
    public void Add(int samples)
    {
        var now = clock.Now;
        drift.Add(samples, now);
        var start = stretchStart ??= (drift.Duration, now);
        if (drift.Duration - start.Nominal >= Stretch)
        {
            double excess = ((drift.Duration - start.Nominal) / (now - start.Clock)) - 1;
            stretchStart = (drift.Duration, now);
            stretches.All++;
            stretches.Fast += excess > Tolerance / 2 ? 1 : 0;
            stretches.Slow += excess < -Tolerance / 2 ? 1 : 0;
        }

        if (!looked && drift.Duration >= FirstLook)
        {
            looked = true;
            Judge();
        }
    }

    public void StopRun()
    {
        Judge();
        if (Speed is { } speed)
        {
            output.Log(IsPlayback(speed)
                ? $"Blocks came at {speed:0.0} times the speed of real time, as in a playback."
                : $"The amplifier sampled at {nominal * speed:0.00} Hz by {clock.Description}; SamplingRate is {nominal:0.##} Hz.");
        }
    }

    public void Dispose() => clock.Dispose();

    private bool IsPlayback(double speed) => playsAFile || speed >= PlaybackSpeed;

    private void Judge()
    {
        bool warned = Warning is not null;
        Warning = Speed is { } speed && !IsPlayback(speed) && Math.Abs(speed - 1) >= Tolerance
            && 2 * (speed > 1 ? stretches.Fast : stretches.Slow) > stretches.All
            ? $"The amplifier delivers {nominal * speed:0.0} samples a second, {100 * Math.Abs(speed - 1):0}% "
                + $"{(speed > 1 ? "more" : "fewer")} than its SamplingRate of {nominal:0.##} Hz, so flashes and responses are mistimed. "
                + "Check SamplingRate and the amplifier's own setting"
                + (speed > 1 ? "." : ", its connection, and the load on this computer.")
            : null;
        if (Warning is not null && !warned)
        {
            output.Warn(Warning);
        }
    }
}
