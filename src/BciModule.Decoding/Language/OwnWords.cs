namespace BciModule.Decoding.Language;

/// <summary>
/// The words, pairs and triples of words of one person. Each word in a key is bare and ends with a space. After that comes the last
/// word's spelling, if it has marks.
/// </summary>
internal sealed class OwnWords
{
    public const int LongestPhrase = 3;

    private const int MostOfEachLength = 5000;

    private readonly Tally[] phrases = [new(), new(), new()];
    private readonly Alphabet alphabet;
    private readonly bool skipsOffensive;

    /// <param name="known">Counts of words, pairs and triples.</param>
    /// <param name="alphabet">The keys by which they are looked up.</param>
    /// <param name="skipsOffensive">Whether English's offensive words are left out.</param>
    /// <param name="isLimited">Whether the rarest make room, as they must where more are learned.</param>
    public OwnWords(IReadOnlyDictionary<string, int> known, Alphabet alphabet, bool skipsOffensive, bool isLimited = true)
    {
        (this.alphabet, this.skipsOffensive) = (alphabet, skipsOffensive);
        var given = known.Where(each => each.Value > 0).OrderByDescending(each => each.Value)
            .Take(isLimited ? 2 * LongestPhrase * MostOfEachLength : int.MaxValue)
            .Select(each => (Words: Words($"{each.Key} "), Count: each.Value)).Where(each => each.Words.Length is > 0 and <= LongestPhrase)
            .OrderBy(each => each.Words.Length).ThenBy(each => Key(each.Words), StringComparer.Ordinal);
        foreach (var (words, count) in given)
        {
            // Files of the first release have a word's apostrophe on its own line only.
            if (words.Length > 1 && this[1].Starting($"{alphabet.Bare(words[^1])} ").ToArray() is [var only])
            {
                words[^1] = LastWord(only.Key);
            }

            Add(words, count);
        }

        Array.ForEach(isLimited ? phrases : [], tally => tally.Limit(MostOfEachLength));
    }

    /// <summary>The counts of phrases of so many words.</summary>
    public Tally this[int words] => phrases[words - 1];

    /// <summary>How many of the words have an apostrophe.</summary>
    public double Contractions => this[1].Starting("").Where(word => word.Key.Contains(Prose.Apostrophe)).Sum(word => (double)word.Count);

    /// <summary>The spelling of a key's last word.</summary>
    public static string LastWord(string key) => key.TrimEnd(' ') is var text ? text[(text.LastIndexOf(' ') + 1)..] : key;

    /// <summary>Each word or phrase with its count.</summary>
    public IEnumerable<(string Text, int Count)> All(int longest) => phrases.Take(longest).SelectMany(tally => tally.Starting(""))
        .Select(phrase =>
            (phrase.Key[..(phrase.Key.LastIndexOf(' ', phrase.Key.LastIndexOf(' ') - 1) + 1)] + LastWord(phrase.Key), phrase.Count));

    /// <summary>The start of the keys of the phrases that begin with these words.</summary>
    public string Context(IEnumerable<string> words) => string.Concat(words.Select(word => $"{alphabet.Bare(word)} "));

    public string Key(string[] words) => Context(words) + (alphabet.Bare(words[^1]) == words[^1] ? "" : words[^1]);

    public bool Has(string word) => this[1].Of(Key([word])) > 0;

    /// <summary>Counts what a change to the text finished, and takes back what it deleted. False if there was nothing.</summary>
    public bool Follow(string before, string after)
    {
        // Both texts are read from the same place, so whatever they share cancels.
        int from = Math.Max(0, before.AsSpan().CommonPrefixLength(after) - (LongestPhrase * 2 * Prose.LongestWord));
        string[] old = Words(before[from..]), now = Words(after[from..]);
        int same = old.AsSpan().CommonPrefixLength(now);
        Dictionary<string, (string[] Words, int Change)> changes = [];
        foreach (var (words, change) in new[] { (now, 1), (old, -1) })
        {
            for (int end = same + 1; end <= words.Length; end++)
            {
                for (int length = 1; length <= Math.Min(end, LongestPhrase); length++)
                {
                    string[] phrase = words[(end - length)..end];
                    changes[Key(phrase)] = (phrase, changes.GetValueOrDefault(Key(phrase)).Change + change);
                }
            }
        }

        changes.Values.Where(each => each.Change != 0).ToList().ForEach(each => Add(each.Words, each.Change));
        Array.ForEach(phrases, tally => tally.Limit(MostOfEachLength));
        return same < Math.Max(old.Length, now.Length);
    }

    /// <summary>Drops a word, and each pair and triple that has it.</summary>
    public void Forget(string word)
    {
        string bare = alphabet.Bare(word);
        this[1].Add(Key([word]), -int.MaxValue);
        bool hasTwin = this[1].Sum($"{bare} ") > 0;
        foreach (var tally in phrases[1..])
        {
            tally.Starting("").Where(phrase => hasTwin ? LastWord(phrase.Key) == word : phrase.Key.Split(' ').Contains(bare)).ToList()
                .ForEach(phrase => tally.Add(phrase.Key, -phrase.Count));
        }
    }

    private string[] Words(string text) => [.. Prose.Words(Prose.Normalize(text, alphabet.IsTurkish))];

    private void Add(string[] words, int change)
    {
        if (!words.Any(word => word == "." || alphabet.Bare(word).Length is 0 or > Prose.LongestWord
            || (skipsOffensive && OffensiveWords.Has(word))))
        {
            this[words.Length].Add(Key(words), change);
        }
    }
}
