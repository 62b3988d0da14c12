using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Adaptive;

/// <summary>What every flash evokes, target or not. It is no noise, so it is taken out before the noise is modelled.</summary>
internal static class CommonResponse
{
    // In flashes. Evenly spaced flashes reveal only the part of it that repeats with them; this sets the rest to zero.
    private const double Ridge = 200;

    /// <summary>The ridge regression of the scaled frames on the flashes' onsets.</summary>
    public static float[] Estimate(IEnumerable<TrialWork> trials, int frames, int channels)
    {
        float[] sums = new float[frames * channels];
        double[] autocorrelation = new double[frames];
        foreach (var trial in trials)
        {
            var flashes = trial.Flashes;
            float[] filled = TrialWork.ZeroFilled(trial.Scaled);
            for (int f = 0; f < flashes.Length; f++)
            {
                Impulses.AddEpoch(sums, filled, channels, flashes[f].Time, 1);
                for (int e = f; e >= 0 && flashes[f].Time - flashes[e].Time <= frames; e--)
                {
                    Impulses.AddPair(autocorrelation, flashes[e].Time, flashes[f].Time, e == f ? 0.5 : 1);
                }
            }
        }

        autocorrelation[0] += Ridge;
        double[] toeplitz = [.. Enumerable.Range(0, frames * frames).Select(i => autocorrelation[Math.Abs((i / frames) - (i % frames))])];
        var normal = Cholesky.Factor(toeplitz, frames);
        for (int c = 0; c < channels; c++)
        {
            double[] column = [.. Enumerable.Range(0, frames).Select(l => (double)sums[(l * channels) + c])];
            normal.Solve(column);
            for (int l = 0; l < frames; l++)
            {
                sums[(l * channels) + c] = (float)column[l];
            }
        }

        return sums;
    }

    /// <summary>Takes the response to every flash out of the frames that start at <paramref name="first"/>.</summary>
    public static void Subtract(float[] common, int channels, ReadOnlySpan<Flash> flashes, int first, Span<float> frames)
    {
        for (int f = flashes.Length - 1; f >= 0 && first - flashes[f].Time <= common.Length / channels; f--)
        {
            Impulses.AddShape(frames, common, channels, flashes[f].Time - first, -1);
        }
    }
}
