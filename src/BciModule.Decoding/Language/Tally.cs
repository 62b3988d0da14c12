using System.Runtime.InteropServices;

namespace BciModule.Decoding.Language;

/// <summary>Counts of strings that can change, and be summed over all that begin alike.</summary>
internal sealed class Tally
{
    private readonly List<string> keys = [];
    private readonly List<(int Count, long Changed)> entries = [];
    private long changes;

    public int Count => keys.Count;

    public long Total { get; private set; }

    /// <summary>Changes a count, and drops it at 0.</summary>
    public void Add(string key, int change)
    {
        int at = Position(key);
        if (at == keys.Count || keys[at] != key)
        {
            keys.Insert(at, key);
            entries.Insert(at, default);
        }

        int count = int.CreateSaturating(Math.Max(0, (long)entries[at].Count + change));
        Total += count - entries[at].Count;
        entries[at] = (count, changes++);
        if (count == 0)
        {
            keys.RemoveAt(at);
            entries.RemoveAt(at);
        }
    }

    public int Of(string key) => Position(key) is var at && at < keys.Count && keys[at] == key ? entries[at].Count : 0;

    public double Sum(string start)
    {
        double sum = 0;
        foreach (var entry in CollectionsMarshal.AsSpan(entries)[Position(start)..Position(start + char.MaxValue)])
        {
            sum += entry.Count;
        }

        return sum;
    }

    public IEnumerable<(string Key, int Count)> Starting(string start)
    {
        int from = Position(start);
        return Enumerable.Range(from, Position(start + char.MaxValue) - from).Select(i => (keys[i], entries[i].Count));
    }

    /// <summary>Past <paramref name="most"/> strings, makes room by dropping the rarest, and of those the oldest.</summary>
    public void Limit(int most)
    {
        if (Count > most)
        {
            keys.Zip(entries).OrderBy(each => each.Second).Take(Count - (most * 9 / 10)).ToList()
                .ForEach(each => Add(each.First, -each.Second.Count));
        }
    }

    private int Position(string key) => keys.BinarySearch(key, StringComparer.Ordinal) is var at && at < 0 ? ~at : at;
}
