using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Decoding.Language;
using BciModule.Speller.Language;
using BciModule.Speller.Storage;

namespace BciModule.Speller.Settings;

/// <summary>Reads the value of <c>LanguageModel</c>.</summary>
public static class LanguageFile
{
    // A text in two scripts is still of use, so only one that is nearly all lost is refused.
    private const double MostSkipped = 0.9;

    // A million words of English take six.
    private const int MostMegabytes = 8;

    // With fewer different words, most of what a person writes has to be spelled out.
    private const int FewestWords = 500;

    // The share of OwnText grows from the least to the most, and is halfway with this many different pairs of words.
    private const double LeastOwnShare = 0.1, MostOwnShare = 0.5, HalfwayPairs = 4000;

    /// <summary>The model that a name stands for: null for none, and else that of a shipped language, a folder or a file.</summary>
    /// <param name="name">The parameter's value. A relative path is taken as for the module's other files.</param>
    /// <param name="alphabet">What the matrix can write.</param>
    /// <param name="warn">Is told of a guessed encoding, of letters that the matrix lacks, and of text that is left unread.</param>
    /// <exception cref="BadInputException">The file is unreadable, is no text, or has nothing for this matrix.</exception>
    public static LanguageModel? Read(string name, Alphabet alphabet, Action<string> warn)
    {
        name = name.Trim();
        return IsNone(name) ? null
            : LanguageFolder.Find(name) is { } folder ? Read(folder, alphabet, Warn)
            : ReadFile(DataPaths.Resolve(name), alphabet, Warn);

        void Warn(string problem) => warn($"LanguageModel is {BadInputException.Quote(name)}: {problem}.");
    }

    /// <summary><c>LanguageModel</c> with <c>OwnText</c> added. Null for none, and after reporting a fault.</summary>
    internal static LanguageModel? Read(Preflight preflight, Alphabet alphabet)
    {
        string remedy = $"Set it to none, {string.Join(", ", ShippedLanguages.Names)}, a language's folder or a text file";
        var model = Guard(preflight, "LanguageModel", remedy, name => Read(name, alphabet, preflight.Warn));
        if (model is { Sources.Count: 1, Main.Words.Count: <= FewestWords })
        {
            preflight.Warn($"LanguageModel has only {model.Main.Words.Count - 1} different words, and knows no others. "
                + "To add a person's writing to a language, name the language here and their file in OwnText.");
        }

        var own = Guard(preflight, "OwnText", "Name a text file of the person's writing, or leave it empty", name =>
            ReadFile(
                DataPaths.Resolve(name), alphabet, problem => preflight.Warn($"OwnText is {BadInputException.Quote(name)}: {problem}.")));
        double size = own is null ? 0 : own.Main.PairCount / (own.Main.PairCount + HalfwayPairs);
        return own is null ? model : model?.With(own, double.Lerp(LeastOwnShare, MostOwnShare, size)) ?? own;
    }

    /// <summary>A folder's sentences and words, mixed with the general model that its rules name.</summary>
    internal static LanguageModel Read(LanguageFolder folder, Alphabet alphabet, Action<string> warn)
    {
        if (folder.IsShipped && alphabet.Spell("ABCDEFGHIJKLMNOPQRSTUVWXYZ").IsMostlySkipped)
        {
            string language = char.ToUpperInvariant(folder.Name[0]) + folder.Name[1..];
            warn($"the matrix lacks most {language} letters. Set it to none, or to a text file");
        }

        if (folder == LanguageFolder.English)
        {
            return LanguageModel.English;
        }

        string general = folder.Entries(LanguageFolder.Rules).GetValueOrDefault("Model", "");
        var everyday = LanguageModel.Starting(
            folder.Lines("everyday.txt", alphabet.Fit) ?? [], folder.Lines("words.txt", alphabet.Fit) ?? [], alphabet);
        var model = general == "" ? null
            : general.Equals(ShippedLanguages.English, StringComparison.OrdinalIgnoreCase) ? LanguageModel.ReadGeneralEnglish()
            : folder.PathOf(general) is { } path ? ReadFile(path, alphabet, warn)
            : throw new BadInputException($"that folder lacks the Model {BadInputException.Quote(general)}");
        return everyday is null ? model ?? throw new BadInputException("that folder has no everyday.txt with words in it")
            : model?.WithEveryday(everyday) ?? everyday;
    }

    private static bool IsNone(string name) => name.ToUpperInvariant() is "" or "NONE";

    private static LanguageModel? Guard(Preflight preflight, string parameter, string remedy, Func<string, LanguageModel?> read)
    {
        try
        {
            return preflight.Parameters.Text(parameter).Trim() is var name && IsNone(name) ? null : read(name);
        }
        catch (BadInputException fault)
        {
            preflight.Fail(parameter, fault.Message.TrimEnd('.'), remedy);
            return null;
        }
    }

    private static LanguageModel ReadFile(string path, Alphabet alphabet, Action<string> warn)
    {
        var file = TextFile.ReadProse(path, alphabet.Fit, MostMegabytes << 20);
        bool isArpa = ArpaFile.Is(file.Lines), isCutShort = false;
        string[] lines = isArpa ? file.Lines[..^(file.IsCutShort ? 1 : 0)] : ChatExport.Messages(file.Lines);

        // Numbers are not learned, so a digit that the matrix lacks is no loss.
        var spelled = alphabet.CountLetters(isArpa ? lines.Where(line => line is ['-', ..] && !line.Contains('<')) : lines);
        string skipped = $"{spelled.Skipped} of its {spelled.Letters} letters are not on the matrix ({spelled.Missing})";
        if (spelled.Skipped > MostSkipped * spelled.Letters)
        {
            throw new BadInputException(file.Encoding is null ? skipped : $"read as {file.Encoding}, {skipped}");
        }

        var model = (isArpa ? ArpaFile.Read(lines, alphabet)
            : FrequencyList.Is(lines) ? FrequencyList.Read(lines, alphabet, warn)
            : LanguageModel.Learn(lines, alphabet, out isCutShort)) ?? throw new BadInputException("that file holds no words");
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
