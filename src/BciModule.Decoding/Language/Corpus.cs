namespace BciModule.Decoding.Language;

/// <summary>Counts a text into a model of triples, smoothed as by Kneser and Ney (1995) in its interpolated form.</summary>
internal static class Corpus
{
    private const float Discount = 0.8f;

    // A word that is only listed counts as half of one that was met.
    private const float Listed = 0.5f;
    private const int Bits = 21;
    private const long Mask = (1 << Bits) - 1;

    // In text with punctuation, a line this long was broken for its length.
    private const int WrappedLine = 50;

    /// <summary>The first <paramref name="most"/> words, each sentence followed by a full stop.</summary>
    public static List<string> Read(IEnumerable<string> lines, Alphabet alphabet, int most)
    {
        List<string> words = ["."];
        HashSet<string> distinct = ["."];
        bool isPunctuated = false;
        foreach (string line in lines.TakeWhile(_ => words.Count < most))
        {
            isPunctuated |= line.Any(Marks.EndsSentence);
            foreach (string word in WordsOf(line, isPunctuated && line.Length >= WrappedLine ? ' ' : '\n').Take(most - words.Count))
            {
                distinct.Add(word);
                words.Add(distinct.TryGetValue(word, out string? same) ? same : word);
            }
        }

        return words;

        IEnumerable<string> WordsOf(string line, char end) => Prose.Pieces(line + end)
            .SelectMany(piece => Prose.Words(Prose.Normalize($"{piece} ", alphabet.IsTurkish)));
    }

    /// <param name="text">Fewer than 2²¹ words, from <see cref="Read"/>.</param>
    /// <param name="alphabet">The keys by which the words will be looked up.</param>
    /// <param name="listed">More words, which have no context.</param>
    public static NgramCounts Count(List<string> text, Alphabet alphabet, IEnumerable<string>? listed = null)
    {
        text = text.FindAll(word => word.Length <= Prose.LongestWord);
        string[] extra = [.. (listed ?? []).Distinct()], words = NgramCounts.Ordered(text.Concat(extra), alphabet);
        var numbers = words.Index().ToDictionary(word => word.Item, word => (long)word.Index);
        long[] ids = [.. text.Select(word => numbers[word])];

        // A triple's discount goes to its last two words, and a pair's to its last. A sentence's first word has only a pair.
        long[] pairKeys = [.. Enumerable.Range(1, ids.Length - 1).Select(i => (ids[i - 1] << Bits) | ids[i]).Order().Distinct()];
        float[] pairs = new float[pairKeys.Length], singles = new float[words.Length];
        List<long> met = new(ids.Length);
        for (int i = 1; i < ids.Length; i++)
        {
            if (ids[i - 1] == NgramCounts.Stop)
            {
                pairs[Pair(ids[i - 1], ids[i])]++;
            }
            else
            {
                met.Add(((long)Pair(ids[i - 2], ids[i - 1]) << Bits) | ids[i]);
            }
        }

        met.Sort();
        List<long> tripleKeys = [];
        List<float> triples = [];
        foreach (long key in met)
        {
            if (tripleKeys is not [.., var last] || last != key)
            {
                tripleKeys.Add(key);
                triples.Add(0);
                pairs[Pair(pairKeys[key >> Bits] & Mask, key & Mask)]++;
            }

            triples[^1]++;
        }

        Array.ForEach(pairKeys, key => singles[key & Mask]++);

        // Good and Turing: new words are about as likely as those that were met once.
        double novel = 1 + singles.Count(count => count == 1);
        Array.ForEach(extra, word => singles[numbers[word]] += Listed);
        return new(words, singles, novel, Rows(pairKeys, pairs, words.Length), Rows([.. tripleKeys], [.. triples], pairKeys.Length));

        int Pair(long first, long second) => Array.BinarySearch(pairKeys, (first << Bits) | second);
    }

    private static CountRows Rows(long[] keys, float[] counts, int rows)
    {
        int[] starts = new int[rows + 1];
        Array.ForEach(keys, key => starts[(key >> Bits) + 1]++);
        float[] rests = [.. starts[1..].Select(length => 0.5f + (Discount * length))];
        for (int row = 0; row < rows; row++)
        {
            starts[row + 1] += starts[row];
        }

        return new(starts, Array.ConvertAll(keys, key => (int)(key & Mask)), Array.ConvertAll(counts, count => count - Discount), rests);
    }
}
