using System.Numerics;

namespace BciModule.Decoding.Numerics;

/// <summary>Statistics that blinks and glitches do not move.</summary>
internal static class Robust
{
    // The standard deviation of a normal variable over the median of its magnitude.
    private const double DeviationPerMedian = 1.4826;

    /// <summary>The upper median, or NaN of nothing. Reorders the values.</summary>
    public static T Median<T>(Span<T> values)
        where T : IFloatingPointIeee754<T>
    {
        values.Sort();
        return values.IsEmpty ? T.NaN : values[values.Length / 2];
    }

    /// <summary>
    /// The standard deviation of a zero-mean channel, from the median magnitude of the values present in as many frames as
    /// <paramref name="scratch"/> holds, spread evenly. NaN if none is present.
    /// </summary>
    public static T Deviation<T>(ReadOnlySpan<T> frames, int channels, int channel, Span<T> scratch)
        where T : IFloatingPointIeee754<T>
    {
        int count = 0, step = channels * Math.Max(1, ((frames.Length / channels) + scratch.Length - 1) / scratch.Length);
        for (int i = channel; i < frames.Length; i += step)
        {
            if (!T.IsNaN(frames[i]))
            {
                scratch[count++] = T.Abs(frames[i]);
            }
        }

        return T.CreateTruncating(DeviationPerMedian) * Median(scratch[..count]);
    }
}
