using System.Numerics.Tensors;

namespace BciModule.Decoding.Numerics;

/// <summary>
/// A = L Lᵀ for a symmetric positive definite A, stored by rows. MathNet's managed factorisation does not use vector
/// instructions and allocates when it solves, which neither a refit nor the block path can afford.
/// </summary>
internal sealed class Cholesky
{
    private readonly double[] lower;

    private Cholesky(double[] lower, int size) => (this.lower, Size) = (lower, size);

    public int Size { get; }

    /// <summary>ln det A.</summary>
    public double LogDeterminant => 2 * Enumerable.Range(0, Size).Sum(i => Math.Log(Row(i)[i]));

    /// <summary>Factors a matrix in place, reading only its lower triangle.</summary>
    /// <exception cref="ArithmeticException">It is not positive definite.</exception>
    public static Cholesky Factor(double[] matrix, int size)
    {
        double[] dots = new double[size];
        for (int j = 0; j < size; j++)
        {
            Dots.WithRows<double>(matrix.AsSpan(j * size, j), matrix.AsSpan(j * size), size, dots.AsSpan(j));
            double pivot = matrix[(j * size) + j] - dots[j];
            double root = matrix[(j * size) + j] = pivot > 0 && double.IsFinite(pivot)
                ? Math.Sqrt(pivot)
                : throw new ArithmeticException($"The {size} × {size} matrix is not positive definite: pivot {j + 1} is {pivot}.");
            for (int i = j + 1; i < size; i++)
            {
                matrix[(i * size) + j] = (matrix[(i * size) + j] - dots[i]) / root;
            }
        }

        return new Cholesky(matrix, size);
    }

    /// <summary>Row i of L, up to the diagonal.</summary>
    public ReadOnlySpan<double> Row(int i) => lower.AsSpan(i * Size, i + 1);

    /// <summary>x ← L⁻¹x. A shorter x is solved with the leading block of L, which is the factor of A's leading block.</summary>
    public void Whiten(Span<double> x)
    {
        for (int i = 0; i < x.Length; i++)
        {
            x[i] = (x[i] - TensorPrimitives.Dot<double>(Row(i)[..i], x[..i])) / Row(i)[i];
        }
    }

    /// <summary>x ← A⁻¹x, or for a shorter x the same with A's leading block.</summary>
    public void Solve(Span<double> x)
    {
        Whiten(x);
        SolveTransposed(x);
    }

    /// <summary>Row i of L⁻¹.</summary>
    public double[] InverseRow(int i)
    {
        double[] row = new double[Size];
        row[i] = 1;
        SolveTransposed(row);
        return row;
    }

    /// <summary>L⁻ᵀ by rows, zero below the diagonal. Entry (i, j) of A⁻¹ is the dot product of rows i and j.</summary>
    public double[] InverseFactor()
    {
        double[] result = new double[Size * Size];
        Span<double> dots = stackalloc double[Dots.AtOnce];
        for (int first = 0; first < Size; first += Dots.AtOnce)
        {
            for (int i = first; i < Size; i++)
            {
                int count = Math.Min(Dots.AtOnce, i + 1 - first);
                Dots.WithRows(Row(i)[first..i], result.AsSpan((first * Size) + first), Size, dots[..count]);
                for (int j = first; j < first + count; j++)
                {
                    result[(j * Size) + i] = ((i == j ? 1 : 0) - dots[j - first]) / Row(i)[i];
                }
            }
        }

        return result;
    }

    /// <summary>A⁻¹ by rows.</summary>
    public double[] Inverse()
    {
        double[] factor = InverseFactor(), result = new double[Size * Size];
        for (int i = 0; i < Size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                result[(i * Size) + j] = result[(j * Size) + i] =
                    TensorPrimitives.Dot<double>(factor.AsSpan((i * Size) + i, Size - i), factor.AsSpan((j * Size) + i, Size - i));
            }
        }

        return result;
    }

    private void SolveTransposed(Span<double> x)
    {
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] /= Row(i)[i];
            TensorPrimitives.MultiplyAdd(Row(i)[..i], -x[i], x[..i], x[..i]);
        }
    }
}
