using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Language;
using BciModule.Speller.Language;
using BciModule.Speller.Storage;

namespace AdaptiveSpeller.Settings;

/// <summary>What a key of the phrases shows, and what it writes and says.</summary>
internal readonly record struct Phrase(string Label, string Text);

/// <summary>Reads <c>PhraseFile</c>.</summary>
internal static class PhraseReader
{
    public const int LongestPhrase = 300;

    private const int MostPhrases = 450;

    /// <summary>The language's phrases where no file is named, and none after reporting a fault.</summary>
    public static IReadOnlyList<Phrase> Read(Preflight preflight, LanguageFolder language, Alphabet alphabet)
    {
        bool isNamed = !preflight.Is("PhraseFile", "");
        try
        {
            Phrase[] phrases = [.. Tidied(isNamed
                ? ReadFile(DataPaths.Resolve(preflight.Parameters.Text("PhraseFile").Trim()), alphabet)
                : FromLines(language.Lines("phrases.txt", alphabet.Fit) ?? [])).Take(MostPhrases + 1)];
            return phrases.Length == 0 && isNamed ? throw new BadInputException("that file holds no phrase")
                : phrases.Length > MostPhrases ? throw new BadInputException("that file holds too many phrases")
                : phrases.SelectMany(phrase => new[] { phrase.Text, phrase.Label })
                    .FirstOrDefault(text => text.Length > LongestPhrase) is { } wordy
                    ? throw new BadInputException($"the phrase {BadInputException.Quote(wordy)} is too long")
                : phrases;
        }
        catch (BadInputException fault)
        {
            preflight.Fail(isNamed ? "PhraseFile" : LanguagePack.Name, fault.Message.TrimEnd('.'),
                "Give a text file with a phrase on each line, or an Open Board Format file, "
                + $"with at most {MostPhrases} phrases of {LongestPhrase} characters");
            return [];
        }
    }

    public static IEnumerable<Phrase> FromLines(IEnumerable<string> lines) => Tidied(lines.Select(line => new Phrase(line, line)));

    private static IEnumerable<Phrase> ReadFile(string path, Alphabet alphabet)
    {
        if (OpenBoard.IsPackage(path))
        {
            return OpenBoard.ReadPackage(path);
        }

        string[] lines = TextFile.ReadProse(path, alphabet.Fit).Lines;
        return Markup.KindOf(lines) switch
        {
            null => FromLines(lines),
            Markup.Json => OpenBoard.Read(lines),
            var kind => throw new BadInputException($"this is {kind}, whose lines are no phrases"),
        };
    }

    private static IEnumerable<Phrase> Tidied(IEnumerable<Phrase> phrases)
    {
        return phrases.Select(phrase => new Phrase(Tidy(phrase.Label), Tidy(phrase.Text)))
            .Where(phrase => phrase.Label != "" && phrase.Text != "").Distinct();

        static string Tidy(string text) => string.Join(' ', string.Concat(Accents.Compose(text).Select(c => char.IsControl(c) ? ' ' : c))
            .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
    }
}
