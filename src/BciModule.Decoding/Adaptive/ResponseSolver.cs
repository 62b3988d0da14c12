using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// The posterior mean of the response d = T Θ Uᵀ under one noise model. T spans smooth waves that are largest near 330 ms, and U
/// the scalp patterns of the background EEG. The rows of Θ share a covariance that is learned, since a person's response has few sources.
/// </summary>
internal sealed class ResponseSolver
{
    private const double PeakSeconds = 0.33;
    private const double WidthSeconds = 0.25;
    private const double SmoothSeconds = 0.03;

    // The rows' covariance starts as this variance times the identity. This share of it stays even over all patterns, and its present
    // size counts as much as this many coefficients.
    private const double Variance = 0.12;
    private const double EvenShare = 0.3;
    private const double CoefficientsBehindSize = 4;

    // Bounds the cost with many channels. All of them still serve to cancel noise.
    private const int MostPatterns = 24;

    private readonly Matrix<double> waves;
    private readonly Matrix<double> patterns;
    private readonly int channels;
    private readonly int size;

    // With Aₖ the noise filter's taps and Q(δ) = Σₖ Aₖᵀ Aₖ₋δ: rows of [Uᵀ Q(δ)] for δ from −Order to Order, and each Uᵀ Q(δ) U.
    private readonly float[][] projection;
    private readonly double[][] precision;
    private Matrix<double> rowCovariance;

    public ResponseSolver(NoiseModel noise, int frames)
    {
        channels = noise.Channels;
        waves = Root(frames, (i, j) => Envelope(i) * Envelope(j) * Bell((i - j) / (SmoothSeconds * Trial.FrameRate)), 0.003, frames);
        double power = Math.Max(1e-3, Enumerable.Range(0, channels).Average(c => noise.Lags[(c * channels) + c]));
        patterns = Root(channels, (a, b) => (Covariance(a, b) / power) + (a == b ? 0.01 : 0), 0, MostPatterns);
        size = waves.ColumnCount * patterns.ColumnCount;
        rowCovariance = Matrix<double>.Build.DenseIdentity(patterns.ColumnCount) * Variance;

        float[][] columns = [.. patterns.EnumerateColumns().Select(column => column.Select(value => (float)value).ToArray())];
        projection = [.. columns.Select(column => Project(noise, column))];
        precision = [.. Enumerable.Range(0, (2 * NoiseModel.Order) + 1).Select(lag => projection.SelectMany(
            row => columns.Select(column => (double)TensorPrimitives.Dot<float>(row.AsSpan(lag * channels, channels), column))).ToArray())];

        double Covariance(int a, int b) => noise.Lags[(Math.Max(a, b) * channels) + Math.Min(a, b)];
        static double Envelope(int frame) => Math.Max(0.2, Bell((((frame + 0.5) / Trial.FrameRate) - PeakSeconds) / WidthSeconds));
        static double Bell(double x) => Math.Exp(-x * x / 2);
    }

    /// <summary>Solves for these sums. With <paramref name="refine"/>, the next solution has a covariance one EM step better.</summary>
    public Solution Solve(ResponseSums sums, bool refine)
    {
        var prior = rowCovariance.Inverse();
        var solution = new Solution(this, Cholesky.Factor(NormalMatrix(sums.Auto, prior), size), prior, sums);
        if (refine)
        {
            Refine(solution, prior);
        }

        return solution;
    }

    /// <summary>R with R Rᵀ ≈ the symmetric matrix: its largest eigenvectors, each times the root of its eigenvalue.</summary>
    private static Matrix<double> Root(int order, Func<int, int, double> entry, double smallestShare, int most)
    {
        var eigen = Matrix<double>.Build.Dense(order, order, entry).Evd(Symmetricity.Symmetric);
        double[] values = [.. eigen.EigenValues.Select(value => value.Real)];
        return Matrix<double>.Build.DenseOfColumnVectors(Enumerable.Range(0, order).OrderByDescending(i => values[i]).Take(most)
            .Where(i => values[i] > smallestShare * values.Max()).Select(i => eigen.EigenVectors.Column(i) * Math.Sqrt(values[i])));
    }

    private static float[] Project(NoiseModel noise, float[] pattern)
    {
        int channels = noise.Channels, span = (NoiseModel.Order + 1) * channels;
        float[] white = noise.WhitenShape(pattern), row = new float[span + (NoiseModel.Order * channels)];
        for (int i = 0; i < white.Length; i++)
        {
            var target = row.AsSpan(i - (i % channels), span);
            TensorPrimitives.MultiplyAdd(noise.Filter.AsSpan(i % channels * span, span), white[i], target, target);
        }

        return row;
    }

    // Block (m, n) is Σ_δ [Tᵀ R(δ) T]ₘₙ Uᵀ Q(δ) U, where R(δ)ᵢⱼ = auto(i − j + δ).
    private double[] NormalMatrix(double[] auto, Matrix<double> prior)
    {
        int count = patterns.ColumnCount, frames = waves.RowCount, order = NoiseModel.Order;
        double[][] basis = waves.ToColumnArrays();
        double[] matrix = new double[size * size], block = new double[count * count], diagonal = prior.ToRowMajorArray();
        for (int n = 0; n < basis.Length; n++)
        {
            double[] spread = new double[frames + (2 * order)];
            for (int i = 0; i < spread.Length * frames; i++)
            {
                spread[i / frames] += auto[Math.Abs((i / frames) - order - (i % frames))] * basis[n][i % frames];
            }

            for (int m = n; m < basis.Length; m++)
            {
                TensorPrimitives.Multiply<double>(diagonal, m == n ? 1 : 0, block);
                for (int lag = 0; lag < precision.Length; lag++)
                {
                    double weight = TensorPrimitives.Dot<double>(basis[m], spread.AsSpan(lag, frames));
                    TensorPrimitives.MultiplyAdd<double>(precision[lag], weight, block, block);
                }

                for (int a = 0; a < count; a++)
                {
                    block.AsSpan(a * count, count).CopyTo(matrix.AsSpan((((m * count) + a) * size) + (n * count)));
                }
            }
        }

        return matrix;
    }

    private double[] RightSide(float[] cross)
    {
        int count = patterns.ColumnCount;
        double[] side = new double[size];
        for (int l = 0; l < waves.RowCount; l++)
        {
            for (int a = 0; a < count; a++)
            {
                double value = TensorPrimitives.Dot<float>(projection[a], cross.AsSpan(l * channels, projection[a].Length));
                for (int m = 0; m < waves.ColumnCount; m++)
                {
                    side[(m * count) + a] += waves.At(l, m) * value;
                }
            }
        }

        return side;
    }

    // An EM step gives the covariance its shape. EM is slow to change its size, and a prior that expects too large a response fills
    // a weak person's template with noise, so the size is MacKay's (1992): what was found, over the coefficients that were determined.
    private void Refine(Solution solution, Matrix<double> prior)
    {
        int count = patterns.ColumnCount, rows = waves.ColumnCount;
        double[] spread = solution.Factor.InverseFactor();
        var mean = Matrix<double>.Build.Dense(count, rows, solution.Mean);
        var found = mean.TransposeAndMultiply(mean);
        var unknown = Matrix<double>.Build.Dense(count, count, (a, b) => Enumerable.Range(0, rows).Select(m => m * count).Sum(row =>
            TensorPrimitives.Dot<double>(
                spread.AsSpan(((row + a) * size) + row, size - row), spread.AsSpan(((row + b) * size) + row, size - row))));
        double seen = (prior * found).Trace(), undetermined = (prior * unknown).Trace();
        double growth = (seen + CoefficientsBehindSize) / (size - undetermined + CoefficientsBehindSize);
        var shape = (found + unknown) * (growth * count / (seen + undetermined));
        rowCovariance = ((1 - EvenShare) * shape) + Matrix<double>.Build.DenseDiagonal(count, EvenShare * shape.Trace() / count);
    }

    private float[] ToResponse(double[] coefficients)
    {
        // Column-major storage makes the row-major Θ its transpose, and the product's columns frames.
        var transposed = Matrix<double>.Build.Dense(patterns.ColumnCount, waves.ColumnCount, coefficients);
        return [.. (patterns * transposed).TransposeAndMultiply(waves).ToColumnMajorArray().Select(value => (float)value)];
    }

    /// <summary>What some of the sums add to the equation.</summary>
    /// <param name="Seen">Their part of b.</param>
    /// <param name="Response">Their part of θ.</param>
    /// <param name="Predicted">H times that.</param>
    internal sealed record Part(double[] Seen, double[] Response, double[] Predicted);

    /// <summary>Solves (H + Λ) θ = b, where H and b come from the sums and Λ is the prior's precision.</summary>
    internal sealed class Solution
    {
        private readonly ResponseSolver solver;
        private readonly double[][] prior;
        private readonly double[] side;
        private readonly double amount;

        public Solution(ResponseSolver solver, Cholesky factor, Matrix<double> prior, ResponseSums sums)
        {
            (this.solver, Factor, this.prior, amount) = (solver, factor, prior.ToRowArrays(), sums.Amount);
            side = solver.RightSide(sums.Cross);
            Mean = [.. side];
            factor.Solve(Mean);
        }

        public Cholesky Factor { get; }

        public double[] Mean { get; }

        public float[] Response => solver.ToResponse(Mean);

        public Part Of(float[] cross)
        {
            double[] seen = solver.RightSide(cross), theta = [.. seen], predicted = [.. seen];
            Factor.Solve(theta);
            SubtractPrior(theta, predicted);
            return new(seen, theta, predicted);
        }

        /// <summary>
        /// The response as if one trial had not been seen. Its part of H is taken to be the share α of the whole, so that
        /// θ = (H + Λ)⁻¹ (b − b_trial + α H θ) can be iterated with the one factorisation; the error shrinks by α each time.
        /// </summary>
        public float[] Without(ResponseSums trial, double weight)
        {
            double share = amount > 0 ? weight * trial.Amount / amount : 0;
            double[] rest = solver.RightSide(trial.Cross), pull = new double[side.Length], theta = new double[side.Length];
            TensorPrimitives.MultiplyAdd<double>(rest, -weight, side, rest);
            for (double error = 1; error > 0.05; error *= Math.Min(share, 0.8))
            {
                TensorPrimitives.MultiplyAdd<double>(pull, share, rest, pull);
                pull.CopyTo(theta, 0);
                Factor.Solve(theta);
                SubtractPrior(theta, pull);
            }

            return solver.ToResponse(share > 0.99 ? new double[side.Length] : theta);
        }

        private void SubtractPrior(double[] theta, double[] from)
        {
            for (int i = 0; i < from.Length; i++)
            {
                from[i] -= TensorPrimitives.Dot<double>(prior[i % prior.Length], theta.AsSpan(i - (i % prior.Length), prior.Length));
            }
        }
    }
}
