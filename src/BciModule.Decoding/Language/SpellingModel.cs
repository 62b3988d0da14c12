namespace BciModule.Decoding.Language;

/// <summary>How words that were never seen are spelled: each letter given the three before, counted over distinct words.</summary>
internal sealed class SpellingModel
{
    private const int Run = 4, Bits = 16;
    private const double Smoothing = 8;

    // No likelier than this is the letter that completes an offensive word.
    private const double Offence = 0.003;

    // Each run of letters as one number, so that runs which begin alike sort together. A space stands before and after a word.
    private readonly ulong[] runs;
    private readonly int[] before;
    private readonly double anyLetter;
    private readonly bool isEnglish;

    public SpellingModel(string[] words, bool isEnglish)
    {
        ulong[] all = new ulong[words.Sum(word => word.Length + 2)];
        int filled = 0;
        foreach (string word in words)
        {
            ulong run = 0;
            for (int i = word.Length; i >= -1; i--)
            {
                all[filled++] = run = (run >> Bits) | ((ulong)((uint)i < word.Length ? word[i] : ' ') << ((Run - 1) * Bits));
            }
        }

        Array.Sort(all);
        int distinct = Enumerable.Range(0, all.Length).Count(IsFirst), letters = 0;
        (runs, before) = (new ulong[distinct], new int[distinct + 1]);
        foreach (var (i, first) in Enumerable.Range(0, all.Length).Where(IsFirst).Index())
        {
            (runs[i], before[i]) = (all[first], first);
            letters += i == 0 || (runs[i] ^ runs[i - 1]) >> ((Run - 1) * Bits) != 0 ? 1 : 0;
        }

        before[^1] = all.Length;
        (anyLetter, this.isEnglish) = (1.0 / Math.Max(30, letters), isEnglish);

        bool IsFirst(int i) => i == 0 || all[i] != all[i - 1];
    }

    /// <summary>The probability that a new word begins so. A space at the end of <paramref name="start"/> ends the word.</summary>
    public double Probability(string start)
    {
        ReadOnlySpan<char> word = $" {start}";
        double probability = 1;
        for (int i = 1; i < word.Length; i++)
        {
            double letter = anyLetter;
            for (int from = i; from >= Math.Max(0, i + 1 - Run) && Count(word[from..i]) is > 0 and var seen; from--)
            {
                // Spaces are counted both before and after words, and each can only be one of those here.
                double share = word[i] == ' ' && from == i ? 0.5 : 1, of = word[from..i] is " " ? 0.5 : 1;
                letter = ((share * Count(word[from..(i + 1)])) + (Smoothing * letter)) / ((of * seen) + Smoothing);
            }

            probability *= isEnglish && OffensiveWords.Has(word[1..(i + 1)]) ? Math.Min(letter, Offence) : letter;
        }

        return probability;
    }

    private int Count(ReadOnlySpan<char> start)
    {
        ulong first = 0, last = 0;
        for (int i = 0; i < Run; i++)
        {
            first = (first << Bits) | (i < start.Length ? start[i] : 0u);
            last = (last << Bits) | (i < start.Length ? start[i] : char.MaxValue);
        }

        int from = runs.AsSpan().BinarySearch(first), to = runs.AsSpan().BinarySearch(last);
        return before[to < 0 ? ~to : to + 1] - before[from < 0 ? ~from : from];
    }
}
