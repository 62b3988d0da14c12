using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Speller.Learning;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Blocks;

/// <summary>
/// The block path of the learning decoders: it follows the speller by counting flashes and blocks, and answers before it decides.
/// </summary>
internal sealed class LearningFilter : ISignalFilter
{
    // A new model takes over this far into an attempt, or at its first assessment if that is sooner.
    private const int TakeoverFrames = 64;
    private const double AbandonAfterSeconds = 2;

    // A trusted decoder learns unless the EEG speaks against a response. One that knows little must see a response, or the
    // guesses of weights that fit nobody would pass for knowledge of the person, and use up their calibration.
    private const double LogOddsOfEmpty = -3;
    private const double LogOddsToBegin = 1;

    private readonly LearningSettings settings;
    private readonly Paradigm paradigm;
    private readonly SpellerStates fields;
    private readonly TrialCutter cutter;
    private readonly Tutor tutor;
    private readonly Person person;
    private readonly Assessor assessor;
    private readonly ResultQueue results;
    private readonly Rest rest;
    private Attempt? attempt;
    private Advice? advice;
    private int flashes;
    private int age;
    private long blocks;
    private bool losersAreQueued;
    private bool spellerHoldsPrior;
    private (uint Confidence, uint Target) shown;

    public LearningFilter(LearningSettings settings, TrialCutter cutter, Tutor tutor, Person person)
    {
        (this.settings, this.cutter, this.tutor, this.person) = (settings, cutter, tutor, person);
        (paradigm, fields) = (settings.Paradigm, settings.Paradigm.States);
        assessor = new Assessor(cutter.Capacity, settings.Classifier is not null);
        results = new ResultQueue(paradigm.Menus.Max(menu => menu.Layout.Codes));
        int restBlocks = (int)Math.Round(paradigm.PauseSeconds / settings.Montage.BlockSeconds);
        rest = new Rest(paradigm.Stopping is null ? default : fields.Pause, restBlocks);
        Output = new SignalProperties("Log odds", new(1), new(1), new(0, settings.Montage.BlockSeconds, "s", 0, 0), new(0, 1, "", -20, 20));
    }

    public SignalProperties Output { get; }

    private double StreamSeconds => blocks * settings.Montage.BlockSeconds;

    public void StartRun()
    {
        cutter.Reset();
        results.Clear();
        rest.StartRun();
        settings.Classifier?.DropPending();
        (blocks, spellerHoldsPrior, shown) = (0, false, default);
        tutor.StartRun();
    }

    public void Process(Signal input, StateBlock states, Signal output)
    {
        blocks++;
        var phase = (Phase)states.Get(fields.Phase);
        bool isPaused = states.Get(fields.Pause) != 0;
        int onset = cutter.FindOnset(states);
        age += isPaused ? 0 : 1;
        if (onset >= 0)
        {
            OnFlash(states, onset);
        }

        cutter.Process(input, attempt);
        settings.Classifier?.Process(input, attempt?.ClassifierScores);
        if (attempt is { Answer: { } answer })
        {
            AfterAnswer(attempt, answer, states.Get(fields.Selected), phase);
        }
        else if (attempt is not null && IsBrokenOff(phase))
        {
            results.Clear();
            Finish();
        }
        else if (attempt is not null && !isPaused)
        {
            Decode(attempt, phase);
        }

        // A paused speller ignores results.
        var (code, score) = isPaused ? default : results.Take();
        output.Values[0] = score;
        states.Set(fields.CodeResult, (uint)code);
        states.Set(fields.TypeResult, code > 0 && attempt?.WasTarget(code) == true ? 1u : 0);
        states.Set(fields.Confidence, shown.Confidence);
        states.Set(fields.BestTarget, shown.Target);
        rest.Process(states, states.Get(fields.Running) == 0 ? Phase.None : phase);
    }

    public void StopRun(BlockTiming timing)
    {
        Finish();
        tutor.StopRun(timing);
    }

    private void OnFlash(StateBlock states, int onset)
    {
        if (attempt is not { Answer: null })
        {
            Finish();
            attempt = tutor.Borrow(StreamSeconds);
            cutter.Begin(attempt, states);
            results.Clear();
            (advice, flashes, losersAreQueued, shown) = (null, 0, false, default);
        }

        (flashes, age) = (flashes + 1, 0);
        if (cutter.AddFlash(attempt, states, onset))
        {
            settings.Classifier?.Begin(onset, attempt.FlashCount - 1);
        }
    }

    private bool IsBrokenOff(Phase phase) =>
        (age > 0 && (phase == Phase.None || (phase == Phase.PreSequence && paradigm.Stopping is null)))
        || (age - Math.Max(paradigm.Interval.Longest, paradigm.Deadline)) * settings.Montage.BlockSeconds > AbandonAfterSeconds;

    private void Decode(Attempt current, Phase phase)
    {
        if (current.Length >= TakeoverFrames)
        {
            TakeAdvice().Scorer?.Follow(current.Trial);
        }

        var menu = current.Menu;
        int winners = ResultQueue.WinningCodes(menu.Layout), pass = menu.Codes.Length, interval = paradigm.Interval.Shortest;
        int flashesLeft = phase == Phase.PostSequence ? 0 : Math.Max(0, (paradigm.Sequences * pass) - flashes);
        bool endsPass = flashes % pass == 0 && age == Math.Max(0, interval - winners) && current.BestAfterPass.Count < flashes / pass;
        if (paradigm.Stopping is { } rule)
        {
            if (endsPass)
            {
                Assess(current);
                Conclude(current, Decide(rule, flashes / pass));
            }

            return;
        }

        // The blocks, this one included, in which a result is sure to be in time. A flash that is overdue may come in the next.
        int blocksLeft = (flashesLeft * interval) + paradigm.Deadline - (flashesLeft > 0 ? Math.Min(age, interval - 1) : age);
        if (blocksLeft <= winners)
        {
            Assess(current);
            Conclude(current, Decision.Select);
        }
        else if (blocksLeft <= menu.Layout.Codes && !losersAreQueued)
        {
            Assess(current);
            results.QueueLosers(menu, assessor.LogPosterior, assessor.Best);
            losersAreQueued = true;
        }
        else if (endsPass && flashesLeft > 0)
        {
            Assess(current);
        }

        if (endsPass && flashesLeft > 0)
        {
            current.BestAfterPass.Add(assessor.Best);
        }
    }

    private Advice TakeAdvice()
    {
        if (advice is null)
        {
            advice = tutor.Advise(StreamSeconds);
            advice.Scorer?.Restart();
        }

        return advice;
    }

    private void Assess(Attempt current)
    {
        assessor.Assess(current, TakeAdvice(), usePrior: !spellerHoldsPrior);
        if (CalibrationSymbol(current) is { } given)
        {
            assessor.Dictate(given, paradigm.MinimumEvidence + 1);
        }

        shown = ((uint)Math.Round(assessor.Confidence * 10_000), (uint)assessor.Best + 1);
    }

    private int? CalibrationSymbol(Attempt current) => current.MenuIndex == paradigm.FirstMenu ? person.NextCalibrationSymbol : null;

    // Whether a character will teach follows from the settings and a count, so its own label plays no part in its verdict.
    private Decision Decide(StoppingRule rule, int passes)
    {
        bool needsAll = CalibrationSymbol(attempt!) is not null || (person.MayBeTaught && !TakeAdvice().IsTrusted);
        bool mustAnswer = needsAll || (paradigm.Mode == SpellingMode.Copy && !TakeAdvice().IsTrusted);
        return passes >= rule.MaxSequences && mustAnswer ? Decision.Select
            : needsAll ? Decision.Continue
            : rule.Decide(passes, assessor.Confidence, assessor.LogOddsOfResponse);
    }

    private void Conclude(Attempt current, Decision decision)
    {
        current.BestAfterPass.Add(assessor.Best);
        if (decision == Decision.Continue)
        {
            return;
        }

        if (decision == Decision.Select)
        {
            results.QueueWinners(current.Menu.Layout, assessor.LogPosterior, assessor.Best);
        }

        if (decision == Decision.Select && paradigm.Stopping is not null)
        {
            rest.Request();
        }

        // SelectedTarget has the last word, but is not shown for the last character of every run.
        bool selects =
            decision == Decision.Select && paradigm.Mode != SpellingMode.NeverSelects && assessor.Margin >= paradigm.MinimumEvidence;
        int? given = CalibrationSymbol(current), wanted = given ?? (paradigm.Mode == SpellingMode.Copy ? current.MarkedSymbol() : null);
        bool teaches = given is not null || (wanted is not null && person.MayBeTaught);
        double needed = TakeAdvice().IsTrusted ? LogOddsOfEmpty : teaches ? double.NegativeInfinity : LogOddsToBegin;
        bool seemsEmpty = decision == Decision.GiveUp || assessor.LogOddsOfResponse < needed;
        person.Count(isCalibration: given is not null, isLabelled: given is null && teaches);
        current.Answer =
            new Answer(assessor.Best, assessor.Confidence, seemsEmpty, selects ? assessor.Best : null, wanted, teaches, given is not null);
    }

    private void AfterAnswer(Attempt current, Answer answer, uint selected, Phase phase)
    {
        if (selected >= 1 && selected <= current.Menu.Layout.Symbols)
        {
            current.Answer = answer with { Typed = (int)selected - 1 };
        }

        bool spellerHasDecided =
            phase is Phase.None or Phase.PreSequence || age > Math.Max(paradigm.Deadline, paradigm.Interval.Longest) + 1;
        if (spellerHasDecided && cutter.IsComplete(current))
        {
            Finish();
        }
    }

    private void Finish()
    {
        if (attempt is not null)
        {
            spellerHoldsPrior = paradigm.AccumulatesEvidence && paradigm.Stopping is null && attempt.Answer is { Typed: null };
            settings.Classifier?.DropPending();
            tutor.Submit(attempt, StreamSeconds);
            attempt = null;
        }
    }
}
