using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Speller.Learning;
using BciModule.Speller.Profiles;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Blocks;

/// <summary>Spells a few characters of noise at the first Set Config, so that no real block has to wait for the compiler.</summary>
internal sealed class WarmUp : IOperator
{
    private const int Characters = 3;
    private const int Passes = 2;
    private const int MostBlocks = 2000;

    // One bit for each decoder with each way of stopping.
    private static int done;

    public static void Run(LearningSettings real, Preflight preflight)
    {
        int bit = 1 << ((real.Paper is null ? 0 : 1) + (real.Paradigm.Evidence is not null ? 4 : real.Paradigm.Stopping is null ? 0 : 2));
        if ((Interlocked.Or(ref done, bit) & bit) != 0)
        {
            return;
        }

        var paradigm = real.Paradigm with
        {
            Mode = SpellingMode.Copy,
            Sequences = Passes,
            LitCells = real.Paradigm.Evidence is null ? null : real.Paradigm.LitCells,
            Stopping = real.Paradigm.Stopping is { } rule ? rule with { MaxSequences = Passes } : null,
        };
        var settings = real with { Paradigm = paradigm, LabelledCharacters = Characters - 1, Calibration = [], Prior = null };
        using var session =
            new LearningSession(settings, new Subject(settings, Profile.Empty(settings), null), null, new WarmUp(), _ => { });
        Play(session.Filter, paradigm, preflight);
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
        var menu = paradigm.Menus[paradigm.FirstMenu];
        var random = new Random(1);
        var states = new StateBlock(preflight.States.VectorLength, input.Elements + 1);
        int interval = paradigm.Interval.Shortest, flashing = Passes * menu.FlashesInPass * interval;
        int length = flashing + paradigm.Deadline + 1;
        states.Set(paradigm.States.Running, 1);
        filter.StartRun();
        for (int block = 0; block < Math.Min(MostBlocks, Characters * length); block++)
        {
            int at = block % length, code = at < flashing && at % interval == 0 ? menu.Codes[at / interval % menu.Codes.Length] : 0;
            var phase = at < flashing ? PhaseInSequence.Sequence
                : at + 1 < length ? PhaseInSequence.PostSequence
                : PhaseInSequence.PreSequence;
            states.Set(paradigm.States.Phase, (uint)phase);
            states.Set(paradigm.States.Code, (uint)code);
            states.Set(paradigm.States.Type, code > 0 && menu.Layout.Lights(code, 0) ? 1u : 0);
            states.Set(paradigm.States.Pause, 0);
            states.Set(preflight.States["StimulusBegin"], code > 0 ? 1u : 0);
            paradigm.Evidence?.Rehearse(states, code);
            foreach (ref float value in input.Values)
            {
                value = random.NextSingle();
            }

            filter.Process(input, states, output);
        }

        filter.StopRun(new BlockTiming(TimeSpan.Zero));
    }
}
