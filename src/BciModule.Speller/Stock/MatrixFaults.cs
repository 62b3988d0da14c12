using System.Globalization;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;

namespace BciModule.Speller.Stock;

/// <summary>Reports the bad cells of one matrix: the first few, since one cause often spoils hundreds.</summary>
internal sealed class MatrixFaults(Preflight preflight, Parameter matrix)
{
    private const int MostListed = 5;

    private int count;
    private bool warned;

    public bool Any => count > 0;

    public void Report(int row, int column, string problem, string remedy)
    {
        if (++count <= MostListed)
        {
            string value = BadInputException.Quote(matrix[row, column].Text);
            preflight.Fail($"{matrix.Name} has {value} in row {row + 1}, column {column + 1}: {problem}. {remedy}.");
        }
        else if (count == MostListed + 1)
        {
            preflight.Fail($"{matrix.Name} has more bad cells than these {MostListed}. Check that it was made for this set-up.");
        }
    }

    /// <summary>A weight as BCI2000 reads it: the number with which the cell starts, and 0 for an empty one.</summary>
    /// <remarks>BCI2000 also takes a word or a decimal comma, but makes of it a weight that nobody meant.</remarks>
    public double Weight(int row, int column)
    {
        string text = matrix[row, column].Text.Trim();
        double? weight = text == "" ? 0 : text.Contains(',') ? null : Quantity.ParseLeading(text);
        if (weight is null)
        {
            Report(row, column, "that is no weight", "Write a number, with a point for decimals");
        }
        else if (!warned && text != "" && !double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
        {
            warned = true;
            preflight.Warn(
                $"{matrix.Name} has {BadInputException.Quote(text)} in row {row + 1}, column {column + 1}, which is read as {weight}, "
                + "as in BCI2000. Write each weight as a plain number.");
        }

        return weight ?? 0;
    }

    public void ReportChannel(int row, int column, Axis channels) =>
        Report(row, column, "there is no such channel", $"Use {ChannelChoice(channels)}");

    public static string ChannelChoice(Axis channels) =>
        $"a number from 1 to {channels.Count}"
        + (channels.Labels is { } names ? $", or one of {BadInputException.Quote(string.Join(' ', names))}" : "");
}
