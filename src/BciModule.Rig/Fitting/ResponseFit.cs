using MathNet.Numerics.LinearAlgebra;

namespace BciModule.Rig.Fitting;

/// <summary>
/// Least squares on continuous EEG, where responses overlap: one wave for targets, and one that follows every flash until the next.
/// Both are straight lines between knots, so the cost of solving does not depend on the sampling rate.
/// </summary>
internal sealed class ResponseFit
{
    private const double ResponseSeconds = 0.9, KnotsPerSecond = 64, PieceSeconds = 3, Ridge = 1e-6;

    private readonly int channels, step, responseKnots, flashKnots, piece;
    private readonly (double[,] Normal, double[,] Moments)[] halves;
    private readonly List<(int Knot, double Weight)> row = [];
    private long samples;

    /// <param name="channels">The number of channels.</param>
    /// <param name="rate">Samples a second.</param>
    /// <param name="interval">The most samples from one flash to the next.</param>
    public ResponseFit(int channels, double rate, long interval)
    {
        (this.channels, step, piece) = (channels, Math.Max(1, (int)Math.Round(rate / KnotsPerSecond)), (int)(PieceSeconds * rate));
        responseKnots = Math.Max(1, (int)(ResponseSeconds * rate / step));
        flashKnots = (int)Math.Min(responseKnots, (interval + step - 1) / step);
        int knots = responseKnots + flashKnots;
        halves = [(new double[knots, knots], new double[knots, channels]), (new double[knots, knots], new double[knots, channels])];
    }

    public void Add(float[][] eeg, SizedFlash[] flashes)
    {
        for (int sample = 0, oldest = 0; sample < eeg[0].Length; sample++)
        {
            var (normal, moments) = halves[samples++ / piece % 2];
            FillRow(flashes, sample, ref oldest);
            foreach (var (knot, weight) in row)
            {
                foreach (var (other, otherWeight) in row)
                {
                    normal[knot, other] += weight * otherWeight;
                }

                for (int channel = 0; channel < channels; channel++)
                {
                    moments[knot, channel] += weight * eeg[channel][sample];
                }
            }
        }
    }

    /// <summary>Knots × channels, from all the EEG and from each of two halves that take turns every few seconds.</summary>
    public (double[,] Whole, double[,] One, double[,] Other) Solve()
    {
        Matrix<double>[] normals = [.. halves.Select(half => CreateMatrix.DenseOfArray(half.Normal))];
        Matrix<double>[] moments = [.. halves.Select(half => CreateMatrix.DenseOfArray(half.Moments))];
        return (From(normals[0] + normals[1], moments[0] + moments[1]), From(normals[0], moments[0]), From(normals[1], moments[1]));

        static double[,] From(Matrix<double> normal, Matrix<double> moments) =>
            (normal + CreateMatrix.DenseDiagonal(normal.RowCount, Ridge * (1 + normal.Trace()) / normal.RowCount))
                .Cholesky().Solve(moments).ToArray();
    }

    /// <summary>Takes both waves out of <paramref name="eeg"/>, and returns it.</summary>
    public float[][] Subtract(double[,] solution, float[][] eeg, SizedFlash[] flashes)
    {
        for (int sample = 0, oldest = 0; sample < eeg[0].Length; sample++)
        {
            FillRow(flashes, sample, ref oldest);
            foreach (var (knot, weight) in row)
            {
                for (int channel = 0; channel < channels; channel++)
                {
                    eeg[channel][sample] -= (float)(weight * solution[knot, channel]);
                }
            }
        }

        return eeg;
    }

    /// <summary>Each channel's target wave, sample by sample.</summary>
    public float[][] Response(double[,] solution)
    {
        float[][] response = [.. Enumerable.Range(0, channels).Select(_ => new float[responseKnots * step])];
        for (int lag = 0; lag < responseKnots * step; lag++)
        {
            row.Clear();
            AddTarget(lag, 1);
            for (int channel = 0; channel < channels; channel++)
            {
                response[channel][lag] = (float)row.Sum(entry => entry.Weight * solution[entry.Knot, channel]);
            }
        }

        return response;
    }

    private void FillRow(SizedFlash[] flashes, int sample, ref int oldest)
    {
        row.Clear();
        while (oldest + 1 < flashes.Length && flashes[oldest + 1].Onset <= sample && sample - flashes[oldest].Onset >= responseKnots * step)
        {
            oldest++;
        }

        int latest = oldest;
        for (int i = oldest; i < flashes.Length && flashes[i].Onset <= sample; latest = i++)
        {
            if (flashes[i].Size > 0)
            {
                AddTarget(sample - flashes[i].Onset, flashes[i].Size);
            }
        }

        // The wave of all flashes is periodic, so its last knot leads to its first.
        if (Math.DivRem(sample - flashes[latest].Onset, step) is var (knot, past) && knot < flashKnots)
        {
            row.Add((responseKnots + knot, 1 - ((double)past / step)));
            row.Add((responseKnots + ((knot + 1) % flashKnots), (double)past / step));
        }
    }

    // The target wave falls to 0 after its last knot.
    private void AddTarget(int lag, double size)
    {
        var (knot, past) = Math.DivRem(lag, step);
        if (knot < responseKnots)
        {
            row.Add((knot, size * (step - past) / step));
        }

        if (past > 0 && knot + 1 < responseKnots)
        {
            row.Add((knot + 1, size * past / step));
        }
    }
}
