using System.Buffers;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Modules;

/// <summary>What a signal-processing module computes, apart from its sockets. No two calls on it or on its filter overlap.</summary>
public interface ISignalProcessor
{
    /// <summary>The parameters to publish, with their defaults.</summary>
    IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>The states to publish.</summary>
    IReadOnlyList<StateDefinition> States { get; }

    /// <summary>
    /// Handles Set Config: returns a filter that is ready to run, or null after reporting errors to <paramref name="preflight"/>.
    /// </summary>
    ISignalFilter? Configure(Preflight preflight, IOperator output);
}

/// <summary>A configured processor. It serves any number of runs, until the next Set Config.</summary>
public interface ISignalFilter
{
    /// <summary>The shape of what <see cref="Process"/> writes.</summary>
    SignalProperties Output { get; }

    /// <summary>Called before a run's first block, on the thread that will process its blocks.</summary>
    void StartRun();

    /// <summary>Answers one block: fills <paramref name="output"/>, and writes the module's own states into every sample.</summary>
    void Process(Signal input, StateBlock states, Signal output);

    /// <summary>Called after a run's last block has been sent on, or when a peer is lost during a run.</summary>
    void StopRun(BlockTiming timing);
}

/// <summary>The person at the Operator. Any thread may call, and no call waits for the network.</summary>
public interface IOperator
{
    /// <summary>The present value of a parameter. Some, such as <c>SubjectRun</c>, change without a Set Config.</summary>
    string CurrentValue(string parameter);

    /// <summary>Writes a line in the log.</summary>
    void Log(string text);

    /// <summary>Writes a warning, which brings the log to the front.</summary>
    void Warn(string text);

    /// <summary>Opens a visualisation window, or gives the one with this <paramref name="id"/> a new shape.</summary>
    Display OpenDisplay(string id, SignalProperties properties);

    /// <summary>Sends the messages of an <see cref="OperatorWindow"/>, where there is a real Operator and it keeps up.</summary>
    internal void Send(Action<IBufferWriter<byte>> write)
    {
    }
}
