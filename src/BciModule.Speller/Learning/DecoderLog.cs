using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>
/// Tells the operator how the decoder starts, what it makes of each character, and when it is ready or losing the signal.
/// </summary>
internal sealed class DecoderLog(LearningSettings settings, Subject subject, IOperator output)
{
    private const int EmptyInARow = 2;

    private bool wasReady;
    private bool missedTargets;
    private int empty;

    /// <summary>Names the way in which the decoder starts, at Set Config.</summary>
    /// <param name="preflight">Gets a warning where there is no good way.</param>
    /// <param name="settings">The settings.</param>
    /// <param name="known">Where this person's earlier learning comes from; null if there is none.</param>
    public static string Start(Preflight preflight, LearningSettings settings, string? known)
    {
        if (known is not null)
        {
            return $"Starting from {known}.";
        }

        if (settings.Paradigm.Evidence is not null && settings.Prior is null)
        {
            return "Starting with a calibration. AdaptiveSpeller marks the cells to look at until the decoder is ready.";
        }

        string calibration = BadInputException.Quote(preflight.Parameters.Text("CalibrationText"));
        bool copies = settings.Paradigm.Mode == SpellingMode.Copy && settings.LabelledCharacters > 0;
        string labels = settings.Calibration.Length > 0
            ? $" Ask the person to spell the CalibrationText {calibration} first; it is typed as given."
            : copies ? " Copy spelling will teach it."
            : "";
        if (settings.Prior is { } prior)
        {
            int matched = settings.Input.Channels.Count(name => prior.Has([name]));
            return $"Starting from the PriorFile of {prior.People} other people, which has {matched} of the "
                + $"{settings.Input.Channels.Length} channels.{labels}";
        }

        if (labels == "" && (settings.Classifier is null || settings.ClassifierIsExample))
        {
            preflight.Warn(
                "The decoder has nothing to start from, so its letters will be wrong. Set CalibrationText to GO, copy-spell two letters, "
                + "or give a PriorFile or this person's Classifier weights.");
        }

        string firstAnswer = settings.Classifier is null
            ? "Nothing has been learned yet and there are no usable Classifier weights, so the first answer is a guess."
            : "Nothing has been learned yet, so the decoder starts by answering with the Classifier weights.";
        return (settings.Calibration.Length > 0 ? "Starting with a calibration." : firstAnswer) + labels;
    }

    public void StartRun() => (wasReady, empty) = (subject.IsTrusted, 0);

    public void Tell(Verdict verdict, bool seemsEmpty)
    {
        string sequences = verdict.Sequences == 1 ? "1 sequence" : $"{verdict.Sequences:0.#} sequences";
        string wanted = verdict.Wanted is null || verdict.Wanted == verdict.Typed
            ? "" : $" (wanted {BadInputException.Quote(verdict.Wanted)})";
        output.Log(verdict switch
        {
            { Typed: null } => $"Nothing selected after {sequences}{wanted}.",
            { IsCalibration: true } => $"Calibration letter {BadInputException.Quote(verdict.Typed)}, typed as given after {sequences}.",
            _ => $"Selected {BadInputException.Quote(verdict.Typed)}, confidence {verdict.Confidence * 100:0.0}%, {sequences}{wanted}.",
        });

        if (verdict.Wanted is null && subject.MayBeTaught && !missedTargets)
        {
            missedTargets = true;
            output.Warn(
                "StimulusType marked no single target in this copy-spelled character, so it gave no label. "
                + "Check that the matrix can spell TextToSpell.");
        }

        if (subject.IsTrusted && !wasReady)
        {
            output.Log(
                $"The decoder is ready{(settings.Paradigm.Stopping is null ? "" : ", and will stop flashing as soon as it is sure")}.");
        }

        if (!seemsEmpty && empty >= EmptyInARow)
        {
            output.Log("The decoder has found the signal again.");
        }

        (wasReady, empty) = (subject.IsTrusted, seemsEmpty ? empty + 1 : 0);
        if (empty == EmptyInARow)
        {
            output.Warn(
                $"The decoder is losing the signal: no response in the last {EmptyInARow} attempts. Check the cap, "
                + "and whether the person is looking at the matrix.");
        }
    }
}
