using System.Collections.Concurrent;
using System.Text;

namespace BciModule.Decoding.Language;

// How words in capitals are looked up by what the person has typed, which may lack their accents, apostrophes and hyphens.
public sealed partial class Alphabet
{
    private readonly ConcurrentDictionary<char, string> keyed = [];

    /// <summary>A to Z.</summary>
    internal static Alphabet Latin => field ??= new("ABCDEFGHIJKLMNOPQRSTUVWXYZ".Select(letter => $"{letter}"));

    /// <summary>Whether some letter has a key in each case, so that the person chooses the case themselves.</summary>
    internal bool HasBothCases => own.Keys.Any(letter => Small(letter) != letter && own.ContainsKey(Small(letter)));

    /// <summary>The letters that are typed for a word.</summary>
    internal string Keyed(string word) => Ascii.IsValid(word) ? word : string.Concat(word.Select(Keyed));

    /// <summary>A word as it is looked up.</summary>
    internal string Bare(string word) => Prose.Bare(Keyed(word));

    /// <summary>Whether a word whose bare letters begin as those of <paramref name="start"/> also has each mark that was typed.</summary>
    internal bool Begins(string word, string start)
    {
        var rest = start.AsSpan().TrimEnd(' ');
        for (int i = 0; i < word.Length && !rest.IsEmpty; i++)
        {
            string typed = word[i] == rest[0] ? rest[..1].ToString() : Prose.IsJoiner(word[i]) ? "" : Keyed(word[i]);
            int same = rest.CommonPrefixLength(typed);
            if (same < Math.Min(typed.Length, rest.Length))
            {
                // A Korean syllable that is being typed holds the first letters of the word's, or of its next one.
                return Hangul.IsSyllable(rest[0]);
            }

            rest = rest[same..];
        }

        return rest.IsEmpty;
    }

    /// <summary>The text in small letters.</summary>
    internal string Lower(string text) =>
        Ascii.IsValid(text) && !IsTurkish ? text.ToLowerInvariant() : string.Concat(text.EnumerateRunes().Select(Small));

    /// <summary>The text in capitals.</summary>
    internal string Upper(string text) => Fold(text, IsTurkish);

    private string Keyed(char letter) => letter < 128 || char.IsSurrogate(letter) ? $"{letter}"
        : keyed.GetOrAdd(letter, static (letter, self) => self.Upper(self.Adapt($"{letter}")), this);
}
