using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Hosting;

namespace AdaptiveP3.Hosting;

/// <summary>A filter in <see cref="LiveRuns"/>, whose blocks also pass a <see cref="RateWatch"/> that it owns.</summary>
internal sealed class LiveFilter(ISignalFilter inner, RateWatch rate, LiveRuns runs, Action started) : ISignalFilter, IDisposable
{
    public SignalProperties Output => inner.Output;

    public string? RateWarning => rate.Warning;

    public void StartRun()
    {
        runs.Start();
        started();
        rate.StartRun();
        inner.StartRun();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        rate.Add(input.Elements);
        inner.Process(input, states, output);
    }

    public void StopRun(BlockTiming timing) => runs.Stop(timing, () =>
    {
        rate.StopRun();
        inner.StopRun(timing);
    });

    public void Dispose() => rate.Dispose();
}
