using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Links;

/// <summary>
/// A module as the rest of BCI2000 meets it: what it publishes, Set Config, and one answer for each block.
/// </summary>
public abstract class ModuleLink : IDisposable
{
    private const int MostLines = 5000;

    private readonly Queue<string> log = [];
    private readonly Queue<string> warnings = [];

    /// <summary>The module's parameters, with their defaults.</summary>
    public abstract IReadOnlyList<Parameter> Parameters { get; }

    public abstract IReadOnlyList<StateDefinition> States { get; }

    /// <summary>The module's latest log lines; complete once a run's last block has been answered.</summary>
    public IReadOnlyList<string> Log => Copy(log);

    /// <summary>Likewise its warnings.</summary>
    public IReadOnlyList<string> Warnings => Copy(warnings);

    /// <summary>The values that the module set at the latest Set Config, for the later modules and the recording.</summary>
    public IReadOnlyCollection<Parameter> Resolved { get; protected set; } = [];

    /// <summary>Set Config. Returns the shape of the module's output. The states must lie where they lay the first time.</summary>
    /// <exception cref="BadInputException">The module refuses the settings. It stays up.</exception>
    public abstract SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input);

    /// <summary>Passes one block through the module. <c>Running</c> starts and stops runs.</summary>
    public abstract void Exchange(Signal input, StateBlock states, Signal output);

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    protected abstract void Close();

    protected void Note(string text, bool isWarning)
    {
        var lines = isWarning ? warnings : log;
        lock (lines)
        {
            lines.Enqueue(text);
            if (lines.Count > MostLines)
            {
                lines.Dequeue();
            }
        }
    }

    /// <summary>Takes what a module in this process made of Set Config.</summary>
    /// <exception cref="BadInputException">It refused.</exception>
    private protected void Conclude(Preflight preflight, bool isAccepted)
    {
        foreach (string warning in preflight.Warnings)
        {
            Note(warning, isWarning: true);
        }

        Resolved = isAccepted ? preflight.Resolved : throw new BadInputException(string.Join(' ', preflight.Errors));
    }

    private static string[] Copy(Queue<string> lines)
    {
        lock (lines)
        {
            return [.. lines];
        }
    }
}
