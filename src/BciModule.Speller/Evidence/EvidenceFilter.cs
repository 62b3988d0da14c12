using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Protocol;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;

namespace BciModule.Speller.Evidence;

/// <summary>Follows AdaptiveSpeller: sends the evidence for each cell when it is asked for, and learns from what is selected.</summary>
internal sealed class EvidenceFilter(EvidenceParadigm paradigm, FilterParts parts) : ISignalFilter
{
    private readonly RoundStates fields = paradigm.Round;
    private readonly TrialCutter cutter = parts.Cutter;
    private readonly TrialDecoder decoder = parts.Decoder;
    private readonly SelfPacedRounds paced = new(parts.Decoder, parts.Cutter.Capacity);
    private readonly float[] answer = new float[EvidenceSignal.Channels];

    // The StimulusCode of each flash of the trial whose delay has not been reported yet; otherwise 0.
    private readonly uint[] undelayed = new uint[EvidenceSignal.MostFlashes];
    private (int? Cue, int? Wanted, bool IsSelfPaced) asked;
    private int flashesBegun;
    private bool isFlashing;
    private bool hasDeleted;

    public SignalProperties Output { get; } = EvidenceSignal.Properties(parts.BlockSeconds);

    public void StartRun()
    {
        cutter.Reset();
        decoder.StartRun();
        paced.StartRun();
        Array.Clear(answer);
        (isFlashing, hasDeleted, answer[EvidenceSignal.VersionChannel]) = (false, false, EvidenceSignal.Version);
        TellReadiness();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        decoder.StreamSeconds += parts.BlockSeconds;
        bool isInSequence = (PhaseInSequence)states.Get(fields.Phase) == PhaseInSequence.Sequence;
        if (cutter.FindOnset(states, input) is >= 0 and var onset && isInSequence)
        {
            OnFlash(states, onset);
        }

        cutter.Process(input, decoder.Buffer);
        fields.Prior.Receive(states[0]);
        if (decoder.Buffer is { } buffer)
        {
            Follow(buffer, states, isInSequence);
        }

        if (states.Get(fields.WantsEvidence) != 0)
        {
            Answer(isInSequence);
        }

        answer.CopyTo(output.Values);
    }

    public void StopRun(BlockTiming timing)
    {
        if (decoder.StopRun())
        {
            parts.RunEnded(timing);
        }
    }

    private void OnFlash(StateBlock states, int onset)
    {
        if (!isFlashing || decoder.Buffer is not { } buffer)
        {
            cutter.Begin(buffer = decoder.Begin(), states);
            Array.Clear(undelayed);
            asked = (Cell(fields.Cue, states), Cell(fields.Wanted, states), states.Get(fields.SelfPaced) != 0);
            buffer.Round = new() { IsStandby = states.Get(fields.Standby) != 0 };
            paced.Begin(hasDeleted, buffer.Round.IsStandby);
            (isFlashing, hasDeleted, buffer.Gain, flashesBegun) = (true, false, 0, 0);
            ClearEvidence();
        }

        flashesBegun++;
        if (cutter.AddFlash(buffer, states, onset))
        {
            undelayed[buffer.FlashCount - 1] = states.Get(fields.Code, onset);
        }
    }

    private void Follow(TrialBuffer buffer, StateBlock states, bool isInSequence)
    {
        if (paradigm.TakesDelays && states.Get(fields.DelayedFlash) is not 0 and var code
            && undelayed.AsSpan(0, buffer.FlashCount).LastIndexOf(code) is >= 0 and var flash)
        {
            Correct(buffer, flash, states.Get(fields.Delay));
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

        if (states.Get(fields.Typed) is not 0 and var character)
        {
            buffer.Type(character);
            buffer.Gain += RoundStates.Gain(character);
            hasDeleted = buffer.Gain < 0;
        }
        else if (cutter.IsComplete(buffer))
        {
            decoder.Finish();
        }
    }

    private void Correct(TrialBuffer buffer, int flash, uint delay)
    {
        if (delay != RoundStates.NeverShown)
        {
            buffer.Delay(flash, (double)delay / RoundStates.DelayUnitsPerSecond * Trial.FrameRate);
            undelayed[flash] = 0;
        }
        else if (isFlashing || flash > buffer.Round.FirstCounted)
        {
            decoder.Remove(flash);
            Array.Copy(undelayed, flash + 1, undelayed, flash, buffer.FlashCount - flash);
        }
    }

    private void Conclude(TrialBuffer buffer, StateBlock states)
    {
        isFlashing = false;
        ClearEvidence();
        if (buffer.FlashCount == 0)
        {
            return;
        }

        Assess(buffer, takesPrior: true);
        var decider = decoder.Decider;
        int? selected = Cell(fields.Selected, states);
        bool isCued = asked.Cue is not null && selected is not null;
        double confidence = selected is null ? decider.Confidence
            : Math.Min(1, (double)states.Get(fields.Confidence) / RoundStates.FullConfidence);
        buffer.Result = new(selected ?? decider.Best, confidence, selected is null, selected, asked.Cue ?? asked.Wanted,
            isCued, isCued, decoder.Fitted.IsTrusted);
        buffer.Round = buffer.Round with { TookBack = byte.CreateSaturating(states.Get(fields.TookBack)) };
        paced.Conclude(buffer, selected, Attention.Even.Given(decider.LogOddsOfResponse));
    }

    private void Answer(bool isInSequence)
    {
        // The trial that has just ended is still there while its last responses come in, but says nothing of one that has yet to flash.
        ClearEvidence();
        if (decoder.Buffer is { FlashCount: > 0 } buffer && (isFlashing || !isInSequence))
        {
            Assess(buffer, isInSequence);
            for (int cell = 0; cell < buffer.Layout.Symbols; cell++)
            {
                answer[cell] = (float)buffer.LogLikelihood[cell];
            }

            answer[EvidenceSignal.FlashesChannel] = flashesBegun;
        }

        TellReadiness();
    }

    private void Assess(TrialBuffer buffer, bool takesPrior)
    {
        if (takesPrior)
        {
            fields.Prior.CopyTo(buffer.LogPrior);
        }

        if (!asked.IsSelfPaced)
        {
            decoder.Assess();
            return;
        }

        paced.Assess(buffer, isFlashing);
        decoder.Decider.Attention = Attention.Even;
        decoder.Decider.Weigh(buffer.LogPrior, buffer.LogLikelihood, isTrusted: true);
    }

    private int? Cell(StateField field, StateBlock states) => RoundStates.Cell(states.Get(field), decoder.Buffer!.Layout.Symbols);

    private void ClearEvidence() => Array.Clear(answer, 0, EvidenceSignal.FlashesChannel + 1);

    private void TellReadiness() => answer[EvidenceSignal.ReadyChannel] = (int)(decoder.Latest switch
    {
        { SeesSomeone: true } => DecoderReadiness.SeesSomeone,
        { IsTrusted: true } => DecoderReadiness.Ready,
        _ => DecoderReadiness.NotReady,
    });
}
