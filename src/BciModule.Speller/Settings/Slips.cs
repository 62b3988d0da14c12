using BciModule.Bci2000;
using BciModule.Bci2000.Modules;

namespace BciModule.Speller.Settings;

/// <summary>
/// Warns of settings that are allowed but hardly meant. The Operator passes on only the values of a file, so a slip in typing one
/// must be known by what it left.
/// </summary>
internal static class Slips
{
    // Weights that people trained have dozens of rows; a few rows were written by hand, for a purpose.
    private const int TrainedRows = 20;

    // The seconds between which a duration without a unit is taken to be meant as a count of blocks.
    private static readonly (string Name, double Shortest, double Longest)[] Durations =
    [
        ("StimulusDuration", 0, 1), ("ISIMinDuration", 0, 1.5), ("ISIMaxDuration", 0, 1.5), ("EpochLength", 0, 3),
        ("PreRunDuration", 0, 15), ("PostRunDuration", 0, 15), ("PreSequenceDuration", 0.3, 15), ("PostSequenceDuration", 0.3, 15),
        ("CharacterPause", 0.5, 15), ("ResponseWindow", 0.1, 3),
    ];

    /// <summary>Call it before any parameter is resolved, since it judges what the lab gave.</summary>
    public static void Warn(Preflight preflight)
    {
        foreach (string slip in preflight.Parameters.Select(parameter => parameter.Slip).OfType<string>())
        {
            preflight.Warn(slip);
        }

        foreach (var (name, shortest, longest) in Durations)
        {
            WarnOfBareDuration(preflight, name, shortest, longest);
        }

        WarnOfSingleChannel(preflight);
        WarnOfWeights(preflight);
    }

    private static void WarnOfBareDuration(Preflight preflight, string name, double shortest, double longest)
    {
        if (preflight.Parameters[name] is { Slip: null } parameter && Quantity.ParseNumber(parameter.Value) is > 1 and var blocks
            && blocks * preflight.BlockSeconds is var seconds && (seconds < shortest || seconds > longest))
        {
            preflight.Warn(
                $"{name} is {BadInputException.Quote(parameter.Value)}, which counts blocks and so lasts {seconds:0.##} s. "
                + $"For a time, write its unit without a space, as in {blocks}{(seconds < shortest ? "s" : "ms")}.");
        }
    }

    private static void WarnOfSingleChannel(Preflight preflight)
    {
        if (preflight.Input.Channels.Count == 1 && preflight.Parameters["TransmitChList"] is { Slip: null, Cells.Count: 1 } list
            && Quantity.ParseNumber(list.Value) is not null
            && Quantity.ParseNumber(preflight.Parameters.Text("SourceCh")) is > 2 and var all)
        {
            preflight.Warn(
                $"TransmitChList is {BadInputException.Quote(list.Value)}, so only 1 of {all} channels is used. "
                + "In a parameter file, the first number of a list is its count, and the values follow.");
        }
    }

    // Weights count samples, so those made at another rate lie too late or too early, and spell nothing.
    private static void WarnOfWeights(Preflight preflight)
    {
        if (preflight.Parameters["Classifier"] is not { Columns.Count: 4, Rows.Count: > 0 } weights
            || Enumerable.Range(0, weights.Rows.Count).Max(row => Quantity.ParseNumber(weights[row, 1].Text)) is not { } last)
        {
            return;
        }

        // The stock chain refuses weights past the epoch, and a lab that stops dynamically may have no epoch.
        double end = (last - 1) / preflight.SamplingRate;
        double? epoch = preflight.IsDefault("EpochLength") && !preflight.Is("Decoder", "0") ? null
            : Quantity.Parse(preflight.Parameters.Text("EpochLength"))?.In("s", preflight.BlockSeconds) is > 0 and var given ? given : null;
        bool isLate = !preflight.Is("Decoder", "0") && end > (epoch ?? 1.1) + (1 / preflight.SamplingRate);
        bool isEarly = weights.Rows.Count >= TrainedRows && end < Math.Max(0.2, 0.505 * Math.Min(epoch ?? 0, 1));
        if (isLate || isEarly)
        {
            preflight.Warn(
                $"The Classifier weights do not fit the signal: at {preflight.SamplingRate:0.##} Hz the last of them, sample {last}, is "
                + $"{1000 * end:0} ms after the flash{(epoch is null ? "" : $", but EpochLength is {1000 * epoch:0} ms")}. "
                + $"They may have been made at a {(isLate ? "higher" : "lower")} SamplingRate; load weights made at this one.");
        }
    }
}
