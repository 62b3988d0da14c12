using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Native;

namespace BciModule.Benchmarks;

/// <summary>A module that computes nothing, at AdaptiveP3's priority: the floor under every round trip.</summary>
internal sealed class EchoModule : ISignalProcessor, ISignalFilter, IDisposable
{
    public const string Verb = "echo";

    private RealTimeScope? priority;

    public IReadOnlyList<Parameter> Parameters => [];

    public IReadOnlyList<StateDefinition> States => [];

    public SignalProperties Output { get; } = new("Echo", new(1), new(1), PhysicalUnit.None, PhysicalUnit.None);

    public ISignalFilter? Configure(Preflight preflight, IOperator output) => this;

    public void StartRun() => priority = new RealTimeScope();

    public void Process(Signal input, StateBlock states, Signal output)
    {
    }

    public void StopRun(BlockTiming timing) => Dispose();

    public void Dispose() => priority?.Dispose();
}
