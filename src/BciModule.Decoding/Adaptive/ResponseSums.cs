using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// All that trials say about the response d, for any noise model. With y the train of target onsets and x the signal, the
/// expectation of <paramref name="Cross"/> is <paramref name="Auto"/> convolved with d.
/// </summary>
/// <param name="Cross">Σₜ y(t) x(t + τ), from the noise model's order before the response to as long after it.</param>
/// <param name="Auto">Σₜ y(t) y(t + τ), for τ from 0.</param>
public sealed record ResponseSums(float[] Cross, double[] Auto)
{
    /// <summary>Σ y²: about 1 for each pass over a 6 × 6 matrix.</summary>
    internal double Amount => Auto[0];

    internal static ResponseSums Empty(int frames, int channels) =>
        new(AdaptiveMemory.Unknown((frames + (2 * NoiseModel.Order)) * channels), new double[frames + NoiseModel.Order]);

    internal static ResponseSums Zero(int frames, int channels) =>
        new(new float[(frames + (2 * NoiseModel.Order)) * channels], new double[frames + NoiseModel.Order]);

    /// <summary>The sums of flashes far apart whose mean is exactly this response.</summary>
    internal static ResponseSums Of(float[] response, int channels, double amount)
    {
        float[] margin = [.. Enumerable.Range(0, NoiseModel.Order * channels).Select(i => 0 * response[i % channels])];
        double[] auto = new double[(response.Length / channels) + NoiseModel.Order];
        auto[0] = amount;
        return new([.. margin, .. response.Select(value => value * (float)amount), .. margin], auto);
    }

    internal bool IsValid(int frames, int channels) =>
        AdaptiveMemory.IsBounded(Cross, (frames + (2 * NoiseModel.Order)) * channels)
        && Auto.Length == frames + NoiseModel.Order && Amount is >= 0 and < 1e6 && Auto.All(value => Math.Abs(value) <= Amount * 1.001);

    /// <summary>fade · this + other.</summary>
    internal ResponseSums Then(ResponseSums other, double fade)
    {
        var sum = new ResponseSums(new float[Cross.Length], new double[Auto.Length]);
        TensorPrimitives.MultiplyAdd(Cross, (float)fade, other.Cross, sum.Cross);
        TensorPrimitives.MultiplyAdd<double>(Auto, fade, other.Auto, sum.Auto);
        return sum;
    }

    /// <summary>The sums for the channels in use. One never seen is predicted from the others as the noise would be.</summary>
    internal ResponseSums Select(int[] used, int channels, NoiseModel noise)
    {
        float[] cross = ChannelMap.Frames(Cross, channels, used);
        int[] known = [.. Enumerable.Range(0, used.Length).Where(c => !float.IsNaN(cross[c]))];
        if (known.Length > 0 && known.Length < used.Length)
        {
            var covariance = Matrix<double>.Build.Dense(known.Length, used.Length, (i, c) => noise.Lags[(known[i] * used.Length) + c]);
            var among = Matrix<double>.Build.Dense(known.Length, known.Length, (i, j) => covariance[i, known[j]] + (i == j ? 0.01 : 0));
            var regression = among.Solve(covariance);
            for (int i = 0; i < cross.Length; i++)
            {
                int c = i % used.Length, frame = i - c;
                cross[i] = float.IsNaN(cross[i]) ? (float)known.Index().Sum(k => regression[k.Index, c] * cross[frame + k.Item]) : cross[i];
            }
        }

        return this with { Cross = TrialWork.ZeroFilled(cross) };
    }

    /// <summary>Newer sums for the channels in use. Every other channel keeps the mean response that it had.</summary>
    internal ResponseSums Replace(ResponseSums newer, int[] used, int channels)
    {
        float[] cross = ChannelMap.Frames(newer.Cross, used.Length, ChannelMap.Inverse(used, channels));
        float growth = (float)(newer.Amount / Math.Max(Amount, 1));
        return newer with { Cross = [.. cross.Select((value, i) => float.IsNaN(value) ? Cross[i] * growth : value)] };
    }
}
