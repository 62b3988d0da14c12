using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Adaptive;

/// <summary>Picks the channels in use, divides each by its scale, and squashes outliers with L·tanh(x/L).</summary>
/// <param name="Used">The channels in use.</param>
/// <param name="Scales">The robust standard deviation of each of those.</param>
/// <param name="Tolerance">A trial whose overall amplitude is off by more than this factor is taken to have another gain.</param>
internal sealed record Scaler(int[] Used, float[] Scales, float Tolerance)
{
    /// <summary>
    /// The overall amplitude is judged anew each time a trial has grown by this many frames, so an artefact misleads only while it lasts.
    /// </summary>
    public const int LevelFrames = 64;

    public const float UsualTolerance = 3;

    /// <summary>L, in robust standard deviations.</summary>
    public const float Limit = 5;

    // A drowned channel is this many times louder than its scale leads one to expect, and than most channels are.
    private const float DrownedOverScale = 4, DrownedOverOthers = 3;

    /// <summary>For each channel in use, the largest value that is no artefact; null until the person has shown what is usual.</summary>
    public float[]? Loudest { get; init; }

    /// <summary>How many artefacts make a train.</summary>
    public int Train { get; init; } = 3;

    /// <summary>The frames that <see cref="Level"/> looks at.</summary>
    public static int FramesJudged(in Trial trial) => trial.Length < LevelFrames ? trial.Length : trial.Length / LevelFrames * LevelFrames;

    /// <summary>The factor by which the whole trial is too large: 1, unless the amplifier's gain is not what it was.</summary>
    public float Level(in Trial trial)
    {
        var start = trial.Frames.Span[..(FramesJudged(trial) * trial.Channels)];
        Span<float> scratch = stackalloc float[LevelFrames / 2], ratios = stackalloc float[Used.Length];
        int count = 0;
        for (int i = 0; i < Used.Length; i++)
        {
            ratios[count] = Robust.Deviation(start, trial.Channels, Used[i], scratch) / Scales[i];
            count += float.IsNormal(ratios[count]) ? 1 : 0;
        }

        float level = Robust.Median(ratios[..count]);
        return level > Tolerance || level < 1 / Tolerance ? level : 1;
    }

    /// <summary>Measures the robust standard deviation of each channel in use, and says whether it is drowned in noise.</summary>
    public void Compare(ReadOnlySpan<float> frames, int channels, Span<float> deviations, Span<bool> isDrowned)
    {
        Span<float> scratch = stackalloc float[LevelFrames], ratios = stackalloc float[Used.Length], sizes = stackalloc float[Used.Length];
        int count = 0;
        for (int i = 0; i < Used.Length; i++)
        {
            sizes[count] = deviations[i] = Robust.Deviation(frames, channels, Used[i], scratch);
            ratios[count] = deviations[i] / Scales[i];
            count += float.IsNormal(ratios[count]) ? 1 : 0;
        }

        var (ratio, size) = (Robust.Median(ratios[..count]), Robust.Median(sizes[..count]));
        for (int i = 0; i < Used.Length; i++)
        {
            isDrowned[i] = deviations[i] > DrownedOverScale * ratio * Scales[i] && deviations[i] > DrownedOverOthers * size;
        }
    }

    /// <summary>Scales frames from <paramref name="first"/> on until <paramref name="scaled"/> is full. NaN stays NaN.</summary>
    public void Apply(in Trial trial, float level, int first, Span<float> scaled)
    {
        var frames = trial.Frames.Span[(first * trial.Channels)..];
        for (int t = 0, at = 0; at < scaled.Length; t++)
        {
            for (int i = 0; i < Used.Length; i++)
            {
                // Clamping keeps the vectorised tanh from overflowing; at 8 it is 1 to within rounding.
                scaled[at++] = Math.Clamp(frames[(t * trial.Channels) + Used[i]] / Scales[i] / (level * Limit), -8, 8);
            }
        }

        TensorPrimitives.Tanh(scaled, scaled);
        TensorPrimitives.Multiply(scaled, Limit, scaled);
    }
}
