namespace BciModule.Decoding.Language;

/// <summary>A language, with the words that this person has written laid over it.</summary>
internal sealed class Vocabulary(LanguageModel model, IReadOnlyDictionary<string, int> known)
{
    private const int MostWords = 5000;

    // A word written once weighs as one in this many.
    private const double WordsInLanguage = 100;

    private readonly Dictionary<string, int> counts = known.ToDictionary(word => $"{word.Key} ", word => word.Value);
    private PrefixCounts? own;

    public LanguageModel Model => model;

    public Dictionary<string, int> Words => counts.ToDictionary(word => word.Key[..^1], word => word.Value);

    /// <summary>Counts the words that a change to the text finished, and takes back those that it deleted.</summary>
    public void Follow(string before, string after)
    {
        int from = before.AsSpan(0, before.AsSpan().CommonPrefixLength(after)).LastIndexOf(' ') + 1;
        foreach (var (text, change) in new[] { (after, 1), (before, -1) })
        {
            foreach (string word in LanguageModel.Words(LanguageModel.Normalize(text[from..])))
            {
                own = null;
                if ((counts[word] = counts.GetValueOrDefault(word) + change) <= 0)
                {
                    counts.Remove(word);
                }
            }
        }

        if (counts.Count > MostWords)
        {
            counts.OrderBy(word => word.Value).Take(MostWords / 10).ToList().ForEach(word => counts.Remove(word.Key));
        }
    }

    /// <summary>The probability that <paramref name="more"/> comes next after <paramref name="text"/>.</summary>
    public double Probability(string text, string more)
    {
        string[] context = LanguageModel.Normalize(text[Math.Max(0, text.Length - LanguageModel.LongestWord)..]).Split(' ');
        string previous = context is [.., not "" and var last, _] ? $"{last} " : "", start = context[^1];
        double probability = 1;
        string[] parts = LanguageModel.Normalize(more).Split(' ');
        for (int i = 0; i < parts.Length; i++)
        {
            string whole = start + parts[i] + (i + 1 < parts.Length ? " " : "");
            probability *= whole == start ? 1 : Mass(previous, whole) / Math.Max(Mass(previous, start), double.Epsilon);
            (previous, start) = (whole, "");
        }

        return probability;
    }

    private double Mass(string previous, string start)
    {
        own ??= new PrefixCounts(counts);
        double language = Math.Max(WordsInLanguage, own.Total);
        return (own[start] + (language * model.Probability(previous, start))) / (own.Total + language);
    }
}
