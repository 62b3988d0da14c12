using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;

namespace AdaptiveP3.Checking;

/// <summary>What StimulusPresentation says at Set Config about its sequence, its announcements and each stimulus.</summary>
internal static class StimulusPresentationRules
{
    private static readonly string[] OwnDurations = ["StimulusDuration", "ISIMinDuration", "ISIMaxDuration"];

    public static void Check(Preflight preflight)
    {
        CheckSequence(preflight);
        CheckStimuli(preflight, preflight.Parameters["Stimuli"]!);
        if (preflight.Is("InterpretMode", "2"))
        {
            RequireRoom(preflight, "PreSequenceDuration", "FocusOn", "to announce the target in copy mode");
        }

        if (!preflight.Is("InterpretMode", "0") && preflight.Is("DisplayResults", "1"))
        {
            RequireRoom(preflight, "PostSequenceDuration", "Result", "to show the result with DisplayResults");
            if (ApplicationRules.BlocksOf(preflight, preflight.Parameters.Text("EpochLength"))
                > ApplicationRules.WholeBlocks(preflight, "PostSequenceDuration"))
            {
                preflight.Fail(
                    "EpochLength",
                    "with DisplayResults, StimulusPresentation allows no more than PostSequenceDuration",
                    "Lower it, or raise PostSequenceDuration");
            }
        }
    }

    private static void CheckSequence(Preflight preflight)
    {
        double least = preflight.Parameters["Sequence"]!.Values.Min(Quantity.ParseLeading) ?? 1;
        if (preflight.Is("SequenceType", "0") && least < 1)
        {
            preflight.Fail("Sequence", "StimulusPresentation counts its stimuli from 1", "Use the numbers of the columns of Stimuli");
        }
        else if (preflight.Is("SequenceType", "1") && least < 0)
        {
            preflight.Fail("Sequence", "with SequenceType 1 it says how often each stimulus is shown", "Use numbers from 0");
        }
        else if (preflight.Is("SequenceType", "2") && preflight.Is("ProgressBar", "1"))
        {
            preflight.Fail("ProgressBar", "StimulusPresentation has none with SequenceType 2", "Set it to 0");
        }
    }

    private static void CheckStimuli(Preflight preflight, Parameter stimuli)
    {
        for (int column = 0; column < stimuli.Columns.Count; column++)
        {
            string? fault = OwnDurations.Select(name => (Name: name, Text: Own(stimuli, name, column)))
                .Where(cell => cell.Text is not null && ApplicationRules.BlocksOf(preflight, cell.Text) is null)
                .Select(cell => $"its {cell.Name}, {BadInputException.Quote(cell.Text!)}, is no duration").FirstOrDefault();
            if (ApplicationRules.FaultOf(preflight, Own(stimuli, "EarlyOffsetExpression", column) ?? "") is { } problem)
            {
                fault ??= $"in its EarlyOffsetExpression {problem}";
            }

            if (fault is not null && IsShown(preflight, column + 1))
            {
                preflight.Fail("Stimuli", $"StimulusPresentation would refuse stimulus {column + 1}, as {fault}", "Correct that cell");
            }
        }
    }

    private static bool IsShown(Preflight preflight, int code) => preflight.Parameters.Text("SequenceType") switch
    {
        "0" => preflight.Parameters["Sequence"]!.Values.Any(text => Quantity.ParseLeading(text) == code),
        "1" => code <= preflight.Parameters["Sequence"]!.Cells.Count,
        _ => true,
    };

    // The pause holds the announcement and then the stimulus, each for as long as the announcement lasts.
    private static void RequireRoom(Preflight preflight, string pause, string announcement, string purpose)
    {
        string duration = Own(preflight.Parameters[announcement], "StimulusDuration", 0) ?? preflight.Parameters.Text("StimulusDuration");
        int needed = 2 * (int)(ApplicationRules.BlocksOf(preflight, duration) ?? 0);

        // Where the module set the pause itself, it has said what to do instead.
        bool isExplained = preflight.Errors.Count > 0 && preflight.Resolved.Any(resolved => resolved.Name == pause);
        if (ApplicationRules.WholeBlocks(preflight, pause) < needed && !isExplained)
        {
            preflight.Fail(
                pause,
                $"StimulusPresentation needs twice the StimulusDuration {purpose}",
                $"Raise it to {1000 * needed * preflight.BlockSeconds:0.##}ms");
        }
    }

    // A row that is labelled with a parameter's name gives each stimulus a value of its own.
    private static string? Own(Parameter? matrix, string name, int column) =>
        matrix?.Rows.Labels is not null && matrix.Rows.Find(name) is { } row && column < matrix.Columns.Count
            ? matrix[row, column].Text
            : null;
}
