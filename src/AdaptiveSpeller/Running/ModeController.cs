using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>The speller's modes: which round each shows, and to which mode that leads.</summary>
internal sealed class ModeController(ApplicationSettings settings, WritingSession writing, IOperator output)
{
    private const int ShownCharacters = 400;
    private const int ShownStep = 200;

    private readonly SpellerPolicy policy = settings.Policy;
    private readonly Prompts prompts = settings.Prompts;
    private readonly CueList cues = new(settings.Calibration, settings.Keyboard.Menus[settings.Keyboard.First]);
    private readonly Decider decider = new(EvidenceSignal.MostCells);

    // The latest rounds in a row that selected nothing and showed no response.
    private (int Rounds, double Seconds) silence;
    private int selectionsToProve;
    private double[]? undecided;

    // Calibrations that have ended in standby since the person last wrote, and how long standby has flashed since the latest.
    private (int Offers, double Seconds) rest;
    private bool returnsToStandby;

    public SpellerMode Mode { get; private set; }

    /// <summary>The menu of the latest round, from 0.</summary>
    public int Menu { get; private set; } = settings.Keyboard.First;

    private double PauseSeconds => settings.Pacing.Pause * settings.Pacing.BlockSeconds;

    // A fixed pause shows the selection for a third, and the new words for the rest.
    private double ShowSeconds => settings.IsSelfPaced ? policy.SelectedSeconds : PauseSeconds / 3;

    private double FindSeconds => PauseSeconds * 2 / 3;

    /// <summary>The end of the text. Its start moves in steps, since each move can change where the lines on the screen break.</summary>
    private string ShownText
    {
        get
        {
            int start = Math.Max(0, writing.Text.Length - ShownCharacters) / ShownStep * ShownStep;
            return writing.Text[(start > 0 && char.IsLowSurrogate(writing.Text[start]) ? start + 1 : start)..];
        }
    }

    public void StartRun()
    {
        Enter(SpellerMode.Writing);
        (Menu, selectionsToProve, rest, returnsToStandby) = (settings.Keyboard.First, policy.SelectionsAsProof, default, false);
        writing.StartRun();
    }

    /// <summary>The keyboard and the text, while nothing is asked of the person.</summary>
    public Scene Idle(string prompt) => SceneOf(settings.Keyboard.Menus[Menu].Keys) with { Prompt = prompts[prompt] };

    /// <summary>Whether a round that has flashed for this long should give way to a calibration.</summary>
    public bool NeedsCalibration(DecoderReadiness decoder, double seconds)
    {
        double patience = decoder == DecoderReadiness.NotReady ? policy.PatienceUnseen : 1;
        double wait = patience * policy.SecondsBetweenOffers * Math.Min(rest.Offers, policy.MostOffersCounted);
        return decoder != DecoderReadiness.Ready
            && (Mode == SpellerMode.Writing || (Mode == SpellerMode.Standby && rest.Seconds + seconds >= wait));
    }

    public Round Next(DecoderReadiness decoder)
    {
        var keyboard = settings.Keyboard;
        if (NeedsCalibration(decoder, 0))
        {
            returnsToStandby = Mode == SpellerMode.Standby || (decoder == DecoderReadiness.SeesSomeone && settings.RestsByItself);
            if (decoder == DecoderReadiness.SeesSomeone)
            {
                cues.Repeat();
                output.Warn("The person seems to be trying, but the decoder cannot read their response, "
                    + "so they are asked for a calibration. Check that each electrode is in its usual place.");
            }

            Enter(SpellerMode.Calibrating);
        }

        if (Mode is SpellerMode.Calibrating or SpellerMode.Writing && NextCue(decoder == DecoderReadiness.Ready) is { } cue)
        {
            Enter(SpellerMode.Calibrating);
            var keys = keyboard.Menus[Menu = keyboard.First].Keys;
            string prompt = prompts.With(cues.IsExtra ? "CueAgain" : "Cue", keys[cue].Face.Label);
            var marked = SceneOf(keys) with { Cue = cue, Prompt = prompt, Goal = "" };
            return new CuedRound(marked, settings, cues.IsCheck) { ReadSeconds = FindSeconds };
        }

        if (Mode is not (SpellerMode.Calibrating or SpellerMode.Writing))
        {
            return new WakingRound(keyboard.Menus[Menu].Layout, ShownText, Mode, settings) { ReadSeconds = policy.RestartSeconds };
        }

        var offer = writing.Offer;
        (Mode, Menu, rest) = (SpellerMode.Writing, offer.Menu, default);
        var round = new FreeRound(SceneOf(offer.Keys) with { Prompt = offer.Prompt }, settings, offer.Keys, decider)
        {
            ReadSeconds = settings.IsSelfPaced ? RoundStates.SelfPacedPauseSeconds - ShowSeconds : FindSeconds,
        };
        round.Expect(undecided is null ? writing.Prior()
            : [.. writing.Prior().Zip(undecided, (fresh, old) => fresh + (policy.Carried * (old - fresh)))]);
        undecided = null;
        return round;
    }

    /// <summary>Takes the evidence of a selection once its last responses are in. The next round may be on show already.</summary>
    public void Reconsider(FreeRound selected, ReadOnlySpan<double> evidence, Round? shown)
    {
        selected.Weigh(evidence);
        writing.Reconsider(decider.Probabilities);
        if (shown != selected && shown is FreeRound next)
        {
            next.Expect(writing.Prior());
        }
    }

    /// <summary>In copy mode, the cell that a perfect writer would look at. It is for the states alone.</summary>
    public int? Wanted(Round round) => settings.Goal is null ? null : round is FreeRound ? writing.Offer.Wanted : round.Scene.Cue;

    public RoundEnd End(Round round, bool isSelected, double seconds) => round switch
    {
        FreeRound free => isSelected ? Select(free) : Drop(free),
        WakingRound waking => Wake(waking, isSelected, seconds),
        _ => EndCue((CuedRound)round),
    };

    /// <summary>A mode begins with nothing known of the person's attention.</summary>
    private void Enter(SpellerMode mode)
    {
        (Mode, silence, undecided) = (mode, default, null);
        decider.StartRun();
    }

    /// <summary>The cell to ask for; null once the calibration is over, when the mode says what follows.</summary>
    private int? NextCue(bool isReady)
    {
        bool isFutile = !isReady && cues.Done >= (rest.Offers == 0 ? settings.Calibration.Count : 0) + policy.ExtraCuesBeforeRest;
        if (!isFutile && cues.Next(isReady) is { } cue)
        {
            return cue;
        }

        if (isFutile && rest.Offers == 0)
        {
            output.Warn($"After {cues.Done} letters of calibration the decoder still finds no response. Check the electrodes, "
                + "and that the person can see the marked cell. The calibration goes on when they count Wake, or in a few minutes.");
        }

        if (isFutile || returnsToStandby)
        {
            cues.Abandon();
            Rest("after a calibration that the person did not seem to follow");
            (rest, returnsToStandby) = ((rest.Offers + 1, 0), false);
        }

        return null;
    }

    private Scene SceneOf(IReadOnlyList<KeyCap> keys)
    {
        var layout = settings.Keyboard.Menus[Menu].Layout;
        var (goal, done) = writing.ShownGoal;
        return new(layout.Rows, layout.Columns, [.. keys.Select(key => key.Face)]) { Text = ShownText, Goal = goal, GoalDone = done };
    }

    private RoundEnd Select(FreeRound round)
    {
        int cell = decider.Best;
        var selection = writing.Select(cell, decider.Probabilities);
        var key = selection.Key;
        (decider.Attention, silence) = (decider.Attention.After(round.LogOddsOfResponse), default);
        selectionsToProve = Math.Max(0, selectionsToProve - 1);
        if (key.Does(KeyAction.Rest))
        {
            Rest("as the person asked");
        }

        Mode = key.Does(KeyAction.End) || writing.IsCopied ? SpellerMode.Finished : Mode;
        var scene = round.Scene with { Selected = cell, Text = ShownText };
        return new(settings.IsSelfPaced ? scene : scene with { Prompt = prompts["Selected"] },
            cell, decider.Probabilities[cell], ShowSeconds, selection.Number - selection.TookBack ?? 0);
    }

    private RoundEnd Drop(FreeRound round)
    {
        decider.Attention = decider.Attention.After(round.LogOddsOfResponse);

        // The absence of a weak response is never sure, so a self-paced round counts only as far as it is probable.
        double absent = round.IsSelfPaced ? 1 - Attention.Even.Given(round.LogOddsOfResponse) : round.IsSilent ? 1 : 0;
        silence = round.IsSilent ? (silence.Rounds + 1, silence.Seconds + (absent * round.Seconds)) : default;
        undecided = absent > policy.AbsenceToForget ? null : decider.Probabilities.ToArray();
        bool isAway = (!round.IsSelfPaced && decider.Attention.Probability < policy.AttentionToRest)
            || (silence.Rounds >= policy.SilentRoundsToRest && silence.Seconds >= policy.SilentSecondsToRest);
        if (isAway && selectionsToProve > 0)
        {
            // What was learned on another day may not fit this one, and then the person could not wake the speller either.
            cues.Repeat();
            output.Log("No response has been found at the start of this run, so the person is asked for a calibration.");
        }
        else if (isAway && settings.RestsByItself)
        {
            Rest("because the person seems to be looking away");
        }

        return new(settings.IsSelfPaced ? round.Scene : round.Scene with { Prompt = prompts["NothingSelected"] }, null, 0, ShowSeconds);
    }

    private void Rest(string reason)
    {
        Enter(SpellerMode.Standby);
        output.Log($"Standby, {reason}. They can wake the speller, and so does a new run.");
    }

    private RoundEnd Wake(WakingRound round, bool isPassed, double seconds)
    {
        var step = Mode;
        rest.Seconds += seconds;
        Enter(!isPassed ? SpellerMode.Standby
            : step != SpellerMode.Standby ? SpellerMode.Writing
            : round.IsHelp ? SpellerMode.ConfirmingHelp : SpellerMode.ConfirmingWake);
        if (Mode != SpellerMode.Writing)
        {
            return new(round.Scene, null, 0, 0);
        }

        // Waking is far better proof that the decoder fits than a few selections are.
        selectionsToProve = 0;
        output.Log("The person has woken the speller.");
        if (step == SpellerMode.ConfirmingHelp)
        {
            writing.Help.Start();
        }

        return new(round.Scene with { Selected = round.Scene.Cue, Prompt = prompts["Awake"] }, null, 0, PauseSeconds / 3);
    }

    private RoundEnd EndCue(CuedRound round)
    {
        cues.Advance();
        (selectionsToProve, returnsToStandby) = (0, returnsToStandby && !round.IsHeeded);

        // Where the old decoder fits a little, it takes more letters to show that a new one fits better.
        if (returnsToStandby && cues.Done < policy.ExtraCuesBeforeRest + (round.Odds > 0 ? settings.Calibration.Count : 0))
        {
            cues.Extend();
        }

        var scene = round.Scene with { Selected = round.Scene.Cue, Cue = null, Prompt = prompts["Thanks"] };
        return new(scene, round.Scene.Cue, 0, policy.LearningSeconds);
    }
}
