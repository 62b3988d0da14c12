namespace BciModule.Decoding.Language;

/// <summary>
/// One person's next word: a mixture of the language and of their own words, pairs and triples. Each of those gains weight with the
/// times that they have written its context.
/// </summary>
internal sealed class Expectation
{
    /// <summary>The share of sentences that end with a mark, in a text that has lately had one, and in a text that has not.</summary>
    public const double Marked = 0.9, RarelyMarked = 0.2;

    // For a context of no, one and two words, seen n times, the weight is Most × n / (n + Half).
    private static readonly (double Most, double Half)[] Trust = [(0.15, 200), (0.35, 12), (0.5, 5)];

    private readonly OwnWords own;
    private readonly NextWord next;
    private readonly double language = 1;
    private readonly List<(Tally Counts, string Context, double Weight)> parts = [];
    private readonly Dictionary<string, double> masses = [];

    /// <param name="model">The language.</param>
    /// <param name="own">Their words.</param>
    /// <param name="before">The last few words, as <see cref="Prose.Words"/> gives them.</param>
    /// <param name="isPunctuated">Whether they have lately ended a sentence with a mark.</param>
    public Expectation(LanguageModel model, OwnWords own, string[] before, bool isPunctuated)
    {
        this.own = own;
        next = new(model, before, isPunctuated ? 1 - Marked : 1);
        for (int words = Math.Min(before.Length, OwnWords.LongestPhrase - 1); words >= 0; words--)
        {
            string context = string.Concat(before[^words..].Select(word => $"{Prose.Bare(word)} "));
            double seen = words == 0 ? own[1].Total : own[words + 1].Sum(context);

            // Their own words also stand in for those that the language lacks.
            double most = Trust[words].Most + (words == 0 ? 0.7 * model.Novel : 0), share = most * seen / (seen + Trust[words].Half);
            if (seen > 0)
            {
                parts.Add((own[words + 1], context, language * share / seen));
                language *= 1 - share;
            }
        }
    }

    /// <summary>The probability that the sentence ends before the word.</summary>
    public double Ending => next.Ending;

    /// <summary>The probability that the word begins so. A space at the end of <paramref name="start"/> ends the word.</summary>
    public double Mass(string start)
    {
        if (!masses.TryGetValue(start, out double mass))
        {
            masses[start] = mass = (language * next.Mass(start)) + parts.Sum(part => part.Weight * Count(part.Counts, part.Context, start));
        }

        return mass;
    }

    /// <summary>At least the <paramref name="count"/> likeliest words of each source that begin so, with their probabilities.</summary>
    public IEnumerable<(string Word, double Mass)> Likeliest(string start, int count)
    {
        var theirs = parts.SelectMany(part => Theirs(part.Counts, part.Context, start).OrderByDescending(word => word.Count).Take(count))
            .Select(word => word.Spelling).ToList();
        return next.Likeliest(start, count).Concat(theirs).Distinct()
            .Select(word => (word, (language * next.Exactly(word)) + OwnShare(word)));
    }

    private double OwnShare(string word)
    {
        string bare = Prose.Bare(word);
        return own.Spelling(bare) == word ? parts.Sum(part => part.Weight * Count(part.Counts, part.Context, $"{bare} ")) : 0;
    }

    private double Count(Tally counts, string context, string start) =>
        start.Contains(Prose.Apostrophe)
            ? Theirs(counts, context, start).Sum(word => (double)word.Count)
            : counts.Sum(context + start);

    private IEnumerable<(string Spelling, int Count)> Theirs(Tally counts, string context, string start) =>
        counts.Starting(context + Prose.Bare(start))
            .Select(phrase => (Spelling: own.Spelling(phrase.Key[context.Length..^1]), phrase.Count))
            .Where(word => !start.Contains(Prose.Apostrophe) || $"{word.Spelling} ".StartsWith(start, StringComparison.Ordinal));
}
