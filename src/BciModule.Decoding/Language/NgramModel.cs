namespace BciModule.Decoding.Language;

/// <summary>
/// The words of one source, and which follow which. Triples of words back off to pairs, those to single words, and those to runs of
/// letters, so that any string has some probability.
/// </summary>
internal sealed class NgramModel
{
    // Summed along the words, from 0.
    private readonly double[] singles;
    private readonly Lazy<SpellingModel> spelling;

    /// <param name="counts">The words and their weights, which are taken over.</param>
    /// <param name="alphabet">The keys by which the words are looked up, and by which they have been ordered.</param>
    /// <param name="longRuns">More examples of spelling.</param>
    public NgramModel(NgramCounts counts, Alphabet alphabet, IEnumerable<string>? longRuns = null)
    {
        Words = new(counts.Words, alphabet);
        Pairs = new(counts.Pairs.Starts, counts.Pairs.Words, counts.Pairs.Weights, counts.Pairs.Rests);
        Triples = new(counts.Triples.Starts, counts.Triples.Words, counts.Triples.Weights, counts.Triples.Rests);
        double total = counts.Novel + counts.Singles.Sum(weight => (double)weight);
        singles = new double[Words.Count + 1];
        for (int i = 0; i < Words.Count; i++)
        {
            singles[i + 1] = singles[i] + (counts.Singles[i] / total);
        }

        (Novel, PairCount) = (counts.Novel / total, counts.Pairs.Words.Length);

        // An offensive word of English may be an everyday word of another language.
        string[] telling = ["THE", "AND", "YOU", "OF", "MY", "PLEASE"], runs = [.. longRuns ?? []];
        IsEnglish = Words.Count == 1 || telling.Sum(Frequency) > 0.01;
        spelling = new(() => new([.. Words.BareWords, .. runs], IsEnglish));
    }

    // Each word's probability is multiplied by its factor, in every context.
    private NgramModel(NgramModel general, float[] factors)
    {
        (Words, PairCount, IsEnglish, spelling) = (general.Words, general.PairCount, general.IsEnglish, general.spelling);
        singles = new double[Words.Count + 1];
        for (int i = 0; i < Words.Count; i++)
        {
            singles[i + 1] = singles[i] + (factors[i] * general.Single(i, i + 1));
        }

        double total = singles[^1] + general.Novel;
        (singles, Novel) = (Array.ConvertAll(singles, sum => sum / total), general.Novel / total);
        Pairs = general.Pairs.Scaled(factors, _ => total, out float[] totals);
        Triples = general.Triples.Scaled(factors, pair => totals[general.Pairs[pair]], out _);
    }

    public Lexicon Words { get; }

    public NgramRows Pairs { get; }

    public NgramRows Triples { get; }

    public SpellingModel Spelling => spelling.Value;

    public int PairCount { get; }

    /// <summary>The probability, with no context, of a word that is not among <see cref="Words"/>.</summary>
    public double Novel { get; }

    public bool IsEnglish { get; }

    /// <summary>The probability, with no context, of a range of words.</summary>
    public double Single(int from, int to) => singles[to] - singles[from];

    /// <summary>The probability, with no context, of one spelling in capitals.</summary>
    public double Frequency(string word) => Words.Find(word) is { } found ? Single(found, found + 1) : 0;

    /// <summary>
    /// This model with its words about as frequent as in a sample of another kind of text, after Kneser, Peters and Klakow (1997): in
    /// every context, a word is made √(its count in the sample / its expected count) times as likely.
    /// </summary>
    public NgramModel AdaptedTo(IReadOnlyDictionary<string, int> sample)
    {
        // So few occurrences either way may be chance.
        const double chance = 3;
        double[] usual = Frequencies(), counts = new double[Words.Count];
        foreach (var (word, count) in sample)
        {
            counts[Words.Find(word) ?? NgramCounts.Stop] = count;
        }

        double size = counts.Skip(1).Sum() / (1 - usual[NgramCounts.Stop]);
        return new(this, [1, .. usual.Zip(counts, (p, count) => (float)Math.Sqrt((count + chance) / ((size * p) + chance))).Skip(1)]);
    }

    /// <summary>How often each word occurs in a long text that the pairs have made.</summary>
    private double[] Frequencies()
    {
        const int steps = 3;
        double[] alone = [.. Enumerable.Range(0, Words.Count).Select(word => Single(word, word + 1))], now = alone;
        for (int step = 0; step < steps; step++)
        {
            double[] next = new double[Words.Count];
            double rest = 1 - now.Sum();
            for (int word = 0; word < Words.Count; word++)
            {
                Pairs.AddTo(next, word, 0, now[word]);
                rest += now[word] * Pairs.Rest(word);
            }

            now = [.. next.Zip(alone, (followed, single) => followed + (rest * single))];
        }

        return now;
    }
}
