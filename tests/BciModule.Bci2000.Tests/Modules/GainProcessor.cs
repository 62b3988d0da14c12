using System.Collections.Concurrent;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>Multiplies the signal by <c>Gain</c>, counts a run's blocks in <c>StimulusCodeRes</c>, and notes each phase.</summary>
internal sealed class GainProcessor : ISignalProcessor
{
    public IReadOnlyList<Parameter> Parameters { get; } =
        [Parameter.Parse("Filtering float Gain= 1 1 0 100 // factor"), Parameter.Parse("Filtering int Show= 0 0 0 1 // (boolean)")];

    public IReadOnlyList<StateDefinition> States { get; } = [new("StimulusCodeRes", 16)];

    public ConcurrentQueue<string> Phases { get; } = new();

    /// <summary>Called with each phase's name, and with "block" for each block.</summary>
    public Action<string>? Hook { get; set; }

    public ISignalFilter? Configure(Preflight preflight, IOperator output)
    {
        Note("configure");
        float gain = (float)preflight.Number("Gain", 0, 100);
        var display = preflight.Whole("Show", 0, 1) == 1 ? output.OpenDisplay("GAIN", preflight.Input) : null;
        var count = preflight.RequireState("StimulusCodeRes");
        return preflight.Errors.Count > 0 ? null : new Filter(this, preflight.Input, gain, count, display, output);
    }

    private void Note(string phase)
    {
        Phases.Enqueue(phase);
        Hook?.Invoke(phase);
    }

    private sealed class Filter(GainProcessor owner, SignalProperties shape, float gain, StateField count, Display? display, IOperator log)
        : ISignalFilter
    {
        private uint blocks;

        public SignalProperties Output => shape;

        public void StartRun()
        {
            blocks = 0;
            owner.Note($"start{log.CurrentValue("SubjectRun")}");
        }

        public void Process(Signal input, StateBlock states, Signal output)
        {
            owner.Hook?.Invoke("block");
            for (int i = 0; i < input.Values.Length; i++)
            {
                output.Values[i] = gain * input.Values[i];
            }

            states.Set(count, ++blocks);
            display?.Draw(output.Values);
        }

        public void StopRun(BlockTiming timing) => owner.Note($"stop after {timing.Count}");
    }
}
