using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Decoding;

namespace BciModule.Speller.P3Speller;

/// <summary>The blocks from one flash to the next. Rows of StimulusPresentation's <c>Stimuli</c> may give each its own.</summary>
internal static class FlashInterval
{
    public static (int Shortest, int Longest) Read(Preflight preflight)
    {
        int faults = preflight.Errors.Count;
        var stimuli = preflight.Parameters["TargetDefinitions"] is null ? preflight.Parameters["Stimuli"] : null;
        var all = Enumerable.Range(0, Math.Clamp(stimuli?.Columns.Count ?? 1, 1, Layout.MostSymbols)).Select(column =>
        {
            int flash = Blocks("StimulusDuration", column), gap = Blocks("ISIMinDuration", column);
            int longestGap = Math.Max(gap, Blocks("ISIMaxDuration", column, absentSeconds: 0));
            return (Flash: flash, Shortest: (MayEndEarly(column) ? Math.Min(flash, 1) : flash) + gap, Longest: flash + longestGap);
        }).ToList();
        if (all.TrueForAll(each => each.Flash == 0) && preflight.Errors.Count == faults)
        {
            preflight.Warn(
                $"StimulusDuration is shorter than a block of {1000 * preflight.BlockSeconds:0.##} ms, so no flash will be shown and "
                + "nothing spelled. Raise it, or lower SampleBlockSize.");
        }

        return (Math.Max(1, all.Min(each => each.Shortest)), Math.Max(1, all.Max(each => each.Longest)));

        string? Own(string name, int column) =>
            stimuli is { Columns.Count: > 0 } && stimuli.Rows.Find(name) is { } row ? stimuli[row, column].Text : null;

        int Blocks(string name, int column, double? absentSeconds = null) =>
            Quantity.Parse(Own(name, column) ?? "")?.In("s", preflight.BlockSeconds) is >= 0 and <= 3600 and var seconds
                ? (int)Math.Round(seconds / preflight.BlockSeconds, 6)
                : (int)preflight.Blocks(name, absentSeconds);

        // A replay's durations are those that were recorded.
        bool MayEndEarly(int column) => !preflight.Is("Replayed", "1")
            && (Own("EarlyOffsetExpression", column) ?? preflight.Parameters.Text("EarlyOffsetExpression")).Trim() is not ("" or "0");
    }
}
