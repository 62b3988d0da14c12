using System.Text;
using System.Text.RegularExpressions;
using AdaptiveSpeller.Settings;
using BciModule.Decoding.Language;

namespace AdaptiveSpeller.Writing;

/// <summary>Gives words their ordinary case, so that the keyboard needs no Shift.</summary>
/// <param name="words">The person's, and the language's.</param>
/// <param name="fallback">The model that is asked where that language has no capital for a word.</param>
/// <param name="rules">The language's.</param>
internal sealed partial class Casing(PersonalWords words, LanguageModel? fallback, LanguageRules rules)
{
    // Shorter parts make a compound by chance.
    private const int ShortestFirstPart = 3, ShortestNoun = 4;
    private const int LongestAcronym = 5;

    private Alphabet Alphabet => words.Alphabet;

    /// <summary>The text with a capital for its first letter.</summary>
    public string Capitalized(string text) =>
        // Georgian has capitals, but begins no sentence with one.
        Rune.DecodeFromUtf16(text, out var first, out int length) != default || first.Value is >= 0x10D0 and <= 0x10FF ? text
            : Alphabet.Upper($"{first}") + text[length..];

    /// <summary>A finished word as it is written in the middle of a sentence. It keeps the capitals that it has.</summary>
    public string Finished(string word)
    {
        if (Usual(word) is { } whole)
        {
            return Keeping(word, whole);
        }

        // The parts of I'm, Anna's and l'Europe are words of their own. What is as short as the S is only an ending.
        return Part().Replace(word, part =>
        {
            string? usual = part.Length == word.Length ? Guessed(word) : part.Index == 0 || part.Length > 2 ? Usual(part.Value) : null;
            return Keeping(part.Value, usual ?? WithFinalSigma(part.Value));
        });
    }

    /// <summary>
    /// A text whose stretches in capitals, which a voice would spell out, have ordinary case. An acronym among small letters stays.
    /// </summary>
    public string Ordinary(string text) => (text.Any(char.IsLower) ? Shouted() : Anything()).Replace(text, stretch =>
        Capitals.Word().Replace(stretch.Value, word =>
        {
            string before = text[..(stretch.Index + word.Index)], usual = Finished(Alphabet.Lower(word.Value));
            return Prose.HasWords(before.AsSpan(rules.Sentences.LastStart(before))) ? usual : Capitalized(usual);
        }));

    private static string WithFinalSigma(string word) => word is [_, .., 'σ'] ? $"{word[..^1]}ς" : word;

    [GeneratedRegex(@"[^'’-]+")]
    private static partial Regex Part();

    [GeneratedRegex(@"(?<!\p{L})(\p{Lu}\P{L}+)*\p{Lu}{2,}\P{L}[\P{Ll}-[\p{Lo}]]*\p{Lu}{2}(?!\p{L})")]
    private static partial Regex Shouted();

    [GeneratedRegex(".+")]
    private static partial Regex Anything();

    private string Keeping(string word, string usual) => char.IsUpper(word[0]) && !usual.Any(char.IsUpper) ? Capitalized(usual) : usual;

    private string? Usual(string word)
    {
        string key = Prose.Normalize(word, Alphabet.IsTurkish);
        string? form = words.Capitalized(key) ?? words.Vocabulary.Model.Capitalized(key) ?? fallback?.Capitalized(key);

        // English's I is no Turkish word.
        return form is not null && Alphabet.Upper(form) == Alphabet.Upper(word) && !(Alphabet.IsTurkish && key == "I") ? form : null;
    }

    /// <summary>The form of a word that no list has: an acronym, or a noun where those have a capital.</summary>
    private string? Guessed(string word)
    {
        string key = Alphabet.Upper(word);
        var model = words.Vocabulary.Model;
        if (model.Knows(key) || fallback?.Knows(key) == true || words.Vocabulary.Given.Has(key))
        {
            return null;
        }

        bool isAcronym = (fallback ?? model).IsEnglish && key.Length is > 2 and <= LongestAcronym
            && key.All(c => char.IsAsciiLetter(c) && !"AEIOUY".Contains(c));
        return rules.NounEndings.Count > 0 && IsNoun(key, model) ? Capitalized(word) : isAcronym ? key : null;
    }

    private bool IsNoun(string key, LanguageModel model)
    {
        var ends = Enumerable.Range(ShortestFirstPart, Math.Max(0, key.Length + 1 - ShortestFirstPart - ShortestNoun))
            .Select(at => key[at..]);
        return rules.NounEndings.Any(ending => key.EndsWith(ending, StringComparison.OrdinalIgnoreCase))
            || (ends.FirstOrDefault(model.Knows) is { } last && model.Capitalized(last) is not null);
    }
}
