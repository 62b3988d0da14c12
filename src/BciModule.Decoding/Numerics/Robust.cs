namespace BciModule.Decoding.Numerics;

/// <summary>Statistics that blinks and glitches do not move.</summary>
internal static class Robust
{
    /// <summary>The standard deviation of a normal variable over the median of its magnitude.</summary>
    public const float DeviationPerMedian = 1.4826f;

    /// <summary>The upper median, or NaN of nothing. Reorders the values.</summary>
    public static float Median(Span<float> values)
    {
        values.Sort();
        return values.IsEmpty ? float.NaN : values[values.Length / 2];
    }

    /// <summary>
    /// The standard deviation of a zero-mean channel, from the median magnitude of the values present in as many frames as
    /// <paramref name="scratch"/> holds, spread evenly. NaN if none is present.
    /// </summary>
    public static float Deviation(ReadOnlySpan<float> frames, int channels, int channel, Span<float> scratch)
    {
        int count = 0, step = channels * Math.Max(1, ((frames.Length / channels) + scratch.Length - 1) / scratch.Length);
        for (int i = channel; i < frames.Length; i += step)
        {
            if (!float.IsNaN(frames[i]))
            {
                scratch[count++] = Math.Abs(frames[i]);
            }
        }

        return DeviationPerMedian * Median(scratch[..count]);
    }
}
