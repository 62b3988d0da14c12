namespace BciModule.Decoding.Language;

/// <summary>One order of an interpolated n-gram model, as the arguments of <see cref="NgramRows"/>.</summary>
internal sealed record CountRows(int[] Starts, int[] Words, float[] Weights, float[] Rests);

/// <summary>
/// An interpolated model of triples: P(w | u v) = (triple + rest(u v) P(w | v)) / total, and likewise from pairs down to single words.
/// </summary>
/// <param name="Words">In the order of <see cref="Compare"/>. The first is the full stop, which stands between sentences.</param>
/// <param name="Singles">Each word's weight with no context.</param>
/// <param name="Novel">The weight of all other words, on the same scale.</param>
/// <param name="Pairs">A row for each word.</param>
/// <param name="Triples">A row for each entry of the pairs. The last two words of a triple are always a pair too.</param>
internal sealed record NgramCounts(string[] Words, float[] Singles, double Novel, CountRows Pairs, CountRows Triples)
{
    public const int Stop = 0;

    /// <summary>The full stop, and then each word once, in the order of <see cref="Compare"/> for the letters that are typed.</summary>
    public static string[] Ordered(IEnumerable<string> words, Alphabet alphabet) =>
        [".", .. words.Distinct().Except(["."]).OrderBy(alphabet.Bare, StringComparer.Ordinal)
            .ThenBy(word => word, StringComparer.Ordinal)];

    /// <summary>Alphabetical order, in which apostrophes only break ties.</summary>
    public static int Compare(string first, string second) =>
        string.CompareOrdinal(Prose.Bare(first), Prose.Bare(second)) is not 0 and var order ? order : string.CompareOrdinal(first, second);
}
