using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Modules;

/// <summary>What an application module does, apart from its sockets. No two calls on it or on its task overlap.</summary>
public interface IApplication
{
    /// <summary>The parameters to publish, with their defaults.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The states to publish.</summary>
    IReadOnlyList<StateDefinition> States { get; }

    /// <summary>
    /// Handles Set Config: returns a task that is ready to run, or null after reporting errors to <paramref name="preflight"/>.
    /// </summary>
    IApplicationTask? Configure(Preflight preflight, IOperator output);
}

/// <summary>A configured application. It serves any number of runs, until the next Set Config.</summary>
public interface IApplicationTask
{
    /// <summary>Called before a run's first block, on the thread that will process its blocks.</summary>
    void StartRun();

    /// <summary>
    /// Answers one block by writing the module's own states into every sample. Clearing <c>Running</c> ends the run, and the block
    /// with which the Operator ends one arrives with it cleared. The source waits for the answer, so this must wait for nothing.
    /// </summary>
    void Process(Signal input, StateBlock states);

    /// <summary>Called after a run's last block has been answered, or when a peer is lost during a run.</summary>
    /// <returns>The new values of the parameters that the run changed, such as <c>TextResult</c>.</returns>
    IReadOnlyDictionary<string, string> StopRun(BlockTiming timing);
}
