using BciModule.Bci2000;
using BciModule.Decoding.Language;
using BciModule.Speller.Language;

namespace AdaptiveSpeller.Settings;

/// <summary>How one language is written and spoken: its <c>rules.txt</c>.</summary>
internal sealed class LanguageRules
{
    private const string Say = "Say ";

    private static readonly string[] Names =
        ["Model", "Voice", "Abbreviations", "LetterWords", "Ordinals", "Accents", "Openers", "SpaceBefore", "NounEndings"];

    /// <exception cref="BadInputException">The file has a line that is no rule.</exception>
    public LanguageRules(LanguageFolder folder)
    {
        var entries = folder.Entries(LanguageFolder.Rules);
        var spoken = entries.Keys.Where(name => name.StartsWith(Say, StringComparison.OrdinalIgnoreCase)).ToList();
        if (entries.Keys.Except([.. Names, .. spoken], StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown)
        {
            throw new BadInputException($"{LanguageFolder.Rules} has the rule {BadInputException.Quote(unknown)}, "
                + $"which is none of {string.Join(", ", Names)} and Say");
        }

        Pronunciations = spoken.Select(name => (Written: name[Say.Length..].Trim(), Spoken: entries[name]))
            .DistinctBy(each => each.Written).ToDictionary();
        Voices = entries.GetValueOrDefault("Voice", "").Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        Sentences =
            new(List("Abbreviations"), List("LetterWords"), List("Ordinals") is [var word] && word.ToUpperInvariant() is "YES" or "1");
        (Accents, NounEndings) = ([.. List("Accents").Select(forms => forms.ToLowerInvariant())], List("NounEndings"));
        SpaceBefore = string.Concat(List("SpaceBefore"));
        Openers = List("Openers").Where(pair => pair.Length == 2).DistinctBy(pair => pair[1])
            .ToDictionary(pair => pair[1], pair => pair[0]);

        string[] List(string name) => BciModule.Decoding.Language.Accents.Compose(entries.GetValueOrDefault(name, ""))
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>The language's code, and the names of voices for systems that go by those. The first that exists speaks.</summary>
    public IReadOnlyList<string> Voices { get; }

    /// <summary>What the voice is given in the place of a word that it would get wrong.</summary>
    public IReadOnlyDictionary<string, string> Pronunciations { get; }

    public Sentences Sentences { get; }

    /// <summary>For each small letter that has accented forms, that letter and then those, in the order of the accent key.</summary>
    public IReadOnlyList<string> Accents { get; }

    /// <summary>For a mark such as Spanish ?, the one that begins its sentence.</summary>
    public IReadOnlyDictionary<char, char> Openers { get; }

    /// <summary>The marks that have a space before them, as in French.</summary>
    public string SpaceBefore { get; }

    /// <summary>In a language whose nouns have a capital, the endings that show an unknown word to be one.</summary>
    public IReadOnlyList<string> NounEndings { get; }
}
