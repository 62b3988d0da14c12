using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Protocol;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Settings;
using BciModule.Speller.Stock;

namespace BciModule.Speller.P3Speller;

/// <summary>
/// Follows P3Speller, or StimulusPresentation, which keeps the same clock. It asks the decoder whenever an answer is due, and gets that
/// answer to the speller in time. What the answer is, it leaves to the decoder.
/// </summary>
internal sealed class P3SpellerFilter(P3SpellerParadigm paradigm, FilterParts parts) : ISignalFilter
{
    // FilePlayback shows the module a recording's flashes a block after the live speller's own, and results must be in time even so.
    private const int SpareBlocksOfAFixedCount = 2;

    private readonly SpellerStates fields = paradigm.States;
    private readonly TrialCutter cutter = parts.Cutter;
    private readonly TrialDecoder decoder = parts.Decoder;
    private readonly P3SpellerText text = (P3SpellerText)parts.Text!;
    private readonly FlashClassifier? classifier = paradigm.Teaching.Classifier;
    private readonly SpellerClock clock = new(paradigm, parts.BlockSeconds);
    private readonly ResultQueue results = new(paradigm.Menus.Max(menu => menu.Results));
    private readonly CharacterPause rest =
        new(paradigm.Stopping is null ? default : paradigm.States.Pause, (int)Math.Round(paradigm.PauseSeconds / parts.BlockSeconds));

    private bool allAreQueued;
    private bool spellerKeepsResults;
    private int spareBlocks;

    // Under dynamic stopping, the flashes that may still pass between a verdict and its selection; null if none is awaited.
    private int? patience;
    private bool spellerHoldsPrior;
    private (uint Confidence, uint Target) shown;

    public SignalProperties Output { get; } =
        new("Log odds", new(1), new(1), new(0, parts.BlockSeconds, "s", 0, 0), new(0, 1, "", -20, 20));

    private Decider Decider => decoder.Decider;

    private SpellerMenu Menu => paradigm.Menus[decoder.Buffer!.Screen.Number];

    private TrialRole Role => text.RoleOf(decoder.Buffer!.Screen.Number);

    public void StartRun()
    {
        cutter.Reset();
        results.Clear();
        rest.StartRun();
        classifier?.DropPending();
        (spellerHoldsPrior, shown, patience, decoder.HasClassifier) = (false, default, null, classifier is not null);

        // Spare blocks cost EEG after every pass, so there are none where a late verdict only delays the letter.
        spellerKeepsResults = paradigm.Gapless?.KeepsResults(parts.Operator) == true;
        spareBlocks = paradigm.Stopping is null ? SpareBlocksOfAFixedCount : spellerKeepsResults ? 0 : 1;
        decoder.StartRun();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        bool isPaused = states.Get(fields.Pause) != 0;
        decoder.StreamSeconds += parts.BlockSeconds;
        clock.Tick((PhaseInSequence)states.Get(fields.Phase), isPaused);
        if (cutter.FindOnset(states, input) is >= 0 and var onset)
        {
            OnFlash(states, onset);
        }

        var buffer = decoder.Buffer;
        cutter.Process(input, buffer);
        if (cutter.Timed is var (flash, sample))
        {
            classifier?.Begin(sample, flash);
        }

        classifier?.Process(input, buffer?.ClassifierScores);
        if (buffer is not null && clock.Phase != PhaseInSequence.Sequence)
        {
            NoteSelection(buffer, states.Get(fields.Selected));
        }

        if (buffer is { Result: not null })
        {
            FinishOnceComplete(buffer);
        }
        else if (buffer is not null && clock.IsBrokenOff)
        {
            results.Clear();
            Finish();
        }
        else if (buffer is not null && !isPaused)
        {
            Decode(buffer);
        }

        // A paused speller ignores results.
        var (code, score) = isPaused ? default : results.Take();
        output.Values[0] = score;
        states.Set(fields.CodeResult, (uint)code);
        states.Set(fields.TypeResult, code > 0 && decoder.Buffer?.WasTarget(code) == true ? 1u : 0);
        states.Set(fields.Confidence, shown.Confidence);
        states.Set(fields.BestTarget, shown.Target);
        rest.Process(states, states.Get(fields.Running) == 0 ? PhaseInSequence.None : clock.Phase);
    }

    public void StopRun(BlockTiming timing)
    {
        Finish();
        if (decoder.StopRun())
        {
            parts.RunEnded(timing);
        }
    }

    private void OnFlash(StateBlock states, int onset)
    {
        if (patience is not null && AwaitsLateSelection(decoder.Buffer!))
        {
            clock.Flash();
            return;
        }

        if (decoder.Buffer is not { Result: null } buffer)
        {
            Finish();
            cutter.Begin(buffer = decoder.Begin(), states);
            clock.BeginTrial(Menu);
            results.Clear();
            (allAreQueued, shown) = (false, default);
            if (spellerKeepsResults)
            {
                results.QueueTie(Menu);
            }
        }

        clock.Flash();
        cutter.AddFlash(buffer, states, onset);
    }

    // The flashes have gone on after a verdict, so it was late. The speller has it now, and will select at the end of this pass.
    private bool AwaitsLateSelection(TrialBuffer buffer)
    {
        if (!buffer.Faults.HasFlag(TimingFaults.LateVerdict))
        {
            buffer.Faults |= TimingFaults.LateVerdict;
            spareBlocks++;
        }

        if (patience-- > 0)
        {
            return true;
        }

        buffer.Result = buffer.Result!.Value with { Typed = null };
        return false;
    }

    private void Decode(TrialBuffer buffer)
    {
        decoder.Follow();
        int winners = ResultQueue.WinningCodes(Menu.ResultLayout);

        // No verdict comes before the last flash.
        int needed = Math.Min(winners + spareBlocks, paradigm.Deadline);
        bool endsPass = clock.EndsPass(paradigm.Stopping is null ? winners : needed) && buffer.BestAfterPass.Count < clock.Passes;
        if (paradigm.Stopping is null)
        {
            AnswerByDeadline(buffer, needed, notesPass: endsPass && clock.FlashesLeft > 0);
        }
        else if (endsPass)
        {
            Assess();
            Answer(buffer, Decider.Decide(paradigm.Stopping, clock.Passes, Role));
        }
    }

    private void AnswerByDeadline(TrialBuffer buffer, int needed, bool notesPass)
    {
        if (clock.BlocksLeft <= needed)
        {
            Assess();
            Answer(buffer, Decision.Select);
        }
        else if (clock.BlocksLeft <= needed + Menu.Results && !allAreQueued)
        {
            Assess();
            results.QueueAll(Menu, Decider.LogPosterior, Decider.Best);
            allAreQueued = true;
        }
        else if (notesPass)
        {
            Assess();
        }

        if (notesPass)
        {
            buffer.BestAfterPass.Add(Decider.Best);
        }
    }

    private void Assess()
    {
        var buffer = decoder.Buffer!;
        decoder.Fitted.LogPriors[buffer.Screen.Number].CopyTo(buffer.LogPrior);
        if (spellerHoldsPrior)
        {
            buffer.LogPrior.Fill(-Math.Log(buffer.Layout.Symbols));
        }

        decoder.Assess();
        if (Role == TrialRole.Calibration)
        {
            Decider.Dictate(text.CalibrationSymbol, paradigm.MinimumEvidence + 1);
        }

        shown = ((uint)Math.Round(Decider.Confidence * 10_000), (uint)Decider.Best + 1);
    }

    private void Answer(TrialBuffer buffer, Decision decision)
    {
        buffer.BestAfterPass.Add(Decider.Best);
        if (decision == Decision.Select)
        {
            results.QueueWinners(Menu.ResultLayout, Decider.LogPosterior, Decider.Best, paradigm.MinimumEvidence > 0);
            if (paradigm.Stopping is not null && fields.HoldsSelection)
            {
                patience = Menu.FlashesInPass;
            }
            else
            {
                rest.Request();
            }

            // SelectedTarget has the last word, but is not shown for the last character of every run.
            bool leads = Math.Max(Decider.Margin, ResultQueue.SmallestMargin) >= paradigm.MinimumEvidence;
            Conclude(decision, isTyped: paradigm.Mode != SpellingMode.NeverSelects && leads);
        }
        else if (decision == Decision.GiveUp)
        {
            Conclude(decision, isTyped: false);
        }
    }

    // Settles what will be learned. The buffer may still take the EEG of the last responses.
    private void Conclude(Decision decision, bool isTyped)
    {
        var (buffer, role) = (decoder.Buffer!, Role);
        int? wanted = role == TrialRole.Free ? null : role == TrialRole.Calibration ? text.CalibrationSymbol : buffer.MarkedSymbol();
        bool teaches = wanted is not null && role != TrialRole.Copied;
        buffer.Result = new(Decider.Best, Decider.Confidence, Decider.Conclude(decision, teaches), isTyped ? Decider.Best : null, wanted,
            teaches, role == TrialRole.Calibration, decoder.Fitted.IsTrusted);
        if (teaches)
        {
            text.UseLabel(role);
        }
    }

    private void NoteSelection(TrialBuffer buffer, uint selected)
    {
        if (selected < 1 || selected > Menu.Layout.Symbols)
        {
            return;
        }

        // A click in the speller's TestMode selects without waiting for a verdict.
        if (buffer.Result is null)
        {
            results.Clear();
            Assess();
            Conclude(Decision.Select, isTyped: false);
        }

        var (result, cell) = (buffer.Result!.Value, (int)selected - 1);
        if (result.Typed != cell || patience is not null)
        {
            double odds = Math.Exp(Decider.LogPosterior[cell] - Decider.LogPosterior[result.Best]);
            (buffer.Result, patience) = (result with { Typed = cell, Confidence = result.Confidence * odds }, null);
            rest.Request();
        }
    }

    private void FinishOnceComplete(TrialBuffer buffer)
    {
        if (clock.HasDecided && cutter.IsComplete(buffer) && (patience is null || clock.Phase == PhaseInSequence.None))
        {
            Finish();
        }
    }

    private void Finish()
    {
        if (decoder.Buffer is { } buffer)
        {
            (spellerHoldsPrior, patience) = (paradigm.AccumulatesEvidence && buffer.Result is { Typed: null }, null);
            classifier?.DropPending();
            decoder.Finish();
        }
    }
}
