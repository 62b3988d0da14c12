using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Blocks;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>Warns where the module and the speller are out of step.</summary>
internal sealed class TimingLog(Paradigm paradigm, IOperator output)
{
    private TimingFaults told;

    public void StartRun() => told = TimingFaults.None;

    public void Tell(Verdict verdict, TimingFaults faults)
    {
        // A speller that adds up several rounds is meant to outvote the last.
        if (verdict is { Overruled: { } chosen, Typed: { } typed } && !paradigm.AccumulatesEvidence)
        {
            output.Warn(
                $"The decoder chose {BadInputException.Quote(chosen)}, but the speller selected {BadInputException.Quote(typed)}. "
                + "Results reached it late, or something else selects, such as a click in its TestMode.");
        }

        var news = faults & ~told;
        told |= faults;
        if (news.HasFlag(TimingFaults.UnseenFlash))
        {
            output.Warn(
                "OnsetExpression did not rise for some flashes, so they were timed by the speller's own clock. "
                + "Check the photodiode, or set it to StimulusBegin>0.");
        }

        if (news.HasFlag(TimingFaults.LateVerdict))
        {
            output.Warn("A verdict reached the speller too late for its pass, which cost one more. Verdicts are now sent earlier.");
        }
    }
}
