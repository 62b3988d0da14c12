using System.Text.RegularExpressions;

namespace BciModule.Bci2000.Parameters;

/// <summary>
/// Finds what a person meant as part of a value, but BCI2000 drops without a word: it reads the declared number of values, and
/// takes the next three tokens for the default and the range.
/// </summary>
internal static partial class TypingSlips
{
    /// <param name="parameter">The parameter as it was read.</param>
    /// <param name="missing">How many of its values the line lacked.</param>
    /// <param name="tail">The decoded tokens between its values and its comment.</param>
    /// <returns>A warning, or null.</returns>
    public static string? Find(Parameter parameter, int missing, IReadOnlyList<string> tail)
    {
        string name = parameter.Name, value = parameter.Value;
        bool isScalar = !parameter.IsList && !parameter.IsMatrix;
        string size = parameter.IsMatrix ? $"its size of {parameter.Rows.Count} × {parameter.Columns.Count}" : $"its count of {parameter.Rows.Count}";
        if (missing > 0)
        {
            return isScalar || missing == parameter.Cells.Count && missing == 1 && parameter.IsMatrix ? null
                : $"{name} has {missing} fewer values than {size}, so those are empty. "
                    + (parameter.IsList ? "The first number of a list is its count, and the values follow." : "Correct the size, or add them.");
        }

        string[] words = [.. tail.Where(token => token != "")];
        if (words.Length == 0)
        {
            return null;
        }

        if (Unit().IsMatch(tail[0]) && parameter.Cells.Count > 0 && Quantity.ParseNumber(parameter.Cells[^1].Text) is not null)
        {
            string number = parameter.Cells[^1].Text;
            return $"{name} is {BadInputException.Quote(number)}: the unit after the space is dropped"
                + $"{(tail[0].EndsWith("s", StringComparison.OrdinalIgnoreCase) || tail[0].EndsWith("sec", StringComparison.OrdinalIgnoreCase) ? ", so it counts blocks" : "")}. "
                + $"Write it without a space, as in {number}{UsualForm(tail[0])}.";
        }

        if (IsDeclaration(parameter, tail))
        {
            return null;
        }

        // Saved lines end in a default and a range, which are no part of what was typed.
        string[] surplus = [.. (tail.Count > 3 && IsRange(tail[^2], tail[^1]) && (tail[^1] == "" || !isScalar) ? tail.SkipLast(3) : tail).Where(token => token != "")];
        string dropped = BadInputException.Quote(string.Join(' ', surplus.Length > 0 ? surplus : words));
        return isScalar
            ? $"{name} is {BadInputException.Quote(value)}: a space ends a value, so {dropped} is dropped. Write %20 for each space."
            : $"{name} is longer than {size}, so it is {BadInputException.Quote(string.Join(' ', parameter.Values))} and the rest is dropped, "
                + $"from {BadInputException.Quote(words[0])} on. "
                + (parameter.IsList ? "The first number of a list is its count, and the values follow." : "Correct the size.");
    }

    private static bool IsDeclaration(Parameter parameter, IReadOnlyList<string> tail)
    {
        bool isScalar = !parameter.IsList && !parameter.IsMatrix;
        bool isNumber = isScalar && !parameter.Type.Contains("string", StringComparison.OrdinalIgnoreCase);
        return tail switch
        {
            _ when isScalar && tail.Count <= 3 && tail.All(token => token == parameter.Value || token == "") => true,
            _ when isNumber && tail.All(token => IsBound(token) || token == "auto") => true,
            [var usual, var low, var high] => IsRange(low, high) && (isScalar || low == "" || high == "" || Holds(usual, low, high)),
            _ => false,
        };

        // Three more entries of a list seldom look like a default inside a range.
        bool Holds(string usual, string low, string high) => Number(low) is not { } least || Number(high) is not { } most
            || (least == most ? parameter.Comment != "" : Number(usual) is not { } value || (value >= least && value <= most));
    }

    // Files before release 2.0 give text the range a to z.
    private static bool IsRange(string low, string high) => (low, high) is ("a", "z") || (IsBound(low) && IsBound(high));

    private static bool IsBound(string token) => token == "" || Number(token) is not null;

    private static double? Number(string token) =>
        token.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? 0 : Quantity.Parse(token)?.Value;

    private static string UsualForm(string unit) => unit.ToLowerInvariant() switch
    {
        ['m', 's', ..] or ['m', 'i', 'l', ..] => "ms",
        ['s', ..] => "s",
        "hz" => "Hz",
        _ => unit,
    };

    [GeneratedRegex(@"^((m|milli)?(s|secs?|seconds?)|k?Hz|(m|mu|u|µ|μ|n)V)$", RegexOptions.IgnoreCase)]
    private static partial Regex Unit();
}
