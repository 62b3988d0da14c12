using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>Operations with an onset that may fall between two frames, and is then shared between them linearly.</summary>
internal static class Impulses
{
    public static (int Frame, float Late) Split(double time)
    {
        // An onset on a frame's border, give or take rounding, needs only one term.
        int frame = (int)Math.Floor(time + 1e-6);
        return (frame, time - frame < 1e-6 ? 0 : (float)(time - frame));
    }

    /// <summary>frames(time + τ) += weight · shape(τ), where both exist.</summary>
    public static void AddShape(Span<float> frames, ReadOnlySpan<float> shape, int channels, double time, float weight)
    {
        var (frame, late) = Split(time);
        AddShifted(frames, shape, frame * channels, weight * (1 - late));
        AddShifted(frames, shape, (frame + 1) * channels, weight * late);
    }

    /// <summary>sum(τ) += weight · frames(time + τ), where both exist.</summary>
    public static void AddEpoch(Span<float> sum, ReadOnlySpan<float> frames, int channels, double time, float weight) =>
        AddShape(sum, frames, channels, -time, weight);

    /// <summary>Σ shape(τ) · frames(time + τ), where both exist.</summary>
    public static float Correlate(ReadOnlySpan<float> frames, ReadOnlySpan<float> shape, int channels, double time)
    {
        var (frame, late) = Split(time);
        float early = DotShifted(frames, shape, frame * channels);
        return late == 0 ? early : ((1 - late) * early) + (late * DotShifted(frames, shape, (frame + 1) * channels));
    }

    /// <summary>Adds to an autocorrelation, which is kept for lags from 0, the product of two impulses at both signs of its lag.</summary>
    public static void AddPair(Span<double> autocorrelation, double first, double second, double product)
    {
        var ((a, lateA), (b, lateB)) = (Split(first), Split(second));
        for (int i = 0; i < 4; i++)
        {
            int lag = Math.Abs(b + (i / 2) - a - (i % 2));
            if (lag < autocorrelation.Length)
            {
                autocorrelation[lag] += (lag == 0 ? 2 : 1) * product * (i % 2 == 0 ? 1 - lateA : lateA) * (i / 2 == 0 ? 1 - lateB : lateB);
            }
        }
    }

    private static void AddShifted(Span<float> target, ReadOnlySpan<float> source, int shift, float weight)
    {
        int start = Math.Max(shift, 0), end = Math.Min(target.Length, shift + source.Length);
        if (weight != 0 && start < end)
        {
            TensorPrimitives.MultiplyAdd(source[(start - shift)..(end - shift)], weight, target[start..end], target[start..end]);
        }
    }

    private static float DotShifted(ReadOnlySpan<float> frames, ReadOnlySpan<float> shape, int shift)
    {
        int start = Math.Max(shift, 0), end = Math.Min(frames.Length, shift + shape.Length);
        return start < end ? TensorPrimitives.Dot(frames[start..end], shape[(start - shift)..(end - shift)]) : 0;
    }
}
