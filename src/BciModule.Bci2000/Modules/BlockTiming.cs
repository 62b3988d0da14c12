namespace BciModule.Bci2000.Modules;

/// <summary>How long blocks spent in the module, as a histogram of fixed size.</summary>
/// <param name="blockDuration">The time between blocks. One that takes longer has held up acquisition, and is late.</param>
public sealed class BlockTiming(TimeSpan blockDuration)
{
    private const int BinsPerDecade = 20;

    // From 0.1 µs to 100 s.
    private readonly long[] bins = new long[9 * BinsPerDecade];

    /// <summary>The time between blocks.</summary>
    public TimeSpan BlockDuration => blockDuration;

    /// <summary>The number of blocks.</summary>
    public long Count { get; private set; }

    /// <summary>The number of late blocks.</summary>
    public long Late { get; private set; }

    /// <summary>The longest time.</summary>
    public TimeSpan Longest { get; private set; }

    /// <summary>The bins that hold any blocks, each with its middle in microseconds. A bin is 12% wide.</summary>
    public IEnumerable<(double Microseconds, long Count)> Histogram =>
        bins.Select((count, bin) => (Math.Pow(10, ((bin + 0.5) / BinsPerDecade) - 1), count)).Where(bin => bin.count > 0);

    /// <summary>Counts one block.</summary>
    public void Add(TimeSpan time)
    {
        bins[Math.Min((int)(Math.Log10(Math.Max(1, time.Ticks)) * BinsPerDecade), bins.Length - 1)]++;
        Count++;
        Late += time > blockDuration ? 1 : 0;
        Longest = time > Longest ? time : Longest;
    }

    /// <summary>Counts all the blocks of another run.</summary>
    public void Add(BlockTiming other)
    {
        for (int bin = 0; bin < bins.Length; bin++)
        {
            bins[bin] += other.bins[bin];
        }

        Count += other.Count;
        Late += other.Late;
        Longest = other.Longest > Longest ? other.Longest : Longest;
    }

    /// <summary>The time in microseconds within which this share of blocks was answered; 0 if there were none.</summary>
    public double Quantile(double share)
    {
        long seen = 0;
        return Histogram.FirstOrDefault(bin => (seen += bin.Count) >= share * Count).Microseconds;
    }
}
