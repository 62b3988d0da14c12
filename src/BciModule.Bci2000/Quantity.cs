using System.Globalization;
using System.Text.RegularExpressions;

namespace BciModule.Bci2000;

/// <summary>A number with an optional unit, as BCI2000 writes them: <c>500ms</c>, <c>3/4s</c>, <c>0.1muV</c>, <c>20</c>.</summary>
/// <param name="Value">The value with the prefix applied: 0.5 for <c>500ms</c>.</param>
/// <param name="Symbol"><c>s</c>, <c>Hz</c>, <c>V</c>, or empty for a bare number.</param>
public readonly partial record struct Quantity(double Value, string Symbol)
{
    private static readonly string[] Symbols = ["Hz", "s", "V"];

    /// <summary>Reads a finite quantity, or returns null.</summary>
    public static Quantity? Parse(string text)
    {
        text = text.Trim();
        string symbol = Array.Find(Symbols, s => text.EndsWith(s, StringComparison.OrdinalIgnoreCase)) ?? "";
        string rest = text[..^symbol.Length];
        int end = rest.Length;
        while (symbol != "" && end > 0 && char.IsLetter(rest[end - 1]))
        {
            end--;
        }

        // Dividing keeps 750ms at exactly 0.75; multiplying by 0.001 would not.
        int? power = PowerOfTen(rest[end..], symbol);
        double value = Evaluate(rest[..end]);
        value = power is not { } p ? double.NaN : p < 0 ? value / Math.Pow(10, -p) : value * Math.Pow(10, p);
        return double.IsFinite(value) ? new Quantity(value, symbol) : null;
    }

    /// <summary>Reads a number, or arithmetic, that has no unit; otherwise returns null.</summary>
    public static double? ParseNumber(string text) => Parse(text) is { Symbol: "" } quantity ? quantity.Value : null;

    /// <summary>
    /// The value in <paramref name="symbol"/>, where a bare number counts in <paramref name="bareUnit"/>; null for another unit.
    /// </summary>
    public double? In(string symbol, double bareUnit) => Symbol == symbol ? Value : Symbol == "" ? Value * bareUnit : null;

    /// <summary>
    /// The number with which a text starts, or null. That is all that BCI2000 reads of a weight or for a range: of <c>1/3</c>, 1.
    /// </summary>
    public static double? ParseLeading(string text)
    {
        var number = text.AsSpan().Trim();
        int sign = number is ['+' or '-', ..] ? 1 : 0, length = LengthOfNumber(number[sign..]);
        return length > 0 && double.Parse(number[..(sign + length)], CultureInfo.InvariantCulture) is var value && double.IsFinite(value)
            ? value
            : null;
    }

    internal static int LengthOfNumber(ReadOnlySpan<char> text)
    {
        var matches = LeadingNumber().EnumerateMatches(text);
        return matches.MoveNext() ? matches.Current.Length : 0;
    }

    private static double Evaluate(string arithmetic)
    {
        if (double.TryParse(arithmetic, NumberStyles.Float, CultureInfo.InvariantCulture, out double plain))
        {
            return plain;
        }

        try
        {
            return arithmetic.AsSpan().ContainsAnyInRange('0', '9') && !arithmetic.Contains(';') && !arithmetic.Contains("//")
                ? Expression<int>.Compile(arithmetic, _ => null)(0)
                : double.NaN;
        }
        catch (BadInputException)
        {
            return double.NaN;
        }
    }

    // Nobody times EEG in megaseconds or measures it in megavolts, so for those an M is an m in another letter case.
    private static int? PowerOfTen(string prefix, string symbol) => prefix == "M" && symbol == "Hz" ? 6 : prefix.ToLowerInvariant() switch
    {
        "" => 0,
        "f" => -15,
        "p" => -12,
        "n" => -9,
        "u" or "mu" or "\u00b5" or "\u03bc" => -6,
        "m" => -3,
        "k" => 3,
        "g" => 9,
        "t" => 12,
        _ => null,
    };

    [GeneratedRegex(@"^([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")]
    private static partial Regex LeadingNumber();
}
