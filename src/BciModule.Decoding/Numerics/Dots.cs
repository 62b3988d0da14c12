using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace BciModule.Decoding.Numerics;

/// <summary>Dot products four at a time. A lone one waits for each addition in turn, and most of a refit is such products.</summary>
internal static class Dots
{
    public const int AtOnce = 4;

    /// <summary>Sets result[k] to the dot product of x with the row that begins at k × stride.</summary>
    public static void WithRows<T>(ReadOnlySpan<T> x, ReadOnlySpan<T> rows, int stride, Span<T> result)
        where T : struct, INumber<T>
    {
        var whole = MemoryMarshal.Cast<T, Vector<T>>(x);
        int k = 0;
        for (; k + AtOnce <= result.Length; k += AtOnce)
        {
            var a = MemoryMarshal.Cast<T, Vector<T>>(rows[(k * stride)..])[..whole.Length];
            var b = MemoryMarshal.Cast<T, Vector<T>>(rows[((k + 1) * stride)..])[..whole.Length];
            var c = MemoryMarshal.Cast<T, Vector<T>>(rows[((k + 2) * stride)..])[..whole.Length];
            var d = MemoryMarshal.Cast<T, Vector<T>>(rows[((k + 3) * stride)..])[..whole.Length];
            Vector<T> sumA = default, sumB = default, sumC = default, sumD = default;
            for (int i = 0; i < whole.Length; i++)
            {
                var value = whole[i];
                (sumA, sumB, sumC, sumD) = (sumA + (value * a[i]), sumB + (value * b[i]), sumC + (value * c[i]), sumD + (value * d[i]));
            }

            (result[k], result[k + 1]) = (Vector.Sum(sumA), Vector.Sum(sumB));
            (result[k + 2], result[k + 3]) = (Vector.Sum(sumC), Vector.Sum(sumD));
            for (int i = whole.Length * Vector<T>.Count; i < x.Length; i++)
            {
                for (int row = k; row < k + AtOnce; row++)
                {
                    result[row] += x[i] * rows[(row * stride) + i];
                }
            }
        }

        for (; k < result.Length; k++)
        {
            result[k] = TensorPrimitives.Dot(x, rows.Slice(k * stride, x.Length));
        }
    }
}
