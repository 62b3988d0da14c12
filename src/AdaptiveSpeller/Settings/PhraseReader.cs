using AdaptiveSpeller.Keys;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Language;
using BciModule.Speller.Storage;

namespace AdaptiveSpeller.Settings;

/// <summary>Reads <c>PhraseFile</c>.</summary>
internal static class PhraseReader
{
    private const int MostPhrases = 450;
    private const int LongestPhrase = 300;

    /// <summary>The standard phrases where no file is named, and after reporting a fault.</summary>
    public static IReadOnlyList<string> Read(Preflight preflight, Alphabet alphabet)
    {
        if (preflight.Is("PhraseFile", ""))
        {
            return StandardKeys.Phrases;
        }

        try
        {
            string[] phrases =
            [
                .. TextFile.ReadProse(DataPaths.Resolve(preflight.Parameters.Text("PhraseFile").Trim()), alphabet.Fit).Lines
                    .Select(line => string.Join(' ', Printable(line).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))
                    .Where(line => line != "").Distinct().Take(MostPhrases + 1),
            ];
            return phrases.Length == 0 ? throw new BadInputException("that file holds no phrase")
                : phrases.Length > MostPhrases ? throw new BadInputException("that file holds too many phrases")
                : phrases.FirstOrDefault(phrase => phrase.Length > LongestPhrase) is { } wordy
                    ? throw new BadInputException($"the phrase {BadInputException.Quote(wordy)} is too long")
                : phrases;
        }
        catch (BadInputException fault)
        {
            preflight.Fail("PhraseFile", fault.Message.TrimEnd('.'),
                $"Name a text file with a phrase on each line, at most {MostPhrases} of {LongestPhrase} characters, or leave it empty");
            return StandardKeys.Phrases;
        }

        static string Printable(string line) => string.Concat(line.Select(c => char.IsControl(c) ? ' ' : c));
    }
}
