namespace BciModule.Decoding.Language;

/// <summary>
/// For each context, a row of the words that follow it with their probabilities. What a row leaves to a shorter context is its rest.
/// Words are numbered in alphabetical order, so those that begin alike are a range.
/// </summary>
internal sealed class NgramRows
{
    private readonly int[] starts;
    private readonly int[] words;

    // Summed along each row.
    private readonly float[] sums;

    /// <param name="starts">Where each row begins in the next two, and where the last ends.</param>
    /// <param name="words">Rising within a row.</param>
    /// <param name="weights">Their weights, on any scale. The array is taken over.</param>
    /// <param name="rests">Each row's rest, on the same scale and above 0.</param>
    public NgramRows(int[] starts, int[] words, float[] weights, float[] rests)
    {
        (this.starts, this.words, sums) = (starts, words, weights);
        for (int row = 0; row < rests.Length; row++)
        {
            double total = rests[row], sum = 0;
            for (int i = starts[row]; i < starts[row + 1]; i++)
            {
                total += weights[i];
            }

            for (int i = starts[row]; i < starts[row + 1]; i++)
            {
                sums[i] = (float)((sum += weights[i]) / total);
            }
        }
    }

    public int Count => starts.Length - 1;

    /// <summary>The word of an entry, by its number through all rows.</summary>
    public int this[int entry] => words[entry];

    public double Rest(int row) => Math.Max(1e-6, 1 - Before(row, starts[row + 1]));

    /// <summary>The number of a row's entry, counted through all rows; negative if it has none for this word.</summary>
    public int Find(int row, int word) => Array.BinarySearch(words, starts[row], starts[row + 1] - starts[row], word);

    /// <summary>The probability of the words from <paramref name="from"/> up to, but without, <paramref name="to"/>.</summary>
    public double Mass(int row, int from, int to) => Before(row, Position(row, to)) - Before(row, Position(row, from));

    /// <summary>Adds the weighted probability of each word of a range that begins at <paramref name="from"/>.</summary>
    public void AddTo(Span<double> range, int row, int from, double weight)
    {
        for (int i = Position(row, from), end = Position(row, from + range.Length); i < end; i++)
        {
            range[words[i] - from] += weight * (sums[i] - Before(row, i));
        }
    }

    /// <summary>These rows with each word's probability multiplied by its factor, and each row brought back to a sum of 1.</summary>
    /// <param name="factors">For each word.</param>
    /// <param name="shorter">For a row, the sum that the factors gave its shorter context.</param>
    /// <param name="totals">Gets that sum for each of these rows.</param>
    public NgramRows Scaled(float[] factors, Func<int, double> shorter, out float[] totals)
    {
        float[] weights = new float[words.Length], rests = new float[Count];
        totals = new float[Count];
        for (int row = 0; row < Count; row++)
        {
            totals[row] = rests[row] = (float)(Rest(row) * shorter(row));
            for (int i = starts[row]; i < starts[row + 1]; i++)
            {
                totals[row] += weights[i] = (float)(factors[words[i]] * (sums[i] - Before(row, i)));
            }
        }

        return new(starts, words, weights, rests);
    }

    private int Position(int row, int word) => Find(row, word) is var at && at < 0 ? ~at : at;

    private double Before(int row, int position) => position == starts[row] ? 0 : sums[position - 1];
}
