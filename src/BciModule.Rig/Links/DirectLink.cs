using System.Diagnostics;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Links;

/// <summary>Calls a processor on the caller's thread, with no sockets between. The caller still owns the processor.</summary>
public sealed class DirectLink(ISignalProcessor processor) : ModuleLink, IOperator
{
    private ParameterSet current = [];
    private ISignalFilter? filter;
    private StateField running;
    private TimeSpan blockDuration;
    private bool inRun;

    public override IReadOnlyList<Parameter> Parameters => processor.Parameters;

    public override IReadOnlyList<StateDefinition> States => processor.States;

    /// <summary>How long the blocks of the latest run took.</summary>
    public BlockTiming Timing { get; private set; } = new(TimeSpan.Zero);

    /// <summary>The visualisation windows that the module has opened.</summary>
    public Dictionary<string, SignalProperties> Displays { get; } = [];

    public override SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input)
    {
        StopRun();
        current = new(parameters);
        var preflight = new Preflight(current, states, input);
        (running, blockDuration) = (states["Running"], TimeSpan.FromSeconds(preflight.BlockSeconds));
        filter = processor.Configure(preflight, this);
        Conclude(preflight, isAccepted: filter is not null);
        return filter!.Output;
    }

    public override void Exchange(Signal input, StateBlock states, Signal output)
    {
        var ready = filter ?? throw new InvalidOperationException("A block needs a successful Set Config.");
        bool isRunning = states.Get(running) != 0;
        if (isRunning && !inRun)
        {
            (inRun, Timing) = (true, new(blockDuration));
            ready.StartRun();
        }

        if (inRun)
        {
            long arrival = Stopwatch.GetTimestamp();
            ready.Process(input, states, output);
            Timing.Add(Stopwatch.GetElapsedTime(arrival));
        }

        if (!isRunning)
        {
            StopRun();
        }
    }

    string IOperator.CurrentValue(string parameter) => current.Text(parameter);

    void IOperator.Log(string text) => Note(text, isWarning: false);

    void IOperator.Warn(string text) => Note(text, isWarning: true);

    Display IOperator.OpenDisplay(string id, SignalProperties properties) => new(id, Displays[id] = properties);

    protected override void Close() => StopRun();

    private void StopRun()
    {
        if (inRun)
        {
            inRun = false;
            filter?.StopRun(Timing);
        }
    }
}
