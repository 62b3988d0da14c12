namespace BciModule.Decoding.Language;

/// <summary>The words, pairs and triples of words that one person has written. Each word in a key is bare, and ends with a space.</summary>
internal sealed class OwnWords
{
    public const int LongestPhrase = 3;

    private const int MostOfEachLength = 5000;

    private readonly Tally[] phrases = [new(), new(), new()];
    private readonly LanguageModel model;

    // How a word with apostrophes was written.
    private readonly Dictionary<string, string> spellings = [];

    public OwnWords(IReadOnlyDictionary<string, int> known, LanguageModel model)
    {
        this.model = model;
        foreach (var (phrase, count) in known.OrderByDescending(each => each.Value).Take(2 * LongestPhrase * MostOfEachLength)
            .OrderBy(each => each.Key, StringComparer.Ordinal))
        {
            string[] words = Words($"{phrase} ");
            if (words.Length is > 0 and <= LongestPhrase && count > 0)
            {
                Add(words, count);
            }
        }

        Array.ForEach(phrases, tally => tally.Limit(MostOfEachLength));
    }

    /// <summary>Each word or phrase with its count.</summary>
    public IEnumerable<(string Text, int Count)> All(int longest) => phrases.Take(longest)
        .SelectMany(tally => tally.Starting(""), (_, phrase) => (Spelling(phrase.Key[..^1]), phrase.Count));

    /// <summary>The counts of phrases of so many words.</summary>
    public Tally this[int words] => phrases[words - 1];

    public string Spelling(string bare) => spellings.GetValueOrDefault(bare, bare);

    /// <summary>Counts what a change to the text finished, and takes back what it deleted. False if there was nothing.</summary>
    public bool Follow(string before, string after)
    {
        // Both texts are read from the same place, so whatever they share cancels.
        int from = Math.Max(0, before.AsSpan().CommonPrefixLength(after) - (LongestPhrase * 2 * Prose.LongestWord));
        string[] old = Words(before[from..]), now = Words(after[from..]);
        int same = old.AsSpan().CommonPrefixLength(now);
        foreach (var (words, change) in new[] { (now, 1), (old, -1) })
        {
            for (int end = same + 1; end <= words.Length; end++)
            {
                for (int length = 1; length <= Math.Min(end, LongestPhrase); length++)
                {
                    Add(words[(end - length)..end], change);
                }
            }
        }

        Array.ForEach(phrases, tally => tally.Limit(MostOfEachLength));
        return same < Math.Max(old.Length, now.Length);
    }

    private string[] Words(string text) => [.. Prose.Words(Prose.Normalize(text, model.IsTurkish))];

    private void Add(string[] words, int change)
    {
        if (words.Any(word => word == "." || word.Length > Prose.LongestWord || (model.IsEnglish && OffensiveWords.Has(word))))
        {
            return;
        }

        this[words.Length].Add(Prose.Bare($"{string.Join(' ', words)} "), change);
        if (words is [var word] && Prose.Bare(word) is var bare && bare != word)
        {
            _ = change > 0 ? spellings.TryAdd(bare, word) : this[1].Sum($"{bare} ") == 0 && spellings.Remove(bare);
        }
    }
}
