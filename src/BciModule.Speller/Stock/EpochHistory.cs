using BciModule.Bci2000.Signals;

namespace BciModule.Speller.Stock;

/// <summary>Keeps the spatially filtered signal for as long as an epoch lasts, and hands out each epoch once it is whole.</summary>
internal sealed class EpochHistory(SpatialFilter filter, int blockSamples, int epochSamples)
{
    private readonly int length = ((epochSamples / blockSamples) + 2) * blockSamples;

    // Each channel's ring is stored twice over, so that any epoch is one span.
    private readonly float[] rings = new float[filter.Channels.Count * 2 * ((epochSamples / blockSamples) + 2) * blockSamples];
    private readonly Queue<(long Onset, int Tag)> pending = new((epochSamples / blockSamples) + 3);
    private long samples;
    private int start;

    /// <summary>The latest block after the spatial filter.</summary>
    public Signal Filtered { get; } = new(filter.Channels.Count, blockSamples);

    /// <summary>One channel of the epoch last taken.</summary>
    public ReadOnlySpan<float> this[int channel] => rings.AsSpan((channel * 2 * length) + start, epochSamples);

    public void DropPending() => pending.Clear();

    /// <summary>Starts an epoch at a sample of the block that will be added next.</summary>
    public void Begin(int sample, int tag) => pending.Enqueue((samples + sample, tag));

    public void Add(Signal input)
    {
        filter.Apply(input, Filtered);
        for (int channel = 0; channel < Filtered.Channels; channel++)
        {
            var ring = rings.AsSpan((channel * 2 * length) + (int)(samples % length));
            Filtered[channel].CopyTo(ring);
            Filtered[channel].CopyTo(ring[length..]);
        }

        samples += blockSamples;
    }

    /// <summary>Moves to the next epoch that the latest block has completed.</summary>
    public bool TryTake(out int tag)
    {
        bool whole = pending.TryPeek(out var epoch) && epoch.Onset + epochSamples <= samples;
        tag = epoch.Tag;
        start = whole ? (int)(pending.Dequeue().Onset % length) : start;
        return whole;
    }
}
