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
    private readonly LearningSettings settings;
    private readonly Paradigm paradigm;
    private readonly SpellerStates fields;
    private readonly TrialCutter cutter;
    private readonly TrialDecoder decoder;
    private readonly Action<BlockTiming> runEnded;
    private readonly SpellerClock clock;
    private readonly ResultQueue results;
    private readonly Rest rest;
    private bool losersAreQueued;
    private bool spellerHoldsPrior;
    private (uint Confidence, uint Target) shown;

    public P3SpellerFilter(LearningSettings settings, TrialCutter cutter, TrialDecoder decoder, Action<BlockTiming> runEnded)
    {
        (this.settings, this.cutter, this.decoder, this.runEnded) = (settings, cutter, decoder, runEnded);
        (paradigm, fields) = (settings.Paradigm, settings.Paradigm.States);
        double blockSeconds = settings.Input.BlockSeconds;
        clock = new SpellerClock(paradigm, blockSeconds);
        results = new ResultQueue(paradigm.Menus.Max(menu => menu.ResultLayout.Codes));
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
        (spellerHoldsPrior, shown) = (false, default);
        decoder.StartRun();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        bool isPaused = states.Get(fields.Pause) != 0;
        decoder.StreamSeconds += settings.Input.BlockSeconds;
        clock.Tick((PhaseInSequence)states.Get(fields.Phase), isPaused);
        if (cutter.FindOnset(states) is >= 0 and var onset)
        {
            OnFlash(states, onset);
        }

        var buffer = decoder.Buffer;
        cutter.Process(input, buffer);
        settings.Classifier?.Process(input, buffer?.ClassifierScores);
        if (buffer is { Result: { } result })
        {
            AfterResult(buffer, result, states.Get(fields.Selected));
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
        if (decoder.Buffer is not { Result: null } buffer)
        {
            Finish();
            cutter.Begin(buffer = decoder.Begin(), states);
            clock.BeginTrial(buffer.Menu);
            results.Clear();
            (losersAreQueued, shown) = (false, default);
        }

        clock.Flash();
        if (cutter.AddFlash(buffer, states, onset))
        {
            settings.Classifier?.Begin(onset, buffer.FlashCount - 1);
        }
    }

    private void Decode(TrialBuffer buffer)
    {
        decoder.Follow();
        int winners = ResultQueue.WinningCodes(buffer.Menu.ResultLayout);
        bool endsPass = clock.EndsPass(winners) && buffer.BestAfterPass.Count < clock.Passes;
        if (paradigm.Stopping is null)
        {
            AnswerByDeadline(buffer, winners, notesPass: endsPass && clock.FlashesLeft > 0);
        }
        else if (endsPass)
        {
            Assess();
            Answer(buffer, decoder.Decide(paradigm.Stopping, clock.Passes));
        }
    }

    private void AnswerByDeadline(TrialBuffer buffer, int winners, bool notesPass)
    {
        if (clock.BlocksLeft <= winners)
        {
            Assess();
            Answer(buffer, Decision.Select);
        }
        else if (clock.BlocksLeft <= buffer.Menu.ResultLayout.Codes && !losersAreQueued)
        {
            Assess();
            results.QueueLosers(buffer.Menu, Decider.LogPosterior, Decider.Best);
            losersAreQueued = true;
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
            results.QueueWinners(buffer.Menu.ResultLayout, Decider.LogPosterior, Decider.Best);
            rest.Request();

            // SelectedTarget has the last word, but is not shown for the last character of every run.
            decoder.Conclude(decision, isTyped: paradigm.Mode != SpellingMode.NeverSelects && Decider.Margin >= paradigm.MinimumEvidence);
        }
        else if (decision == Decision.GiveUp)
        {
            decoder.Conclude(decision, isTyped: false);
        }
    }

    private void AfterResult(TrialBuffer buffer, TrialResult result, uint selected)
    {
        if (selected >= 1 && selected <= buffer.Menu.Layout.Symbols)
        {
            buffer.Result = result with { Typed = (int)selected - 1 };
        }

        if (clock.HasDecided && cutter.IsComplete(buffer))
        {
            Finish();
        }
    }

    private void Finish()
    {
        if (decoder.Buffer is { } buffer)
        {
            spellerHoldsPrior = paradigm.AccumulatesEvidence && paradigm.Stopping is null && buffer.Result is { Typed: null };
            settings.Classifier?.DropPending();
            decoder.Finish();
        }
    }
}
