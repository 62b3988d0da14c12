using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Benchmarks;

/// <summary>A module that computes nothing: the floor under every round trip.</summary>
internal sealed class EchoModule : ISignalProcessor, ISignalFilter
{
    public const string Verb = "echo";

    public IReadOnlyList<Parameter> Parameters => [];

    public IReadOnlyList<StateDefinition> States => [];

    public SignalProperties Output { get; } = new("Echo", new(1), new(1), PhysicalUnit.None, PhysicalUnit.None);

    public ISignalFilter? Configure(Preflight preflight, IOperator output) => this;

    public void StartRun()
    {
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
    }

    public void StopRun(BlockTiming timing)
    {
    }
}
