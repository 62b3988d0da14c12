using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Running;

/// <summary>How a round ended.</summary>
/// <param name="Scene">What the person is shown of it.</param>
/// <param name="Cell">The selected cell.</param>
/// <param name="Confidence">Its probability; 0 for a cue.</param>
/// <param name="ShowSeconds">How long that is shown.</param>
/// <param name="ReadSeconds">How long the next round is then shown before it flashes.</param>
internal readonly record struct RoundEnd(Scene Scene, int? Cell, double Confidence, double ShowSeconds, double ReadSeconds);

/// <summary>Says what the next round is (a cue, the person's own choice, or a step out of standby) and what follows from it.</summary>
internal sealed class Conductor(ApplicationSettings settings, WritingSession writing, IOperator output)
{
    private const int ShownCharacters = 400;
    private const int ShownStep = 200;
    private const int CuesBeforeWarning = 6;

    // A stray key that rests, speaks, ends the run or changes the menu costs more than a stray letter.
    private const double CostOfCommand = 4;

    // A round that saw a response, but ran out of time, passes on what it found. The person may have changed their mind since.
    private const double Carried = 0.9;

    // A decoder that no longer fits the person can make a stray selection or two.
    private const int SelectionsAsProof = 3;

    // Time for the decoder to learn from a cue, for the eye to find Yes, and between two tries at Wake.
    private const double LearningSeconds = 2.5;
    private const double FindingSeconds = 2;
    private const double RestartSeconds = 0.6;

    private readonly CueList cues = new(settings.Calibration, settings.Keyboard.Menus[settings.Keyboard.First]);
    private Presence presence;

    // 2 in standby, 1 once Wake has been passed, and 0 while awake.
    private int stepsToWake;

    // Whether a selection has been made since the words on offer were chosen.
    private bool hasSelected;
    private int selectionsToProve;
    private double[]? undecided;

    /// <summary>Whether the run is over, because the copy is right or the person has ended it.</summary>
    public bool IsFinished { get; private set; }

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
        (presence, stepsToWake, IsFinished, hasSelected, Menu) = (Presence.AtStart, 0, false, false, settings.Keyboard.First);
        (undecided, selectionsToProve) = (null, SelectionsAsProof);
        writing.StartRun();
    }

    /// <summary>The keyboard and the text, while nothing is asked of the person.</summary>
    public Scene Idle(string prompt) => SceneOf(settings.Keyboard.Menus[Menu].Keys) with { Prompt = prompt };

    public Round Next(bool isReady)
    {
        var keyboard = settings.Keyboard;

        // A decoder that has lost the person could not be woken, whereas they can follow a calibration whenever they come back.
        stepsToWake = isReady ? stepsToWake : 0;
        if (stepsToWake > 0)
        {
            return new WakingRound(keyboard.Menus[Menu].Layout, ShownText, isSecond: stepsToWake == 1);
        }

        if (cues.Next(isReady) is { } cue)
        {
            (presence, undecided, selectionsToProve) = (Presence.AtStart, null, 0);
            var keys = keyboard.Menus[Menu = keyboard.First].Keys;
            string prompt = $"{(cues.IsExtra ? "One more. " : "")}Look at {keys[cue].Face.Label} and count its flashes.";
            return new CuedRound(SceneOf(keys) with { Cue = cue, Prompt = prompt, Goal = "" }, settings.Pattern);
        }

        var offer = writing.Offer;
        (Menu, hasSelected) = (offer.Menu, false);
        var scene = SceneOf(offer.Keys) with { Prompt = "Look at what you want, and count its flashes." };
        var prior = undecided is null ? writing.Prior()
            : [.. writing.Prior().Zip(undecided, (fresh, old) => fresh + (Carried * (old - fresh)))];
        undecided = null;
        return new FreeRound(scene, settings.Pattern, prior, [.. offer.Keys.Select(Needed)], presence);
    }

    /// <summary>In copy mode, the cell that a perfect writer would look at. It is for the states alone.</summary>
    public int? Wanted(Round round) => settings.Goal is null ? null : round is FreeRound ? writing.Offer.Wanted : round.Scene.Cue;

    public RoundEnd End(Round round, bool isSelected) => round switch
    {
        FreeRound free => isSelected ? Select(free) : Drop(free),
        WakingRound waking => Wake(waking, isSelected),
        _ => EndCue(round),
    };

    /// <summary>Takes the evidence of a round that has ended, once the responses to its last flashes are in.</summary>
    public void Reconsider(FreeRound round, ReadOnlySpan<double> evidence)
    {
        if (hasSelected)
        {
            round.Weigh(evidence);
            writing.Reconsider(round.Posterior);
        }
    }

    private double Needed(KeyCap key) => key.Face.Kind is KeyKind.Command or KeyKind.Phrase && !key.Deletes
        ? 1 - ((1 - settings.StopProbability) / CostOfCommand)
        : settings.StopProbability;

    private Scene SceneOf(IReadOnlyList<KeyCap> keys)
    {
        var layout = settings.Keyboard.Menus[Menu].Layout;
        var (goal, done) = writing.ShownGoal;
        return new(layout.Rows, layout.Columns, [.. keys.Select(key => key.Face)]) { Text = ShownText, Goal = goal, GoalDone = done };
    }

    private RoundEnd Select(FreeRound round)
    {
        var key = writing.Select(round.Best, round.Posterior).Key;
        (presence, hasSelected) = (presence.After(round, isSelected: true), true);
        selectionsToProve = Math.Max(0, selectionsToProve - 1);
        IsFinished = key.Does(KeyAction.End) || writing.IsCopied;
        if (key.Does(KeyAction.Rest))
        {
            Rest("as the person asked");
        }

        var scene = round.Scene with { Selected = round.Best, Text = ShownText, Prompt = "Selected." };
        return Usual(scene, round.Best, round.Posterior[round.Best]);
    }

    private RoundEnd Drop(FreeRound round)
    {
        presence = presence.After(round, isSelected: false);
        undecided = round.ShowsResponse ? round.Posterior.ToArray() : null;
        if (presence.IsAway && selectionsToProve > 0)
        {
            // What was learned on another day may not fit this one, and then the person could not wake the speller either.
            cues.Repeat();
            output.Log("No response has been found at the start of this run, so the person is asked for a calibration.");
        }
        else if (presence.IsAway && settings.RestsByItself)
        {
            Rest("because the person seems to be looking away");
        }

        return Usual(round.Scene with { Prompt = "Nothing was selected." }, null, 0);
    }

    private void Rest(string reason)
    {
        stepsToWake = 2;
        output.Log($"Standby, {reason}. They can wake the speller, and so does a new run.");
    }

    private RoundEnd Wake(WakingRound round, bool isPassed)
    {
        stepsToWake = isPassed ? stepsToWake - 1 : 2;
        if (stepsToWake > 0)
        {
            return new(round.Scene, null, 0, 0, isPassed ? FindingSeconds : RestartSeconds);
        }

        // Waking is far better proof that the decoder fits than a few selections are.
        (presence, selectionsToProve) = (Presence.AtStart, 0);
        output.Log("The person has woken the speller.");
        return Usual(round.Scene with { Selected = round.Scene.Cue, Prompt = "Awake." }, null, 0);
    }

    private RoundEnd EndCue(Round round)
    {
        cues.Advance();
        if (cues.Done == settings.Calibration.Count + CuesBeforeWarning)
        {
            output.Warn($"After {cues.Done} letters of calibration the decoder still finds no response. "
                + "Check the electrodes, and that the person can see the marked cell. The calibration goes on.");
        }

        var scene = round.Scene with { Selected = round.Scene.Cue, Cue = null, Prompt = "Thank you." };
        return Usual(scene, round.Scene.Cue, 0) with { ShowSeconds = LearningSeconds };
    }

    private RoundEnd Usual(Scene scene, int? cell, double confidence) =>
        new(scene, cell, confidence, PauseSeconds - ReadSeconds, ReadSeconds);
}
