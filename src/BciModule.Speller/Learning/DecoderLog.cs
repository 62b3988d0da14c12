using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>Tells the operator what the decoder makes of each character, and where it is out of step with the application.</summary>
internal sealed class DecoderLog(LearningSettings settings, Subject subject, IOperator output)
{
    private readonly ResponseLog responses = new(settings, subject, output);
    private TimingFaults told;

    public void StartRun()
    {
        told = TimingFaults.None;
        responses.StartRun();
    }

    public void Tell(Verdict verdict, TrialBuffer buffer)
    {
        Warn(TimingFaults.UnseenFlash, "OnsetExpression did not rise for some flashes, so they were timed by the speller's own clock. "
            + "Check the photodiode, or set it to StimulusBegin>0.");
        Warn(TimingFaults.LateVerdict,
            "A verdict reached the speller too late for its pass, which cost one more. Verdicts are now sent earlier.");
        var (length, calibration) = settings.Paradigm.Describe(verdict, buffer.FlashCount);
        string wanted = verdict.Wanted is null || verdict.Wanted == verdict.Typed
            ? "" : $" (wanted {BadInputException.Quote(verdict.Wanted)})";

        // Rounded down as in the report, so that nothing short of certain reads 100.
        double percent = Math.Floor(100 * verdict.Confidence);
        output.Log(verdict switch
        {
            { Typed: null } => $"Nothing selected after {length}{wanted}.",
            { Overruled: not null } => $"The speller selected {BadInputException.Quote(verdict.Typed)} after {length}{wanted}.",
            { IsCalibration: true } => calibration,
            _ => $"Selected {BadInputException.Quote(verdict.Typed)}, confidence {percent}%, {length}{wanted}.",
        });
        if (!settings.Paradigm.NeverSelects)
        {
            responses.Tell(verdict);
        }

        void Warn(TimingFaults fault, string warning)
        {
            if ((buffer.Faults & ~told).HasFlag(fault))
            {
                told |= fault;
                output.Warn(warning);
            }
        }
    }
}
