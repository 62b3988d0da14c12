using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Native;

namespace AdaptiveP3.Hosting;

/// <summary>Adds to a processor what only a live run has: thread priority, a clock, and files beside the data.</summary>
internal sealed class LiveProcessor(ISignalProcessor inner, RunFiles files) : ISignalProcessor, IDisposable
{
    private LiveFilter? current;

    public IReadOnlyList<Parameter> Parameters => inner.Parameters;

    public IReadOnlyList<StateDefinition> States => inner.States;

    public ISignalFilter? Configure(Preflight preflight, IOperator output)
    {
        bool useAudio = preflight.Whole("AudioClock", 0, 1, absent: 0) == 1;
        files.Configure(output, enabled: preflight.Whole("SaveRunReport", 0, 1, absent: 1) == 1);
        if (inner.Configure(preflight, files) is not { } filter || preflight.Errors.Count > 0)
        {
            return null;
        }

        foreach (string warning in preflight.Warnings)
        {
            files.RecordWarning(warning);
        }

        // Opening a sound card and loading the system's libraries are too slow for a run's first block, so both happen here.
        current?.Dispose();
        IClock clock = useAudio ? new AudioClock() : new SystemClock();
        using (var trial = new RealTimeScope())
        {
            files.Log($"{Program.Name} {Program.Version}: blocks will run with {string.Join(", ", trial.Notes)}.");
        }

        if (useAudio)
        {
            files.Log($"Drift is measured against {clock.Description}.");
        }

        return current = new LiveFilter(filter, preflight.SamplingRate, clock, files);
    }

    public void Dispose() => current?.Dispose();
}
