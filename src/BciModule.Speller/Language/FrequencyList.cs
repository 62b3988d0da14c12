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

    public static bool Is(string[] lines)
    {
        string[] tried = [.. lines.Where(line => Prose.HasWords(line) && line[0] != '#').Take(LinesTried)];
        int heading = tried.Take(LinesOfHeading).TakeWhile(line => Parse(line) is null).Count();
        int entries = tried.Count(line => Parse(line) is not null);
        return entries > heading && entries >= 0.8 * (tried.Length - heading);
    }

    /// <summary>Null if it has no word.</summary>
    public static LanguageModel? Read(string[] lines, Alphabet alphabet)
    {
        var builder = new NgramBuilder(alphabet);
        var entries = lines.Where(line => line is not ['#', ..]).Select(Parse).OfType<Entry>().ToList();

        // 1.234 is a thousand in a list whose every such number has three digits after the mark, and a fraction in any other.
        bool isWhole = entries.All(entry => Whole().IsMatch(entry.Number));
        bool hasSingles = entries.Exists(entry => entry.Words.Length == 1);
        foreach (var (words, number) in entries)
        {
            string plain = string.Concat(number.Where(c => !char.IsWhiteSpace(c) && c is not ('\'' or '%')));
            int mark = isWhole ? -1 : plain.LastIndexOfAny(['.', ',']);
            plain = string.Concat(plain.Select((c, at) => at == mark ? "." : c is '.' or ',' ? "" : $"{c}"));
            if (double.TryParse(plain, CultureInfo.InvariantCulture, out double count) && count is > 0 and < 1e30)
            {
                builder.Add(words, count);
                Array.ForEach(hasSingles ? [] : words, word => builder.Add([word], count));
            }
        }

        return builder.Build();
    }

    private static Entry? Parse(string line)
    {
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

    [GeneratedRegex(@"^[0-9]+([.,' \u00A0\u202F][0-9]+)*([eE][-+]?[0-9]+)?%?$")]
    private static partial Regex Number();

    [GeneratedRegex(@"^([0-9]+|[1-9][0-9]{0,2}([.,' \u00A0\u202F][0-9]{3})+)$")]
    private static partial Regex Whole();

    private sealed record Entry(string[] Words, string Number);
}
