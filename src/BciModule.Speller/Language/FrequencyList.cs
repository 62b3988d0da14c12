using System.Globalization;
using System.Text.RegularExpressions;
using BciModule.Decoding.Language;

namespace BciModule.Speller.Language;

/// <summary>
/// Reads a list with one to three words and a count on each line. The count is the first number after the words, or else the last one
/// before them, so a rank and further columns do no harm.
/// </summary>
internal static partial class FrequencyList
{
    private const int LinesTried = 200;
    private const int LinesOfHeading = 3;

    // Rarer ones would never be offered, and take memory.
    private const int MostEntries = 100_000;

    public static bool Is(string[] lines)
    {
        string[] tried = [.. lines.Where(IsRow).Take(LinesTried)];
        int heading = tried.Take(LinesOfHeading).TakeWhile(line => Parse(line) is null).Count();
        int entries = tried.Count(line => Parse(line) is not null);
        return entries > heading && entries >= 0.8 * (tried.Length - heading);
    }

    /// <summary>Null if it has no word.</summary>
    public static LanguageModel? Read(string[] lines, Alphabet alphabet, Action<string> warn)
    {
        // 1.234 is a thousand in a list whose every such number has three digits after the mark, and a fraction in any other.
        List<(int Line, double Whole, double Fraction)> rows = [];
        List<int> unread = [];
        bool isWhole = true, hasSingles = false;
        foreach (var (index, line) in lines.Index().Where(line => IsRow(line.Item)))
        {
            if (Parse(line) is var (words, number))
            {
                rows.Add((index, Value(number, isWhole: true), Value(number, isWhole: false)));
                (isWhole, hasSingles) = (isWhole && Whole().IsMatch(number), hasSingles || words.Length == 1);
            }
            else if (rows.Count > 0)
            {
                unread.Add(index + 1);
            }
        }

        if (unread is [var first, ..])
        {
            warn($"{unread.Count} of its lines are left out, because they are no word with a count; the first is line {first}");
        }

        // A spreadsheet may end with the sum of its rows.
        var counts = rows.Select(row => (row.Line, Count: isWhole ? row.Whole : row.Fraction)).Where(row => row.Count > 0).ToList();
        bool hasTotal = counts.Count > LinesOfHeading && Math.Abs(counts.Sum(row => row.Count / counts[^1].Count) - 2) < 1e-9;
        var builder = new NgramBuilder(alphabet);
        foreach (var (line, count) in counts.SkipLast(hasTotal ? 1 : 0).OrderByDescending(row => row.Count).Take(MostEntries))
        {
            string[] words = Parse(lines[line])!.Words;
            builder.Add(words, count);
            Array.ForEach(hasSingles ? [] : words, word => builder.Add([word], count));
        }

        return builder.Build();
    }

    private static bool IsRow(string line) => Prose.HasWords(line) && line[0] != '#';

    private static double Value(string number, bool isWhole)
    {
        if (long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out long simple))
        {
            return simple;
        }

        string plain = string.Concat(number.Where(c => !char.IsWhiteSpace(c) && c is not ('\'' or '%')));
        int mark = isWhole ? -1 : plain.LastIndexOfAny(['.', ',']);
        plain = string.Concat(
            plain.Select((c, at) => at == mark ? "." : c is '.' or ',' ? "" : char.IsDigit(c) ? $"{char.GetNumericValue(c)}" : $"{c}"));
        return double.TryParse(plain, CultureInfo.InvariantCulture, out double count) && count < 1e30 ? count : 0;
    }

    private static Entry? Parse(string line)
    {
        // Most lists are of this kind, and may be long.
        if (line.Split([' ', '\t'], 3) is [[_, ..] word, [_, ..] digits] && word.All(char.IsLetter) && digits.All(char.IsAsciiDigit))
        {
            return new([word], digits);
        }

        string[] fields = [.. Field().Matches(line).Select(field => field.Value.Trim('"').Trim())];
        fields = fields.Length > 1 && fields.Any(field => Number().IsMatch(field)) && !SpacedCount().IsMatch(line)
            ? fields
            : line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        int first = Array.FindIndex(fields, field => field != "" && !Number().IsMatch(field));
        if (first < 0)
        {
            return null;
        }

        int after = Array.FindIndex(fields, first, Number().IsMatch);
        string[] words = [.. fields[first..(after < 0 ? fields.Length : after)]
            .SelectMany(field => field.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        return words.Length is > 0 and <= OwnWords.LongestPhrase && (after >= 0 || first > 0)
            ? new(words, fields[after >= 0 ? after : first - 1])
            : null;
    }

    // Tabs and semicolons separate fields. So do commas, in a line that has neither.
    [GeneratedRegex("""
        "[^"]*"|(?<=^|[\t;])[^\t;]+(?=[\t;])|(?<=[\t;])[^\t;]+$|[^,\t;]+
        """)]
    private static partial Regex Field();

    // The comma of "water 1,234" separates nothing.
    [GeneratedRegex(@"^[^,;\t]*(^|\s)\d+(,\d+)+(\s[^,;\t]*)?$")]
    private static partial Regex SpacedCount();

    [GeneratedRegex(@"^\d+([.,' \u00A0\u202F]\d+)*([eE][-+]?\d+)?%?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^(\d+|(?!0)\d{1,3}([.,' \u00A0\u202F]\d{3})+)$")]
    private static partial Regex Whole();

    private sealed record Entry(string[] Words, string Number);
}
