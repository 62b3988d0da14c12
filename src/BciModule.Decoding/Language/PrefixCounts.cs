namespace BciModule.Decoding.Language;

/// <summary>Counts of strings, summed over all that start with a prefix.</summary>
internal sealed class PrefixCounts
{
    private readonly string[] keys;
    private readonly double[] before;

    public PrefixCounts(IEnumerable<KeyValuePair<string, int>> counts)
    {
        var sorted = counts.OrderBy(count => count.Key, StringComparer.Ordinal).ToArray();
        keys = [.. sorted.Select(count => count.Key)];
        before = new double[keys.Length + 1];
        for (int i = 0; i < keys.Length; i++)
        {
            before[i + 1] = before[i] + sorted[i].Value;
        }
    }

    public double Total => before[^1];

    public double this[string prefix] => before[Position(prefix + char.MaxValue)] - before[Position(prefix)];

    private int Position(string key) => Array.BinarySearch(keys, key, StringComparer.Ordinal) is var at && at < 0 ? ~at : at;
}
