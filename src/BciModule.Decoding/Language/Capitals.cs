using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace BciModule.Decoding.Language;

/// <summary>Learns which words have capitals in the middle of a sentence, such as names, acronyms and German nouns.</summary>
internal static partial class Capitals
{
    /// <summary>For each such word as <see cref="Alphabet.Fold(string)"/> gives it, its commonest form.</summary>
    public static Dictionary<string, string> Learn(IEnumerable<string> lines, bool isTurkish)
    {
        // A sentence's first word says little, so it counts only where nothing else is known.
        const double first = 1e-6;
        Dictionary<string, double> forms = [];
        var counts = forms.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (string line in lines.Where(line => line.Any(char.IsLower)))
        {
            foreach (var match in Word().EnumerateMatches(line))
            {
                var word = line.AsSpan(match.Index, match.Length);
                bool isInside = line.AsSpan(0, match.Index).TrimEnd() is [.., var before] && (char.IsLetter(before) || before == ',');
                if (isInside || !char.IsUpper(word[0]) || word[1..].ContainsAnyInRange('A', 'Z') || word.Length == line.Length)
                {
                    CollectionsMarshal.GetValueRefOrAddDefault(counts, word, out _) += isInside ? 1 : first;
                }
            }
        }

        return Commonest(forms, isTurkish);
    }

    /// <summary>As <see cref="Learn"/>, from forms that have been counted. A tie goes to small letters.</summary>
    public static Dictionary<string, string> Commonest(IEnumerable<KeyValuePair<string, double>> forms, bool isTurkish)
    {
        Dictionary<string, (string Form, double Count)> best = [];
        foreach (var (form, count) in forms.OrderBy(form => form.Key.Any(char.IsUpper)))
        {
            string composed = Accents.Compose(form).Replace('’', Prose.Apostrophe), word = Alphabet.Fold(composed, isTurkish);
            if (count > best.GetValueOrDefault(word).Count)
            {
                best[word] = (composed, count);
            }
        }

        return best.Where(word => word.Value.Form.Any(char.IsUpper)).ToDictionary(word => word.Key, word => word.Value.Form);
    }

    public static IEnumerable<string> WordsOf(string line) => Word().Matches(line).Select(word => word.Value);

    /// <summary>Letters, with the apostrophes and hyphens between them.</summary>
    [GeneratedRegex(@"[\p{L}\p{M}\u200C\u200D]+(['’-][\p{L}\p{M}\u200C\u200D]+)*", RegexOptions.ExplicitCapture)]
    public static partial Regex Word();
}
