using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace BciModule.Decoding.Paper;

/// <summary>
/// xDAWN (Rivet et al. 2009). The EEG is X = D A + noise, where D marks the onsets of targets at each lag. The response A is found by
/// least squares, which allows for overlap, and the filters u maximise the response's share of the power, ‖D A u‖² / ‖X u‖².
/// </summary>
internal static class Xdawn
{
    // A share of each diagonal entry, so it does not depend on a channel's gain. It makes copies of a channel and
    // a common average reference harmless.
    private const double Ridge = 3e-4;

    /// <summary>The best filters, best first. Their outputs are uncorrelated and have unit variance.</summary>
    /// <param name="signal">X, a column for each channel, with mean 0 and some variance.</param>
    /// <param name="design">D, a column for each lag.</param>
    /// <param name="components">How many filters; at most the number of channels.</param>
    public static double[][] Fit(double[][] signal, double[][] design, int components)
    {
        var whitening = Gram(signal).Cholesky().Factor.Inverse();
        var evoked = Products(design, signal).TransposeAndMultiply(whitening);
        var power = evoked.TransposeThisAndMultiply(Gram(design).Cholesky().Solve(evoked));
        var ascending = ((power + power.Transpose()) / 2).Evd(Symmetricity.Symmetric).EigenVectors;
        var filters = whitening.TransposeThisAndMultiply(ascending) * Math.Sqrt(signal[0].Length);
        return [.. filters.ToColumnArrays().AsEnumerable().Reverse().Take(components)];
    }

    private static Matrix<double> Gram(double[][] columns)
    {
        var gram = Products(columns, columns);
        gram.SetDiagonal(gram.Diagonal().Map(square => square > 0 ? square * (1 + Ridge) : 1));
        return gram;
    }

    private static Matrix<double> Products(double[][] left, double[][] right) =>
        Matrix<double>.Build.Dense(left.Length, right.Length, (i, j) => TensorPrimitives.Dot<double>(left[i], right[j]));
}
