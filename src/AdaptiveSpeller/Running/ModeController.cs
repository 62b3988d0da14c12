using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>How a round ended.</summary>
/// <param name="Scene">What the person is shown of it.</param>
/// <param name="Cell">The selected cell.</param>
/// <param name="Confidence">Its probability; 0 for a cue.</param>
/// <param name="ShowSeconds">How long that is shown.</param>
/// <param name="ReadSeconds">How long the next round is then shown before it flashes.</param>
internal readonly record struct RoundEnd(Scene Scene, int? Cell, double Confidence, double ShowSeconds, double ReadSeconds);

internal enum SpellerMode
{
    Calibrating,
    Writing,
    Standby,
    ConfirmingWake,

    /// <summary>The copy is right, or the person has ended the run.</summary>
    Finished,
}

/// <summary>The speller's modes: which round each shows, and to which mode that leads.</summary>
internal sealed class ModeController(ApplicationSettings settings, WritingSession writing, IOperator output)
{
    private const int ShownCharacters = 400;
    private const int ShownStep = 200;

    private readonly SpellerPolicy policy = settings.Policy;
    private readonly CueList cues = new(settings.Calibration, settings.Keyboard.Menus[settings.Keyboard.First]);
    private readonly Decider decider = new(EvidenceSignal.MostCells);

    // The latest rounds in a row that selected nothing and showed no response.
    private (int Rounds, double Seconds) silence;
    private int selectionsToProve;
    private double[]? undecided;

    public SpellerMode Mode { get; private set; }

    /// <summary>The menu of the latest round, from 0.</summary>
    public int Menu { get; private set; } = settings.Keyboard.First;

    /// <summary>How long a round is shown before it flashes: the rest of the pause, after a third for the selection.</summary>
    public double ReadSeconds => PauseSeconds * 2 / 3;

    private double PauseSeconds => settings.Pacing.Pause * settings.Pacing.BlockSeconds;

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
        (Menu, selectionsToProve) = (settings.Keyboard.First, policy.SelectionsAsProof);
        writing.StartRun();
    }

    /// <summary>The keyboard and the text, while nothing is asked of the person.</summary>
    public Scene Idle(string prompt) => SceneOf(settings.Keyboard.Menus[Menu].Keys) with { Prompt = prompt };

    public Round Next(bool isReady)
    {
        var keyboard = settings.Keyboard;

        // A decoder that has lost the person could not be woken, whereas they can follow a calibration whenever they come back.
        if (isReady && Mode is SpellerMode.Standby or SpellerMode.ConfirmingWake)
        {
            return new WakingRound(keyboard.Menus[Menu].Layout, ShownText, isSecond: Mode == SpellerMode.ConfirmingWake, policy);
        }

        if (cues.Next(isReady) is { } cue)
        {
            Enter(SpellerMode.Calibrating);
            var keys = keyboard.Menus[Menu = keyboard.First].Keys;
            string prompt = $"{(cues.IsExtra ? "One more. " : "")}Look at {keys[cue].Face.Label} and count its flashes.";
            return new CuedRound(SceneOf(keys) with { Cue = cue, Prompt = prompt, Goal = "" }, settings);
        }

        var offer = writing.Offer;
        (Mode, Menu) = (SpellerMode.Writing, offer.Menu);
        var scene = SceneOf(offer.Keys) with { Prompt = "Look at what you want, and count its flashes." };
        var prior = undecided is null ? writing.Prior()
            : [.. writing.Prior().Zip(undecided, (fresh, old) => fresh + (policy.Carried * (old - fresh)))];
        undecided = null;
        return new FreeRound(scene, settings, prior, [.. offer.Keys.Select(RuleFor)], decider);
    }

    /// <summary>In copy mode, the cell that a perfect writer would look at. It is for the states alone.</summary>
    public int? Wanted(Round round) => settings.Goal is null ? null : round is FreeRound ? writing.Offer.Wanted : round.Scene.Cue;

    public RoundEnd End(Round round, bool isSelected) => round switch
    {
        FreeRound free => isSelected ? Select(free) : Drop(free),
        WakingRound waking => Wake(waking, isSelected),
        _ => EndCue(round),
    };

    /// <summary>A mode begins with nothing known of the person's attention.</summary>
    private void Enter(SpellerMode mode)
    {
        (Mode, silence, undecided) = (mode, default, null);
        decider.StartRun();
    }

    private StoppingRule RuleFor(KeyCap key)
    {
        double cost = key.Face.Kind is KeyKind.Command or KeyKind.Phrase && !key.Deletes ? policy.CostOfCommand : 1;
        double needed = 1 - ((1 - settings.StopProbability) / cost);
        return new(needed, 1)
        {
            LogOddsToStopEarly = policy.OddsToSelect,
            LogOddsAtTheEnd = policy.OddsToSelect,
            ProbabilityAtTheEnd = Math.Min(needed, policy.ProbabilityAtTheEnd),
        };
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
        var key = writing.Select(cell, round.Posterior).Key;
        (decider.Attention, silence) = (decider.Attention.After(round.LogOddsOfResponse), default);
        selectionsToProve = Math.Max(0, selectionsToProve - 1);
        if (key.Does(KeyAction.Rest))
        {
            Rest("as the person asked");
        }

        Mode = key.Does(KeyAction.End) || writing.IsCopied ? SpellerMode.Finished : Mode;
        return Usual(round.Scene with { Selected = cell, Text = ShownText, Prompt = "Selected." }, cell, round.Posterior[cell]);
    }

    private RoundEnd Drop(FreeRound round)
    {
        bool isSilent = round.LogOddsOfResponse < policy.OddsOfResponse;
        decider.Attention = decider.Attention.After(round.LogOddsOfResponse);
        silence = isSilent ? (silence.Rounds + 1, silence.Seconds + round.Seconds) : default;
        undecided = isSilent ? null : round.Posterior.ToArray();
        bool isAway = decider.Attention.Probability < policy.AttentionToRest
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

        return Usual(round.Scene with { Prompt = "Nothing was selected." }, null, 0);
    }

    private void Rest(string reason)
    {
        Enter(SpellerMode.Standby);
        output.Log($"Standby, {reason}. They can wake the speller, and so does a new run.");
    }

    private RoundEnd Wake(WakingRound round, bool isPassed)
    {
        Enter(!isPassed ? SpellerMode.Standby : Mode == SpellerMode.Standby ? SpellerMode.ConfirmingWake : SpellerMode.Writing);
        if (Mode != SpellerMode.Writing)
        {
            return new(round.Scene, null, 0, 0, isPassed ? policy.FindingSeconds : policy.RestartSeconds);
        }

        // Waking is far better proof that the decoder fits than a few selections are.
        selectionsToProve = 0;
        output.Log("The person has woken the speller.");
        return Usual(round.Scene with { Selected = round.Scene.Cue, Prompt = "Awake." }, null, 0);
    }

    private RoundEnd EndCue(Round round)
    {
        cues.Advance();
        selectionsToProve = 0;
        if (cues.Done == settings.Calibration.Count + policy.CuesBeforeWarning)
        {
            output.Warn($"After {cues.Done} letters of calibration the decoder still finds no response. "
                + "Check the electrodes, and that the person can see the marked cell. The calibration goes on.");
        }

        var scene = round.Scene with { Selected = round.Scene.Cue, Cue = null, Prompt = "Thank you." };
        return Usual(scene, round.Scene.Cue, 0) with { ShowSeconds = policy.LearningSeconds };
    }

    private RoundEnd Usual(Scene scene, int? cell, double confidence) =>
        new(scene, cell, confidence, PauseSeconds - ReadSeconds, ReadSeconds);
}
