using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Evidence;

/// <summary>Follows AdaptiveSpeller: sends the evidence for each cell when it is asked for, and learns from what is selected.</summary>
internal sealed class EvidenceFilter(
    LearningSettings settings, EvidenceStates application, TrialCutter cutter, TrialDecoder decoder, Action<BlockTiming> runEnded)
    : ISignalFilter
{
    private readonly SpellerStates fields = settings.Paradigm.States;
    private readonly float[] answer = new float[EvidenceContract.Channels];

    // The StimulusCode of each flash of the trial whose delay has not been reported yet; otherwise 0.
    private readonly uint[] undelayed = new uint[EvidenceContract.MostFlashes];
    private (int? Cue, int? Wanted, bool IsStandby) asked;
    private bool isFlashing;

    public SignalProperties Output { get; } = EvidenceContract.Signal(settings.Input.BlockSeconds);

    public void StartRun()
    {
        cutter.Reset();
        decoder.StartRun();
        Array.Clear(answer);
        (isFlashing, answer[EvidenceContract.VersionChannel]) = (false, EvidenceContract.Version);
        TellReadiness();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        decoder.StreamSeconds += settings.Input.BlockSeconds;
        bool isInSequence = (PhaseInSequence)states.Get(fields.Phase) == PhaseInSequence.Sequence;
        if (cutter.FindOnset(states, input) is >= 0 and var onset && isInSequence)
        {
            OnFlash(states, onset);
        }

        cutter.Process(input, decoder.Buffer);
        if (decoder.Buffer is { } buffer)
        {
            Follow(buffer, states, isInSequence);
        }

        if (states.Get(application.WantsEvidence) != 0)
        {
            Answer(isInSequence);
        }

        answer.CopyTo(output.Values);
    }

    public void StopRun(BlockTiming timing)
    {
        if (decoder.StopRun())
        {
            runEnded(timing);
        }
    }

    private static int? Cell(uint number, TrialBuffer buffer) => number >= 1 && number <= buffer.Layout.Symbols ? (int)number - 1 : null;

    private void OnFlash(StateBlock states, int onset)
    {
        if (!isFlashing || decoder.Buffer is not { } buffer)
        {
            cutter.Begin(buffer = decoder.Begin(), states);
            Array.Clear(undelayed);
            asked = (Cell(states.Get(application.Cue), buffer), Cell(states.Get(application.Wanted), buffer),
                states.Get(application.Standby) != 0);
            isFlashing = true;
            ClearEvidence();
        }

        if (cutter.AddFlash(buffer, states, onset))
        {
            undelayed[buffer.FlashCount - 1] = states.Get(fields.Code, onset);
        }
    }

    private void Follow(TrialBuffer buffer, StateBlock states, bool isInSequence)
    {
        if (states.Get(application.DelayedFlash) is not 0 and var code
            && undelayed.AsSpan(0, buffer.FlashCount).LastIndexOf(code) is >= 0 and var flash)
        {
            buffer.Delay(flash, (double)states.Get(application.Delay) / EvidenceContract.DelayUnitsPerSecond * Trial.FrameRate);
            undelayed[flash] = 0;
        }

        if (isFlashing && isInSequence)
        {
            decoder.Follow();
            return;
        }

        if (isFlashing)
        {
            Conclude(buffer, states);
        }

        if (states.Get(application.Character) is not 0 and var character)
        {
            buffer.Type(character);
        }
        else if (cutter.IsComplete(buffer))
        {
            decoder.Finish();
        }
    }

    private void Conclude(TrialBuffer buffer, StateBlock states)
    {
        isFlashing = false;
        ClearEvidence();
        if (!asked.IsStandby && buffer.FlashCount > 0)
        {
            double confidence = Math.Min(1, (double)states.Get(application.Confidence) / EvidenceContract.FullConfidence);
            decoder.Accept(Cell(states.Get(fields.Selected), buffer), confidence, asked.Cue, asked.Wanted);
        }
    }

    private void Answer(bool isInSequence)
    {
        // The trial that has just ended is still there while its last responses come in, but says nothing of one that has yet to flash.
        ClearEvidence();
        if (decoder.Buffer is { FlashCount: > 0 } buffer && (isFlashing || !isInSequence))
        {
            decoder.Score();
            for (int cell = 0; cell < buffer.Layout.Symbols; cell++)
            {
                answer[cell] = (float)buffer.LogLikelihood[cell];
            }

            answer[EvidenceContract.FlashesChannel] = buffer.FlashCount;
        }

        TellReadiness();
    }

    private void ClearEvidence() => Array.Clear(answer, 0, EvidenceContract.FlashesChannel + 1);

    private void TellReadiness() => answer[EvidenceContract.ReadyChannel] = decoder.IsReady ? 1 : 0;
}
