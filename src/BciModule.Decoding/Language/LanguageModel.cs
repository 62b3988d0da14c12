namespace BciModule.Decoding.Language;

/// <summary>
/// Which words of a language follow which. Triples of words back off to pairs, those to single words, and those to runs of letters,
/// so that any string has some probability. Letter case does not matter.
/// </summary>
public sealed class LanguageModel
{
    /// <summary>How many words of a text are learned from.</summary>
    public const int MostWordsLearned = 1_000_000;

    // A commoner word keeps its case whatever an added text does with it, or one friend called Will would change every "will".
    private const double RareWord = 3e-5;

    private const double EverydayShare = 0.25;

    private static readonly Lazy<LanguageModel> BuiltIn = new(() =>
    {
        var everyday = Task.Run(() =>
            Starting(ShippedLanguages.Lines("english/everyday.txt")!, ShippedLanguages.Lines("english/words.txt")!, Alphabet.Latin)!);
        return ReadGeneralEnglish().WithEveryday(everyday.Result);
    });

    private readonly Dictionary<string, string> capitals;

    /// <param name="model">The one source.</param>
    /// <param name="capitals">What <see cref="Capitals"/> has found in it.</param>
    internal LanguageModel(NgramModel model, Dictionary<string, string> capitals)
        : this([(model, 1)], capitals)
    {
    }

    private LanguageModel(IReadOnlyList<(NgramModel, double)> sources, Dictionary<string, string> capitals) =>
        (Sources, this.capitals) = (sources, capitals);

    /// <summary>American English: the model of CMU Sphinx without its offensive words, mixed with sentences of talk and of care.</summary>
    public static LanguageModel English => BuiltIn.Value;

    /// <summary>Knows no word, and finds all letters alike.</summary>
    internal static LanguageModel Blank { get; } = new(new NgramModel(Corpus.Count(["."], Alphabet.Latin), Alphabet.Latin), []);

    /// <summary>The models that are mixed, with shares that sum to 1. The first also stands in for words that the others lack.</summary>
    internal IReadOnlyList<(NgramModel Model, double Share)> Sources { get; }

    internal NgramModel Main => Sources[0].Model;

    internal bool IsEnglish => Main.IsEnglish;

    /// <summary>Words whose case a list has fixed, which counts wherever this model is added.</summary>
    private HashSet<string> Listed { get; init; } = [];

    /// <summary>How often its text has each word.</summary>
    private Dictionary<string, int> Counts { get; init; } = [];

    /// <summary>Learns a language from text; null if there is no word in it.</summary>
    /// <param name="lines">The text.</param>
    /// <param name="alphabet">The letters that can be typed. An accented letter that is not among them counts as the plain one.</param>
    public static LanguageModel? Learn(IEnumerable<string> lines, string alphabet) =>
        Learn(lines, new Alphabet(Accents.Compose(alphabet).EnumerateRunes().Select(letter => $"{letter}")), out _);

    /// <summary>Learns a language from text, as a keyboard writes it; null if there is no word in it.</summary>
    /// <param name="lines">The text.</param>
    /// <param name="alphabet">The keyboard's alphabet.</param>
    /// <param name="isCutShort">Whether reading stopped at <see cref="MostWordsLearned"/>.</param>
    public static LanguageModel? Learn(IEnumerable<string> lines, Alphabet alphabet, out bool isCutShort) =>
        Learn(lines, [], alphabet, out isCutShort);

    /// <summary>English without the sentences of talk and care.</summary>
    internal static LanguageModel ReadGeneralEnglish()
    {
        var assembly = typeof(LanguageModel).Assembly;
        using var reader = new StreamReader(assembly.GetManifestResourceStream("english-capitals.txt")!);
        string[] forms = reader.ReadToEnd().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        var counts = NgramFile.Read(assembly.GetManifestResourceStream("english.bin")!);
        return new(new NgramModel(counts, Alphabet.Latin), forms.ToDictionary(form => form.ToUpperInvariant()));
    }

    /// <summary>A language folder's sentences, and its list of further words, whose case is as they are written there.</summary>
    internal static LanguageModel? Starting(IEnumerable<string> sentences, IEnumerable<string> list, Alphabet alphabet) =>
        Learn(sentences, [.. list.Where(line => line is not ['#', ..]).SelectMany(Capitals.WordsOf)], alphabet, out _);

    /// <summary>This general model, mixed with a language folder's sentences.</summary>
    internal LanguageModel WithEveryday(LanguageModel everyday) =>
        new LanguageModel([(Main.AdaptedTo(everyday.Counts), 1)], capitals).With(everyday, EverydayShare);

    /// <summary>This model, with a share given to another.</summary>
    internal LanguageModel With(LanguageModel added, double share)
    {
        Dictionary<string, string> merged = new(capitals);
        foreach (var (word, form) in added.capitals.Where(word => added.Listed.Contains(word.Key) || TakesCase(word.Key)))
        {
            merged[word] = form;
        }

        merged = merged.Where(word => !added.Listed.Contains(word.Key) || added.capitals.ContainsKey(word.Key)).ToDictionary();
        return new([.. Sources.Select(source => (source.Model, source.Share * (1 - share))), (added.Main, share)], merged);
    }

    /// <summary>
    /// Makes now what the first selection would otherwise wait for. A model that is only added to another never needs it.
    /// </summary>
    internal LanguageModel Prepared()
    {
        _ = Main.Spelling;
        return this;
    }

    /// <summary>The usual form of a word that is given in capitals; null if that is all in small letters, or unknown.</summary>
    internal string? Capitalized(string word) => capitals.GetValueOrDefault(word);

    internal bool Knows(string word) => Sources.Any(source => source.Model.Words.Find(word) is not null);

    /// <summary>Whether someone's own way of writing a word should replace the language's.</summary>
    internal bool TakesCase(string word) =>
        !capitals.ContainsKey(word) && Sources.Sum(source => source.Share * source.Model.Frequency(word)) < RareWord;

    private static LanguageModel? Learn(IEnumerable<string> lines, string[] listed, Alphabet alphabet, out bool isCutShort)
    {
        List<string> read = [];
        var text = Corpus.Read(lines.Select(Keep), alphabet, MostWordsLearned);
        isCutShort = text.Count == MostWordsLearned;
        if (text.Count == 1 && listed.Length == 0)
        {
            return null;
        }

        string[] extra = [.. listed.Select(word => Prose.Normalize(word, alphabet.IsTurkish))];
        var capitals = Capitals.Learn(read, alphabet.IsTurkish);
        foreach (var (word, form) in extra.Zip(listed).Where(word => word.Second.Any(char.IsUpper)))
        {
            capitals[word] = form;
        }

        var longRuns = text.Where(word => word.Length > Prose.LongestWord).Select(alphabet.Bare);
        return new(new NgramModel(Corpus.Count(text, alphabet, extra), alphabet, longRuns), capitals)
        {
            Listed = [.. extra],
            Counts = text.CountBy(word => word).ToDictionary(),
        };

        string Keep(string line)
        {
            read.Add(line);
            return line;
        }
    }
}
