using System.Diagnostics;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Links;

/// <summary>Calls an application on the caller's thread. It passes on no signal. The caller still owns the application.</summary>
public sealed class ApplicationLink(IApplication application) : ModuleLink, IOperator
{
    private static readonly SignalProperties Nothing = new("", new(0), new(0), PhysicalUnit.None, PhysicalUnit.None);

    private ParameterSet current = [];
    private IApplicationTask? task;
    private StateField running;
    private TimeSpan blockDuration;
    private bool inRun;

    public override IReadOnlyList<Parameter> Parameters => application.Parameters;

    public override IReadOnlyList<StateDefinition> States => application.States;

    /// <summary>How long the blocks of the latest run took.</summary>
    public BlockTiming Timing { get; private set; } = new(TimeSpan.Zero);

    /// <summary>The parameters that the latest run changed, such as <c>TextResult</c>.</summary>
    public IReadOnlyDictionary<string, string> Changed { get; private set; } = new Dictionary<string, string>();

    public override SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input)
    {
        StopRun();
        current = new(parameters);
        var preflight = Preflight.ForApplication(current, states, input);
        task = application.Configure(preflight, this);
        Conclude(preflight, isAccepted: task is not null);
        (running, blockDuration) = (states["Running"], TimeSpan.FromSeconds(preflight.BlockSeconds));
        return Nothing;
    }

    public override void Exchange(Signal input, StateBlock states, Signal output)
    {
        var ready = task ?? throw new InvalidOperationException("A block needs a successful Set Config.");
        bool isRunning = states.Get(running) != 0;
        if (isRunning && !inRun)
        {
            (inRun, Timing) = (true, new(blockDuration));
            ready.StartRun();
        }

        if (inRun)
        {
            long arrival = Stopwatch.GetTimestamp();
            ready.Process(input, states);
            Timing.Add(Stopwatch.GetElapsedTime(arrival));
        }

        if (!isRunning || states.Get(running, states.Samples - 1) == 0)
        {
            StopRun();
        }
    }

    string IOperator.CurrentValue(string parameter) => current.Text(parameter);

    void IOperator.Log(string text) => Note(text, isWarning: false);

    void IOperator.Warn(string text) => Note(text, isWarning: true);

    Display IOperator.OpenDisplay(string id, SignalProperties properties) => new(id, properties);

    protected override void Close() => StopRun();

    private void StopRun()
    {
        if (inRun && task is not null)
        {
            inRun = false;
            Changed = task.StopRun(Timing);
            foreach (var (name, value) in Changed)
            {
                current.Set(name, value);
            }
        }
    }
}
