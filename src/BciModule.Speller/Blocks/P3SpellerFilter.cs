using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Speller.Deciding;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Blocks;

/// <summary>
/// Follows P3Speller, or StimulusPresentation, which keeps the same clock. It asks the decoder whenever an answer is due, and gets that
/// answer to the speller in time. What the answer is, it leaves to the decoder.
/// </summary>
internal sealed class P3SpellerFilter : ISignalFilter
{
    // FilePlayback shows the module a recording's flashes a block after the live speller's own, and results must be in time even so.
    private const int SpareBlocksOfAFixedCount = 2;

    private readonly LearningSettings settings;
    private readonly IOperator operatorLink;
    private readonly Paradigm paradigm;
    private readonly SpellerStates fields;
    private readonly TrialCutter cutter;
    private readonly TrialDecoder decoder;
    private readonly Action<BlockTiming> runEnded;
    private readonly SpellerClock clock;
    private readonly ResultQueue results;
    private readonly Rest rest;
    private bool allAreQueued;
    private bool spellerKeepsResults;
    private int spareBlocks;

    // Under dynamic stopping, the flashes that may still pass between a verdict and its selection; null if none is awaited.
    private int? patience;
    private bool spellerHoldsPrior;
    private (uint Confidence, uint Target) shown;

    public P3SpellerFilter(
        LearningSettings settings, TrialCutter cutter, TrialDecoder decoder, IOperator output, Action<BlockTiming> runEnded)
    {
        (this.settings, this.cutter, this.decoder, operatorLink, this.runEnded) = (settings, cutter, decoder, output, runEnded);
        (paradigm, fields) = (settings.Paradigm, settings.Paradigm.States);
        double blockSeconds = settings.Input.BlockSeconds;
        clock = new SpellerClock(paradigm, blockSeconds);
        results = new ResultQueue(paradigm.Menus.Max(menu => menu.Results));
        rest = new Rest(paradigm.Stopping is null ? default : fields.Pause, (int)Math.Round(paradigm.PauseSeconds / blockSeconds));
        Output = new SignalProperties("Log odds", new(1), new(1), new(0, blockSeconds, "s", 0, 0), new(0, 1, "", -20, 20));
    }

    public SignalProperties Output { get; }

    private Decider Decider => decoder.Decider;

    public void StartRun()
    {
        cutter.Reset();
        results.Clear();
        rest.StartRun();
        settings.Classifier?.DropPending();
        (spellerHoldsPrior, shown, patience) = (false, default, null);

        // Spare blocks cost EEG after every pass, so there are none where a late verdict only delays the letter.
        spellerKeepsResults = paradigm.Gapless?.KeepsResults(operatorLink) == true;
        spareBlocks = paradigm.Stopping is null ? SpareBlocksOfAFixedCount : spellerKeepsResults ? 0 : 1;
        decoder.StartRun();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        bool isPaused = states.Get(fields.Pause) != 0;
        decoder.StreamSeconds += settings.Input.BlockSeconds;
        clock.Tick((PhaseInSequence)states.Get(fields.Phase), isPaused);
        if (cutter.FindOnset(states, input) is >= 0 and var onset)
        {
            OnFlash(states, onset);
        }

        var buffer = decoder.Buffer;
        cutter.Process(input, buffer);
        if (cutter.Timed is var (flash, sample))
        {
            settings.Classifier?.Begin(sample, flash);
        }

        settings.Classifier?.Process(input, buffer?.ClassifierScores);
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
            runEnded(timing);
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
            clock.BeginTrial(buffer.Menu);
            results.Clear();
            (allAreQueued, shown) = (false, default);
            if (spellerKeepsResults)
            {
                results.QueueTie(buffer.Menu);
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
        int winners = ResultQueue.WinningCodes(buffer.Menu.ResultLayout);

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
            Answer(buffer, decoder.Decide(paradigm.Stopping, clock.Passes));
        }
    }

    private void AnswerByDeadline(TrialBuffer buffer, int needed, bool notesPass)
    {
        if (clock.BlocksLeft <= needed)
        {
            Assess();
            Answer(buffer, Decision.Select);
        }
        else if (clock.BlocksLeft <= needed + buffer.Menu.Results && !allAreQueued)
        {
            Assess();
            results.QueueAll(buffer.Menu, Decider.LogPosterior, Decider.Best);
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
        decoder.Assess(usePrior: !spellerHoldsPrior);
        shown = ((uint)Math.Round(Decider.Confidence * 10_000), (uint)Decider.Best + 1);
    }

    private void Answer(TrialBuffer buffer, Decision decision)
    {
        buffer.BestAfterPass.Add(Decider.Best);
        if (decision == Decision.Select)
        {
            results.QueueWinners(buffer.Menu.ResultLayout, Decider.LogPosterior, Decider.Best, paradigm.MinimumEvidence > 0);
            if (paradigm.Stopping is not null && fields.HoldsSelection)
            {
                patience = buffer.Menu.FlashesInPass;
            }
            else
            {
                rest.Request();
            }

            // SelectedTarget has the last word, but is not shown for the last character of every run.
            bool leads = Math.Max(Decider.Margin, ResultQueue.SmallestMargin) >= paradigm.MinimumEvidence;
            decoder.Conclude(decision, isTyped: paradigm.Mode != SpellingMode.NeverSelects && leads);
        }
        else if (decision == Decision.GiveUp)
        {
            decoder.Conclude(decision, isTyped: false);
        }
    }

    private void NoteSelection(TrialBuffer buffer, uint selected)
    {
        if (selected < 1 || selected > buffer.Menu.Layout.Symbols)
        {
            return;
        }

        // A click in the speller's TestMode selects without waiting for a verdict.
        if (buffer.Result is null)
        {
            results.Clear();
            Assess();
            decoder.Conclude(Decision.Select, isTyped: false);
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
            settings.Classifier?.DropPending();
            decoder.Finish();
        }
    }
}
