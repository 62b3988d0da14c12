namespace BciModule.Decoding.Language;

/// <summary>A language, with the words that this person has written laid over it.</summary>
internal sealed class Vocabulary(LanguageModel model, IReadOnlyDictionary<string, int> known)
{
    // How much of the text is read for the last words and for its habit of punctuation.
    private const int Remembered = 240;
    private const int MostCached = 512;

    private readonly Dictionary<(string Before, bool IsPunctuated), Expectation> cached = [];

    public LanguageModel Model => model;

    public OwnWords Own { get; } = new(known, model);

    /// <summary>Counts the words that a change to the text finished, and takes back those that it deleted.</summary>
    public void Follow(string before, string after)
    {
        if (Own.Follow(before, after))
        {
            cached.Clear();
        }
    }

    /// <summary>What is expected of the word at the end of a text, and how much of it has been written.</summary>
    public (Expectation Word, string Start) At(string text) => AtNormalized(Recent(text));

    /// <summary>For each key, the probability that its text and then <paramref name="after"/> follow the text. Commands get 0.</summary>
    public double[] Continuations(string text, IReadOnlyList<Key> keys, string after)
    {
        string recent = Recent(text);
        double marked = !keys.Any(key => key.Text is [var first, ..] && Prose.EndsSentence(first)) ? 0
            : IsPunctuated(recent) ? Expectation.Marked
            : Expectation.RarelyMarked;
        return [.. keys.Select(key => key.Text == "" ? 0 : Probability(recent, key.Text, after, marked))];
    }

    private static bool IsPunctuated(string recent) => recent.Contains(Prose.Stop);

    private string Recent(string text) => Prose.Normalize(text[Math.Max(0, text.Length - Remembered)..], model.IsTurkish);

    private (Expectation Word, string Start) AtNormalized(string recent)
    {
        int start = Prose.WordStart(recent), from = start;
        for (int words = 0; words < OwnWords.LongestPhrase && from > 0; words++)
        {
            from = recent.AsSpan(0, from - 1).LastIndexOfAny(' ', Prose.Stop) + 1;
        }

        var key = (Before: recent[from..start], IsPunctuated: IsPunctuated(recent));
        if (!cached.TryGetValue(key, out var expected))
        {
            if (cached.Count == MostCached)
            {
                cached.Clear();
            }

            string[] before = [.. Prose.Words(key.Before)];
            cached[key] = expected = new(model, Own, from == 0 ? [".", .. before] : before, key.IsPunctuated);
        }

        // In a script without spaces only the last letters matter, and the probability of all would underflow.
        return (expected, recent[Math.Max(start, recent.Length - Prose.LongestWord - 1)..]);
    }

    private double Probability(string recent, string key, string after, double marked)
    {
        // A mark cannot be told from a space once it is normalised, so it takes a share of that. A space may be shown as an underscore.
        var (word, start) = AtNormalized(recent);
        double share = key switch
        {
            _ when key.Any(char.IsDigit) => start == "" ? 0.001 : 0.0001,
            [' ' or '_'] => start == "" ? 0.002 : 1 - (marked * Ending()),
            [var mark, ..] when Prose.EndsSentence(mark) =>
                marked * Ending() * mark switch { '.' or '。' or '।' => 0.65, '?' => 0.25, _ => 0.1 },
            [var mark] when Prose.IsApostrophe(mark) => start is "" or [.., Prose.Apostrophe] ? 0.001 : 1,
            _ when key.EnumerateRunes().Any(Prose.IsLetter) => 1,
            _ => (key[0] == ',' ? Math.Max(0.01, 0.05 * marked) : 0.002) * (start == "" ? 0.5 : 1),
        };

        // The new letters are normalised together with the word that they continue, for an accent may join its last letter.
        int from = recent.Length - start.Length;
        string text = recent[..from] + Prose.Normalize(start + key + after, model.IsTurkish);
        double probability = share;
        for (int end; from < text.Length; from = end)
        {
            end = text.AsSpan(from).IndexOfAny(' ', Prose.Stop) is >= 0 and var length ? from + length + 1 : text.Length;
            string more = text[from..end].Replace(Prose.Stop, ' ');

            // An apostrophe that ends a word is no part of it. That is usual only after S.
            probability *= start.EndsWith(Prose.Apostrophe) && !more.StartsWith(start, StringComparison.Ordinal)
                ? start is [.., 'S', _] ? 1 : 0.01
                : word.Mass(more) / Math.Max(word.Mass(start), double.Epsilon);
            (word, start) = end < text.Length ? AtNormalized(text[..end]) : (word, start);
        }

        return probability;

        double Ending() => start == "" ? word.Ending : AtNormalized($"{recent} ").Word.Ending;
    }
}
