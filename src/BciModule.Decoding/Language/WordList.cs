using System.Globalization;
using System.Text.RegularExpressions;

namespace BciModule.Decoding.Language;

/// <summary>
/// What a carer has listed for one person: names and other entries, one or several on a line, and how they are pronounced. The first
/// release kept its own counts in the same file, in capitals with a number after them, and those still count.
/// </summary>
internal sealed partial class WordList
{
    public WordList(IEnumerable<string> lines)
    {
        List<string> counted = [];
        foreach (string line in lines.Select(line => Accents.Compose(Control().Replace(line, " ")).Trim())
            .Where(line => line is not ("" or ['#', ..])))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var written, not "" and var spoken])
            {
                Entries.Add(written);
                Pronunciations[written] = spoken;
            }
            else if (Count().IsMatch(line))
            {
                counted.Add(line);
            }
            else
            {
                Entries.AddRange(Separator().Split(line).Select(entry => string.Join(' ', entry.Trim().Trim('"')
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))).Where(entry => entry != ""));
            }
        }

        Counts = WithoutRemovedWords(TextPredictor.ParseLearned(counted));
    }

    /// <summary>As they were typed.</summary>
    public List<string> Entries { get; } = [];

    public Dictionary<string, string> Pronunciations { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<string, int> Counts { get; }

    /// <summary>Someone who deletes a word's line means its pairs and triples too.</summary>
    public static Dictionary<string, int> WithoutRemovedWords(Dictionary<string, int> counts)
    {
        var words = counts.Keys.Where(key => !key.Contains(' ')).Select(Alphabet.Latin.Bare).ToHashSet();
        return counts.Where(each => each.Key.Split(' ').Select(Alphabet.Latin.Bare).All(words.Contains)).ToDictionary();
    }

    /// <summary>A count that stands alone in a field of a line.</summary>
    public static int? ParseCount(string field) => int.TryParse(field, CultureInfo.InvariantCulture, out int count) ? count : null;

    [GeneratedRegex(@"^([\p{Lu}\p{Lo}\p{Lm}\p{M}ß'\u200C\u200D-]+\s+){1,3}[0-9]+$")]
    private static partial Regex Count();

    [GeneratedRegex(@"[\p{Cc}-[\t]]")]
    private static partial Regex Control();

    // A comma between digits belongs to the number.
    [GeneratedRegex(@"[;\t]|(?<!\d),|,(?!\d)")]
    private static partial Regex Separator();
}
