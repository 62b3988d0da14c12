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
        bool isScalar = !parameter.IsList && !parameter.IsMatrix;
        if (missing > 0)
        {
            return isScalar ? null
                : $"{parameter.Name} has {missing} fewer values than {Size(parameter)}, so those are empty. {Remedy(parameter)}";
        }

        string[] words = [.. tail.Where(token => token != "")];
        if (words.Length == 0)
        {
            return null;
        }

        if (Unit().IsMatch(tail[0]) && parameter.Cells is [.., { Text: var number }] && Quantity.ParseNumber(number) is not null)
        {
            string unit = UsualForm(tail[0]), effect = unit.EndsWith('s') ? ", so it counts blocks" : "";
            return $"{parameter.Name} is {BadInputException.Quote(number)}: the unit after the space is dropped{effect}. "
                + $"Write it without a space, as in {number}{unit}.";
        }

        if (IsDeclaration(parameter, isScalar, tail))
        {
            return null;
        }

        // A line that the Operator saved ends in a default and a range, which are no part of what was typed into it.
        string dropped = BadInputException.Quote(string.Join(' ', tail is [_, .., _, _, ""] ? tail.SkipLast(3) : words));
        return isScalar
            ? $"{parameter.Name} is {BadInputException.Quote(parameter.Value)}: a space ends a value, so {dropped} is dropped. "
                + "Write %20 for each space."
            : $"{parameter.Name} is longer than {Size(parameter)}, so it is {BadInputException.Quote(string.Join(' ', parameter.Values))} "
                + $"and the rest is dropped, from {BadInputException.Quote(words[0])} on. {Remedy(parameter)}";
    }

    private static string Size(Parameter parameter) =>
        parameter.IsMatrix ? $"its size of {parameter.Rows.Count} × {parameter.Columns.Count}" : $"its count of {parameter.Rows.Count}";

    private static string Remedy(Parameter parameter) =>
        parameter.IsMatrix ? "Make its size and its values agree." : "The first number of a list is its count, and the values follow.";

    private static bool IsDeclaration(Parameter parameter, bool isScalar, IReadOnlyList<string> tail)
    {
        bool isNumber = isScalar && !parameter.Type.Contains("string", StringComparison.OrdinalIgnoreCase);
        return tail switch
        {
            _ when isScalar && tail.Count <= 3 && tail.All(token => token == parameter.Value || token == "") => true,
            _ when isNumber && tail.All(token => IsBound(token) || token == "auto") => true,

            // Whoever escaped one space would have escaped the others.
            [_, _, _] when isScalar && parameter.Value.Contains(' ') => true,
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
