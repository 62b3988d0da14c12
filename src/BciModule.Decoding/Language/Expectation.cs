namespace BciModule.Decoding.Language;

/// <summary>
/// One person's next word: a mixture of the language's sources and of their own words, pairs and triples. Each of those gains weight
/// with the times that they have written its context.
/// </summary>
internal sealed class Expectation
{
    /// <summary>The share of sentences that end with a mark, in a text that has lately had one, and in a text that has not.</summary>
    public const double Marked = 0.9, RarelyMarked = 0.2;

    // For a context of no, one and two words, seen n times, the weight is Most × n / (n + Half).
    private static readonly (double Most, double Half)[] Trust = [(0.15, 200), (0.35, 12), (0.5, 5)];

    // Talk differs most from other text in how its sentences begin, so there an added source weighs this many times as much.
    private const double AtSentenceStart = 5;

    private readonly Alphabet alphabet;
    private readonly (NextWord Next, double Weight)[] sources;
    private readonly List<(Tally Counts, string Context, double Weight)> parts = [];
    private readonly Dictionary<string, double> masses = [];

    /// <param name="model">The language.</param>
    /// <param name="alphabet">The keys by which their words are looked up.</param>
    /// <param name="owns">Their words.</param>
    /// <param name="before">The last few words, as <see cref="Prose.Words"/> gives them.</param>
    /// <param name="isPunctuated">Whether they have lately ended a sentence with a mark.</param>
    public Expectation(LanguageModel model, Alphabet alphabet, IReadOnlyList<OwnWords> owns, string[] before, bool isPunctuated)
    {
        this.alphabet = alphabet;
        double language = 1;
        for (int words = Math.Min(before.Length, OwnWords.LongestPhrase - 1); words >= 0; words--)
        {
            foreach (var own in owns)
            {
                string context = own.Context(before[^words..]);
                double seen = words == 0 ? own[1].Total : own[words + 1].Sum(context);

                // Their own words also stand in for those that the language lacks.
                double most = Trust[words].Most + (words == 0 ? 0.7 * model.Main.Novel : 0);
                if (seen > 0)
                {
                    double share = most * seen / (seen + Trust[words].Half);
                    parts.Add((own[words + 1], context, language * share / seen));
                    language *= 1 - share;
                }
            }
        }

        double[] shares = [.. model.Sources.Select((source, i) => source.Share * (i > 0 && before is [.., "."] ? AtSentenceStart : 1))];
        sources = [.. model.Sources.Select((source, i) =>
            (new NextWord(source.Model, before, isPunctuated ? 1 - Marked : 1, spellsNewWords: i == 0), shares[i] / shares.Sum()))];
        Ending = sources.Sum(source => source.Weight * source.Next.Ending);
        sources[0].Weight += sources.Skip(1).Sum(source => source.Weight * source.Next.Novel);
        sources = [.. sources.Select(source => (source.Next, language * source.Weight))];
    }

    /// <summary>The probability that the sentence ends before the word.</summary>
    public double Ending { get; }

    /// <summary>The probability that the word begins so. A space at the end of <paramref name="start"/> ends the word.</summary>
    public double Mass(string start)
    {
        if (!masses.TryGetValue(start, out double mass))
        {
            masses[start] = mass = sources.Sum(source => source.Weight * source.Next.Mass(start))
                + parts.Sum(part => part.Weight * Count(part.Counts, part.Context, start));
        }

        return mass;
    }

    /// <summary>At least the <paramref name="count"/> likeliest words of each source that begin so, with their probabilities.</summary>
    public IEnumerable<(string Word, double Mass)> Likeliest(string start, int count)
    {
        var theirs = parts.Where(_ => count > 0)
            .SelectMany(part => Theirs(part.Counts, part.Context, start).OrderByDescending(word => word.Count).Take(count))
            .Select(word => OwnWords.LastWord(word.Key));
        return sources.SelectMany(source => source.Next.Likeliest(start, count)).Concat(theirs).Distinct()
            .Select(word => (word, Exactly(word)));
    }

    private double Exactly(string word)
    {
        string bare = alphabet.Bare(word), key = $"{bare} {(bare == word ? "" : word)}";
        return sources.Sum(source => source.Weight * source.Next.Exactly(word))
            + parts.Sum(part => part.Weight * part.Counts.Of(part.Context + key));
    }

    private double Count(Tally counts, string context, string start) =>
        alphabet.Bare(start) == start ? counts.Sum(context + start) : Theirs(counts, context, start).Sum(word => (double)word.Count);

    private IEnumerable<(string Key, int Count)> Theirs(Tally counts, string context, string start) =>
        alphabet.Bare(start) is var bare && bare == start
            ? counts.Starting(context + start)
            : counts.Starting(context + bare).Where(phrase => alphabet.Begins(OwnWords.LastWord(phrase.Key), start));
}
