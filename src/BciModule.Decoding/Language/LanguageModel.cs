namespace BciModule.Decoding.Language;

/// <summary>
/// Which words of a language follow which. Triples of words back off to pairs, those to single words, and those to runs of letters,
/// so that any string has some probability. Letter case does not matter.
/// </summary>
public sealed class LanguageModel
{
    /// <summary>How many words of a text are learned from.</summary>
    public const int MostWordsLearned = 1_000_000;

    private static readonly Lazy<LanguageModel> BuiltIn =
        new(() => new(NgramFile.Read(typeof(LanguageModel).Assembly.GetManifestResourceStream("english.bin")!), [], isTurkish: false));

    // Summed along the words, from 0.
    private readonly double[] singles;

    /// <param name="counts">The words and their weights, which are taken over.</param>
    /// <param name="longRuns">More examples of spelling.</param>
    /// <param name="isTurkish">See <see cref="Alphabet.IsTurkish"/>.</param>
    internal LanguageModel(NgramCounts counts, IEnumerable<string> longRuns, bool isTurkish)
    {
        (Words, IsTurkish) = (new(counts.Words), isTurkish);
        Pairs = new(counts.Pairs.Starts, counts.Pairs.Words, counts.Pairs.Weights, counts.Pairs.Rests);
        Triples = new(counts.Triples.Starts, counts.Triples.Words, counts.Triples.Weights, counts.Triples.Rests);
        double total = counts.Novel + counts.Singles.Sum(weight => (double)weight);
        singles = new double[Words.Count + 1];
        for (int i = 0; i < Words.Count; i++)
        {
            singles[i + 1] = singles[i] + (counts.Singles[i] / total);
        }

        Novel = counts.Novel / total;

        // An offensive word of English may be an everyday word of another language.
        string[] telling = ["THE ", "AND ", "YOU ", "OF ", "MY ", "PLEASE "];
        IsEnglish = Words.Count == 1 || telling.Select(Words.Range).Sum(range => Single(range.From, range.To)) > 0.01;
        Spelling = new([.. Words.BareWords, .. longRuns], IsEnglish);
    }

    /// <summary>American English, from the model of CMU Sphinx, without its offensive words.</summary>
    public static LanguageModel English => BuiltIn.Value;

    /// <summary>Knows no word, and finds all letters alike.</summary>
    internal static LanguageModel Blank { get; } = new(Corpus.Count(["."]), [], isTurkish: false);

    internal Lexicon Words { get; }

    internal NgramRows Pairs { get; }

    internal NgramRows Triples { get; }

    internal SpellingModel Spelling { get; }

    /// <summary>The probability, with no context, of a word that is not among <see cref="Words"/>.</summary>
    internal double Novel { get; }

    internal bool IsEnglish { get; }

    internal bool IsTurkish { get; }

    /// <summary>Learns a language from text; null if there is no word in it.</summary>
    /// <param name="lines">The text.</param>
    /// <param name="alphabet">The letters that can be typed. An accented letter that is not among them counts as the plain one.</param>
    public static LanguageModel? Learn(IEnumerable<string> lines, string alphabet) =>
        Learn(lines, new Alphabet(Accents.Compose(alphabet).EnumerateRunes().Select(letter => $"{letter}")), out _);

    /// <summary>Learns a language from text, as a keyboard writes it; null if there is no word in it.</summary>
    /// <param name="lines">The text.</param>
    /// <param name="alphabet">The keyboard's alphabet.</param>
    /// <param name="isCutShort">Whether reading stopped at <see cref="MostWordsLearned"/>.</param>
    public static LanguageModel? Learn(IEnumerable<string> lines, Alphabet alphabet, out bool isCutShort)
    {
        var text = Corpus.Read(lines, alphabet, MostWordsLearned);
        isCutShort = text.Count == MostWordsLearned;
        var longRuns = text.Where(word => word.Length > Prose.LongestWord).Select(Prose.Bare);
        return text.Count > 1 ? new(Corpus.Count(text), longRuns, alphabet.IsTurkish) : null;
    }

    /// <summary>The probability, with no context, of a range of words.</summary>
    internal double Single(int from, int to) => singles[to] - singles[from];
}
