using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Filters;
using BciModule.Protocol;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Settings;

namespace BciModule.Speller;

/// <summary>
/// Collects characters exactly as a learning decoder would be given them, for studies that fit and score offline. It sends no results.
/// </summary>
public sealed class TrialRecorder(FrontEndDesign design) : ISignalProcessor
{
    private readonly List<(Trial Trial, int? Label)> characters = [];

    public IReadOnlyList<(Trial Trial, int? Label)> Characters => characters;

    public IReadOnlyList<Parameter> Parameters => SpellerParameters.All;

    public IReadOnlyList<StateDefinition> States => SpellerParameters.States;

    public ISignalFilter? Configure(Preflight preflight, IOperator output) =>
        InputSignal.Read(preflight) is { } signal && Paradigm.Read(preflight) is var paradigm && preflight.Errors.Count == 0
            ? new Filter(new TrialCutter([design], signal, paradigm, signal.Channels, new AdaptiveOptions().ResponseSeconds), paradigm,
                characters)
            : null;

    private sealed class Filter(TrialCutter cutter, Paradigm paradigm, List<(Trial, int?)> characters) : ISignalFilter
    {
        private readonly TrialBuffer buffer = cutter.CreateBuffer();
        private bool isFlashing;

        public SignalProperties Output { get; } = new("Nothing", new(1), new(1), PhysicalUnit.None, PhysicalUnit.None);

        public void StartRun() => cutter.Reset();

        public void Process(Signal input, StateBlock states, Signal output)
        {
            if (cutter.FindOnset(states, input) is >= 0 and var onset)
            {
                if (!isFlashing)
                {
                    Keep();
                    cutter.Begin(buffer, states);
                }

                cutter.AddFlash(buffer, states, onset);
            }

            isFlashing = buffer.FlashCount > 0 && (PhaseInSequence)states.Get(paradigm.States.Phase) == PhaseInSequence.Sequence;
            cutter.Process(input, buffer);
        }

        public void StopRun(BlockTiming timing) => Keep();

        private void Keep()
        {
            if (buffer.FlashCount > 0)
            {
                characters.Add((buffer.Trial.Copy(), buffer.MarkedSymbol()));
            }

            buffer.Begin(default);
            isFlashing = false;
        }
    }
}
