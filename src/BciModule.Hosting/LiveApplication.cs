using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Hosting;

/// <summary>An application whose runs are <see cref="LiveRuns"/>.</summary>
internal sealed class LiveApplication(IApplication inner, LiveRuns runs) : IApplication
{
    public IReadOnlyList<Parameter> Parameters => inner.Parameters;

    public IReadOnlyList<StateDefinition> States => inner.States;

    public IApplicationTask? Configure(Preflight preflight, IOperator output) =>
        runs.Configure(preflight, output, inner.Configure) is { } task ? new LiveTask(task, runs) : null;

    private sealed class LiveTask(IApplicationTask inner, LiveRuns runs) : IApplicationTask
    {
        public void StartRun()
        {
            runs.Start();
            inner.StartRun();
        }

        public void Process(Signal input, StateBlock states) => inner.Process(input, states);

        public IReadOnlyDictionary<string, string> StopRun(BlockTiming timing)
        {
            IReadOnlyDictionary<string, string> changed = new Dictionary<string, string>();
            runs.Stop(timing, () => changed = inner.StopRun(timing));
            return changed;
        }
    }
}
