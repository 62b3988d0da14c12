using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Speller.Cap;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Tests.Cap;

/// <summary>Plays a recording through the cap check alone, as its source would have sent it, and notes what the operator is told.</summary>
internal sealed class RecordedCap : IOperator, ISignalFilter
{
    private static readonly StateLayout Layout = StateLayout.Place([new("PhaseInSequence", 2), CapFaultState.Definition]);

    /// <summary>Changes one sample of every channel, given the time from Start.</summary>
    public delegate void Spoiler(Span<float> sample, double seconds);

    public List<string> Warnings { get; } = [];

    public List<string> Lines { get; } = [];

    /// <summary>Each new value of the state, with the time of the block that brought it.</summary>
    public List<(double Seconds, CapFault Fault)> Changes { get; } = [];

    public string[] Channels { get; private set; } = [];

    /// <summary>The amplitudes of the last good day, which each play brings up to date.</summary>
    public Dictionary<string, float>? Amplitudes { get; private set; }

    /// <summary>Bytes that the block's thread allocated.</summary>
    public long Allocated { get; private set; }

    SignalProperties ISignalFilter.Output => throw new NotSupportedException();

    public RecordedCap Play(string path, Spoiler? spoil = null, double seconds = double.MaxValue)
    {
        using var reader = DatReader.Open(path);
        var source = new SourceStage(reader.Header.Channels, reader.Header.Parameters);
        var eeg = InputSignal.Read(new Preflight(reader.Header.Parameters, Layout, source.Output))!;
        using var watch = new CapWatch(eeg, Amplitudes, Layout, this, show: null);
        var (filter, block, states) = (watch.Before(this), source.Output.CreateSignal(), new StateBlock(Layout.VectorLength, 1));
        var (sample, state, phase) = (new float[block.Channels], new CapFaultState(Layout), reader.Header.States["PhaseInSequence"]);
        Channels = eeg.Channels;
        filter.StartRun();
        for (long count = 0; count < seconds * eeg.SamplingRate && reader.Read(); count++)
        {
            int at = (int)(count % block.Elements);
            source.Transmit(reader, block, at);
            for (int c = 0; c < sample.Length && spoil is not null; c++)
            {
                sample[c] = block[c][at];
            }

            spoil?.Invoke(sample, count / eeg.SamplingRate);
            for (int c = 0; c < sample.Length && spoil is not null; c++)
            {
                block[c][at] = sample[c];
            }

            if (at + 1 == block.Elements)
            {
                states.Set(Layout["PhaseInSequence"], phase.Read(reader.States));
                long before = GC.GetAllocatedBytesForCurrentThread();
                filter.Process(block, states, block);
                Allocated += GC.GetAllocatedBytesForCurrentThread() - before;
                if (state.Read(states) != Changes.LastOrDefault().Fault)
                {
                    Changes.Add(((count + 1) / eeg.SamplingRate, state.Read(states)));
                }
            }
        }

        filter.StopRun(new(TimeSpan.Zero));
        Amplitudes = watch.Update(Amplitudes);
        return this;
    }

    string IOperator.CurrentValue(string parameter) => "";

    void IOperator.Log(string text) => Lines.Add(text);

    void IOperator.Warn(string text) => Warnings.Add(text);

    Display IOperator.OpenDisplay(string id, SignalProperties properties) => new(id, properties);

    void ISignalFilter.StartRun()
    {
    }

    void ISignalFilter.Process(Signal input, StateBlock states, Signal output)
    {
    }

    void ISignalFilter.StopRun(BlockTiming timing)
    {
    }
}
