using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Native;

namespace AdaptiveP3.Hosting;

/// <summary>Runs a filter at raised priority, and measures the amplifier's drift meanwhile on a clock that it owns.</summary>
internal sealed class LiveFilter(ISignalFilter inner, double samplingRate, IClock clock, RunFiles files) : ISignalFilter, IDisposable
{
    // Over less time, the jitter of arrivals outweighs a crystal's drift.
    private static readonly TimeSpan ShortestMeasurement = TimeSpan.FromSeconds(30);

    private DriftMeter drift = new(samplingRate);
    private RealTimeScope? priority;

    public SignalProperties Output => inner.Output;

    public void StartRun()
    {
        priority = new RealTimeScope();
        drift = new DriftMeter(samplingRate);
        files.StartRun();
        inner.StartRun();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        drift.Add(input.Elements, clock.Now);
        inner.Process(input, states, output);
    }

    public void StopRun(BlockTiming timing)
    {
        priority?.Dispose();
        inner.StopRun(timing);
        if (drift.Duration >= ShortestMeasurement && drift.PartsPerMillion is { } ppm)
        {
            files.Log($"The amplifier sampled at {samplingRate * (1 + (ppm / 1e6)):0.000} Hz ({ppm:+0;-0;0} ppm) by {clock.Description}.");
        }

        files.StopRun(timing);
    }

    public void Dispose()
    {
        priority?.Dispose();
        clock.Dispose();
    }
}
