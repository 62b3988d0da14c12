using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Decoding.Language;
using BciModule.Speller.Storage;

namespace BciModule.Speller.Settings;

/// <summary>Reads the value of <c>LanguageModel</c>.</summary>
public static class LanguageFile
{
    // A text in two scripts is still of use, so only one that is nearly all lost is refused.
    private const double MostSkipped = 0.9;

    // A million words of English take six.
    private const int MostMegabytes = 8;

    /// <summary>The model that a name stands for: null for none, the built-in one for english, and else that of a text file.</summary>
    /// <param name="name">The parameter's value. A relative path is taken as for the module's other files.</param>
    /// <param name="alphabet">What the matrix can write.</param>
    /// <param name="warn">Is told of a guessed encoding, of letters that the matrix lacks, and of text that is left unread.</param>
    /// <exception cref="BadInputException">The file is unreadable, is no text, or has nothing for this matrix.</exception>
    public static LanguageModel? Read(string name, Alphabet alphabet, Action<string> warn)
    {
        switch ((name = name.Trim()).ToUpperInvariant())
        {
            case "" or "NONE":
                return null;
            case "ENGLISH":
                if (alphabet.Spell("ABCDEFGHIJKLMNOPQRSTUVWXYZ").IsMostlySkipped)
                {
                    warn("LanguageModel is english, but the matrix lacks most English letters. Set it to none, or to a text file.");
                }

                return LanguageModel.English;
            default:
                var file = TextFile.ReadProse(DataPaths.Resolve(name), alphabet.Fit, MostMegabytes << 20);
                return Learn(file, alphabet, problem => warn($"LanguageModel is {BadInputException.Quote(name)}: {problem}."));
        }
    }

    private static LanguageModel Learn(ProseFile file, Alphabet alphabet, Action<string> warn)
    {
        // Numbers are not learned, so a digit that the matrix lacks is no loss.
        var spelled = alphabet.CountLetters(file.Lines);
        string skipped = $"{spelled.Skipped} of its {spelled.Letters} letters are not on the matrix ({spelled.Missing})";
        if (spelled.Skipped > MostSkipped * spelled.Letters)
        {
            throw new BadInputException(file.Encoding is null ? skipped : $"read as {file.Encoding}, {skipped}");
        }

        var model = LanguageModel.Learn(file.Lines, alphabet, out bool isCutShort)
            ?? throw new BadInputException("that file holds no words");
        if (file.Encoding is not null)
        {
            warn($"it is not Unicode, and was read as {file.Encoding}, which fits the matrix best. Save it as UTF-8 to be sure");
        }

        if (spelled.Skipped > 0)
        {
            string most = spelled.IsMostlySkipped ? ". That is most of them: check that the file is in the language of the matrix" : "";
            warn($"{skipped}, and are skipped{most}");
        }

        if (isCutShort || file.IsCutShort)
        {
            string first = isCutShort ? $"{LanguageModel.MostWordsLearned} words" : $"{MostMegabytes} MB";
            warn($"only its first {first} are learned. Put the text that matters most first");
        }

        return model;
    }
}
