using BciModule.Bci2000;
using BciModule.Bci2000.Modules;

namespace BciModule.Speller.Stock;

/// <summary>One row of <c>Classifier</c>, with zero-based positions. Element 0 is the sample of the flash's onset.</summary>
internal readonly record struct Tap(int Channel, int Element, int Output, double Weight);

/// <summary>Reads BCI2000's LinearClassifier: output[o] = Σ weight × epoch[channel, element], over the rows for o.</summary>
internal static class LinearClassifier
{
    /// <summary>The rows, for an epoch of this filter's outputs and this many samples; null after a fault.</summary>
    public static Tap[]? Read(Preflight preflight, SpatialFilter spatial, int elements, string remedyIfLate)
    {
        if (preflight.Parameters["Classifier"] is not { Columns.Count: 4 } matrix)
        {
            preflight.Fail(
                "Classifier",
                "it needs rows of input channel, element, output channel and weight",
                "Load the weights that P300Classifier or AdaptiveP3 train --swlda wrote");
            return null;
        }

        if (matrix.Rows.Count == 0 && !preflight.Is("InterpretMode", "0"))
        {
            preflight.Warn(
                "Classifier has no rows, so every score is 0. Load the weights that P300Classifier or AdaptiveP3 train --swlda wrote.");
        }

        var faults = new MatrixFaults(preflight, matrix);
        var taps = new Tap[matrix.Rows.Count];
        for (int row = 0; row < taps.Length; row++)
        {
            int? channel = spatial.Find(matrix[row, 0].Text)
                ?? (Quantity.ParseNumber(matrix[row, 0].Text) is >= 1 and var near ? spatial.Find($"{Math.Floor(near + 0.5)}") : null);
            if (channel is null)
            {
                faults.ReportChannel(row, 0, spatial.Channels);
            }

            double exact = Quantity.Parse(matrix[row, 1].Text) switch
            {
                { Symbol: "s" } time => time.Value * preflight.SamplingRate,
                { Symbol: "" } number => number.Value - 1,
                _ => double.NaN,
            };

            // A time at the very end of the epoch passes BCI2000's check, although it rounds to the sample after the last.
            double element = exact < elements ? Math.Min(Math.Floor(exact + 0.5), elements - 1) : exact;
            if (element is not >= 0)
            {
                faults.Report(row, 1, "that is no element", "Use a sample's number from 1, or a time such as 300ms");
            }
            else if (element >= elements)
            {
                faults.Report(row, 1, $"the epoch ends after {elements} samples", remedyIfLate);
            }

            double output = Quantity.ParseNumber(matrix[row, 2].Text) ?? 0;
            if (output is < 1 or > Limits.Channels)
            {
                faults.Report(row, 2, "that is no output channel", $"Use a number from 1 to {Limits.Channels}");
            }

            taps[row] = new(channel ?? 0, (int)element, (int)output - 1, faults.Weight(row, 3));
        }

        return faults.Any ? null : taps;
    }
}
