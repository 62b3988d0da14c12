using System.Collections.Concurrent;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Speller.Learning;
using BciModule.Speller.Profiles;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Blocks;

/// <summary>Spells a few characters of noise at the first Set Config, so that no real block has to wait for the compiler.</summary>
internal sealed class WarmUp : IOperator
{
    private const int Characters = 3;
    private const int MostBlocks = 2000;

    // Each decoder, with each application and way of stopping.
    private static readonly ConcurrentDictionary<(DecoderKind, Type, bool), bool> Done = [];

    public static void Run(LearningSettings real, Preflight preflight)
    {
        if (!Done.TryAdd((real.Decoder, real.Paradigm.GetType(), real.Paradigm.Stopping is null), true))
        {
            return;
        }

        var settings = real with { Paradigm = real.Paradigm.Shortened(), Prior = null, Learns = true };
        using var session =
            new LearningSession(settings, new Subject(settings, Profile.Empty(settings), null), null, null, new WarmUp(), _ => { });
        Play(session.Filter, settings.Paradigm, preflight);
    }

    public string CurrentValue(string parameter) => "";

    public void Log(string text)
    {
    }

    public void Warn(string text)
    {
    }

    public Display OpenDisplay(string id, SignalProperties properties) => new(id, properties);

    private static void Play(ISignalFilter filter, Paradigm paradigm, Preflight preflight)
    {
        var (input, output) = (preflight.Input.CreateSignal(), filter.Output.CreateSignal());
        var random = new Random(1);
        var states = new StateBlock(preflight.States.VectorLength, input.Elements + 1);
        int interval = paradigm.Interval.Shortest, flashing = paradigm.Largest.Flashes * interval;
        int length = flashing + paradigm.Deadline + 1;
        states.Set(paradigm.States.Running, 1);
        filter.StartRun();
        for (int block = 0; block < Math.Min(MostBlocks, Characters * length); block++)
        {
            int at = block % length;
            int? flash = at < flashing && at % interval == 0 ? at / interval : null;
            var phase = at < flashing ? PhaseInSequence.Sequence
                : at + 1 < length ? PhaseInSequence.PostSequence
                : PhaseInSequence.PreSequence;
            states.Set(paradigm.States.Phase, (uint)phase);
            states.Set(paradigm.States.Pause, 0);
            states.Set(preflight.States["StimulusBegin"], flash is null ? 0 : 1u);
            paradigm.Rehearse(states, flash);
            foreach (ref float value in input.Values)
            {
                value = random.NextSingle();
            }

            filter.Process(input, states, output);
        }

        filter.StopRun(new BlockTiming(TimeSpan.Zero));
    }
}
