using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>Tells the operator what the decoder makes of each character.</summary>
internal sealed class DecoderLog(LearningSettings settings, Subject subject, IOperator output)
{
    private readonly ResponseLog responses = new(settings, subject, output);
    private bool missedTargets;

    public void StartRun() => responses.StartRun();

    public void Tell(Verdict verdict, int flashes)
    {
        bool isCued = settings.Paradigm.Evidence is not null;
        var (count, unit, units) = isCued ? (flashes, "flash", "flashes") : (verdict.Sequences, "sequence", "sequences");
        string sequences = $"{count:0.#} {(count == 1 ? unit : units)}";
        string wanted = verdict.Wanted is null || verdict.Wanted == verdict.Typed
            ? "" : $" (wanted {BadInputException.Quote(verdict.Wanted)})";

        // Rounded down as in the report, so that nothing short of certain reads 100.
        double percent = Math.Floor(100 * verdict.Confidence);
        output.Log(verdict switch
        {
            { Typed: null } => $"Nothing selected after {sequences}{wanted}.",
            { Overruled: not null } => $"The speller selected {BadInputException.Quote(verdict.Typed)} after {sequences}{wanted}.",
            { IsCalibration: true } when isCued => $"Calibration on {verdict.Wanted}, {sequences}.",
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

        if (!settings.Paradigm.NeverSelects)
        {
            responses.Tell(verdict);
        }
    }
}
