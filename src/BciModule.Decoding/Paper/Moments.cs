using System.Numerics.Tensors;

namespace BciModule.Decoding.Paper;

/// <summary>One class's part of a set of epochs: N = Σ w and Σ w x, for responsibilities w.</summary>
internal sealed record ClassSum(double Count, double[] Sum)
{
    public double[] Mean() => [.. Sum.Select(value => value / Count)];
}

/// <summary>
/// The sums that an M-step needs. Σ x xᵀ does not depend on the responsibilities, so it is formed once, and each step then costs
/// n·d operations in place of n·d². It is taken about the overall mean, which keeps its precision under an offset.
/// </summary>
internal sealed class Moments
{
    private readonly IReadOnlyList<double[]> epochs;
    private readonly double[] centre;
    private readonly double[] products;

    public Moments(IReadOnlyList<double[]> epochs)
    {
        ArgumentOutOfRangeException.ThrowIfZero(epochs.Count);
        this.epochs = epochs;
        int size = epochs[0].Length;
        (centre, products) = (new double[size], new double[size * size]);
        double[][] columns = new double[size][];
        for (int i = 0; i < size; i++)
        {
            double[] column = columns[i] = new double[epochs.Count];
            for (int n = 0; n < column.Length; n++)
            {
                column[n] = epochs[n][i];
            }

            centre[i] = TensorPrimitives.Sum<double>(column) / column.Length;
            TensorPrimitives.Subtract(column, centre[i], column);
            for (int j = 0; j <= i; j++)
            {
                products[(i * size) + j] = products[(j * size) + i] = TensorPrimitives.Dot<double>(column, columns[j]);
            }
        }
    }

    /// <summary>Shares the epochs between the classes, given each one's probability of being a target.</summary>
    public (ClassSum Targets, ClassSum Others) Split(double[] responsibilities)
    {
        double[] targets = new double[centre.Length];
        for (int n = 0; n < epochs.Count; n++)
        {
            TensorPrimitives.MultiplyAdd(epochs[n], responsibilities[n], targets, targets);
        }

        double count = TensorPrimitives.Sum<double>(responsibilities);
        return (new(count, targets), new(epochs.Count - count, [.. centre.Zip(targets, (mean, part) => (mean * epochs.Count) - part)]));
    }

    /// <summary>Σⱼ (xⱼ − μ)(xⱼ − μ)ᵀ / n.</summary>
    public double[] Scatter(double[] mean) =>
        Scatter(new(0, new double[mean.Length]), mean, new(epochs.Count, [.. centre.Select(value => value * epochs.Count)]), mean);

    /// <summary>Equation 5: Σₖ Σⱼ wⱼₖ (xⱼ − μₖ)(xⱼ − μₖ)ᵀ / n, for any μ₁ and μ₂.</summary>
    public double[] Scatter(ClassSum targets, double[] target, ClassSum others, double[] nonTarget)
    {
        int size = centre.Length;
        double[] scatter = [.. products];
        foreach (var (part, mean) in new[] { (targets, target), (others, nonTarget) })
        {
            // With m = μ − centre and s = Σ w (x − centre), the class adds N m mᵀ − m sᵀ − s mᵀ.
            double[] m = [.. mean.Zip(centre, (value, middle) => value - middle)];
            double[] s = [.. part.Sum.Zip(centre, (value, middle) => value - (part.Count * middle))];
            for (int i = 0; i < size; i++)
            {
                var row = scatter.AsSpan(i * size, size);
                TensorPrimitives.MultiplyAdd(m, (part.Count * m[i]) - s[i], row, row);
                TensorPrimitives.MultiplyAdd(s, -m[i], row, row);
            }
        }

        TensorPrimitives.Divide(scatter, epochs.Count, scatter);
        return scatter;
    }
}
