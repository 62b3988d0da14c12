using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace BciModule.Rig.Fitting;

/// <summary>
/// Weighs waves as a linear decoder would: by the inverse covariance of the background, in bins of 50 ms. That covariance is taken as
/// one over channels times one over time, which is cheap for any montage.
/// </summary>
internal sealed class Detectability
{
    private const double BinSeconds = 0.05, Shrinkage = 0.01;

    private readonly int bin, bins;
    private readonly Cholesky<double> space, time;

    public Detectability(float[][] background, double rate, int waveSamples)
    {
        bin = Math.Clamp((int)Math.Round(BinSeconds * rate), 1, waveSamples);
        bins = waveSamples / bin;
        var noise = Binned(background, 0, background[0].Length / bin);
        space = Shrunk(noise.TransposeAndMultiply(noise));
        var whitened = space.Solve(noise);
        var lags = CreateMatrix.Dense<double>(bins, bins);
        for (int start = 0; start + bins <= noise.ColumnCount; start += bins)
        {
            var epoch = noise.SubMatrix(0, noise.RowCount, start, bins);
            lags += epoch.TransposeThisAndMultiply(whitened.SubMatrix(0, noise.RowCount, start, bins));
        }

        time = Shrunk(lags);
    }

    /// <summary>The inner product of two waves, up to a constant factor.</summary>
    public double Product(float[][] one, float[][] other) => Scores(one, other, [0])[0];

    /// <summary>The same, of a wave and the EEG from each onset on.</summary>
    public double[] Scores(float[][] wave, float[][] eeg, IEnumerable<int> onsets)
    {
        var weights = time.Solve(space.Solve(Binned(wave, 0, bins)).Transpose()).Transpose();
        return [.. onsets.Select(onset => weights.PointwiseMultiply(Binned(eeg, onset, bins)).Enumerate().Sum())];
    }

    private static Cholesky<double> Shrunk(Matrix<double> covariance)
    {
        double mean = covariance.Trace() / covariance.RowCount;
        return (covariance + CreateMatrix.DenseDiagonal(covariance.RowCount, mean > 0 ? Shrinkage * mean : 1)).Cholesky();
    }

    private Matrix<double> Binned(float[][] eeg, int start, int count) => CreateMatrix.Dense(eeg.Length, count, (channel, index) =>
    {
        double sum = 0;
        foreach (float value in eeg[channel].AsSpan(start + (index * bin), bin))
        {
            sum += value;
        }

        return sum;
    });
}
