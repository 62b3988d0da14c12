using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>
/// Tells the operator what the decoder makes of each character, and when it is ready or losing the signal.
/// </summary>
internal sealed class DecoderLog(LearningSettings settings, Subject subject, IOperator output)
{
    private const int EmptyInARow = 2;

    private bool wasReady;
    private bool missedTargets;
    private int empty;

    public void StartRun() => (wasReady, empty) = (subject.IsTrusted, 0);

    public void Tell(Verdict verdict, bool seemsEmpty)
    {
        string sequences = verdict.Sequences == 1 ? "1 sequence" : $"{verdict.Sequences:0.#} sequences";
        string wanted = verdict.Wanted is null || verdict.Wanted == verdict.Typed
            ? "" : $" (wanted {BadInputException.Quote(verdict.Wanted)})";

        // Rounded down as in the report, so that nothing short of certain reads 100.
        double percent = Math.Floor(100 * verdict.Confidence);
        output.Log(verdict switch
        {
            { Typed: null } => $"Nothing selected after {sequences}{wanted}.",
            { Overruled: not null } => $"The speller selected {BadInputException.Quote(verdict.Typed)} after {sequences}{wanted}.",
            { IsCalibration: true } => $"Calibration letter {BadInputException.Quote(verdict.Typed)}, typed as given after {sequences}.",
            _ => $"Selected {BadInputException.Quote(verdict.Typed)}, confidence {percent}%, {sequences}{wanted}.",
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
