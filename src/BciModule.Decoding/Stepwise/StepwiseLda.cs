using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;
using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Stepwise;

/// <summary>A linear score over a few features: intercept + Σ weight × feature, fitted to be 1 for targets and 0 otherwise.</summary>
/// <param name="Features">The zero-based features that were chosen; none if no feature tells the classes apart.</param>
/// <param name="Weights">The weight of each.</param>
/// <param name="Intercept">The score of a vector of zeros.</param>
public sealed record StepwiseFit(int[] Features, double[] Weights, double Intercept)
{
    /// <summary>The score of a whole feature vector.</summary>
    public double Score(float[] features) => Intercept + Features.Select((feature, i) => Weights[i] * features[feature]).Sum();
}

/// <summary>
/// Stepwise linear discriminant analysis (Krusienski et al. 2006): least-squares regression of the class on features that enter
/// one at a time, best first, and leave again once the others have made them redundant. The p-values are those of the partial F test.
/// </summary>
/// <param name="Enter">A feature enters if its p-value is below this.</param>
/// <param name="Remove">A feature leaves if its p-value is above this.</param>
/// <param name="MostFeatures">The search ends at this many features.</param>
public sealed record StepwiseLda(double Enter = 0.10, double Remove = 0.15, int MostFeatures = 60)
{
    // A feature that the chosen ones explain to this share of its variance is a copy of them, apart from rounding.
    private const double Collinear = 1e-8;

    /// <summary>Fits finite feature vectors of one length to their classes.</summary>
    public StepwiseFit Fit(IReadOnlyList<float[]> rows, IReadOnlyList<bool> isTarget)
    {
        ArgumentOutOfRangeException.ThrowIfZero(rows.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(isTarget.Count, rows.Count);
        var regression = new Regression(rows, isTarget);

        // Rounding could make a feature enter and leave for ever.
        for (int step = 0; step < 10 * MostFeatures; step++)
        {
            if (regression.Weakest() is { } weakest && weakest.P > Remove)
            {
                regression.Toggle(weakest.Feature);
            }
            else if (regression.Size < MostFeatures && regression.Strongest() is { } strongest && strongest.P < Enter)
            {
                regression.Toggle(strongest.Feature);
            }
            else
            {
                break;
            }
        }

        return regression.Result();
    }

    /// <summary>The normal equations of the chosen features. Cross products are computed only for features that enter.</summary>
    private sealed class Regression
    {
        private readonly double[][] columns;
        private readonly double[] means;
        private readonly double[] squares;
        private readonly double[] withClass;
        private readonly double share;
        private readonly int count;
        private readonly OrderedDictionary<int, double[]> chosen = [];
        private Cholesky factor = Cholesky.Factor([], 0);
        private double[] weights = [];
        private double residual;

        public Regression(IReadOnlyList<float[]> rows, IReadOnlyList<bool> isTarget)
        {
            count = rows.Count;
            share = isTarget.Count(target => target) / (double)count;
            double[] centredClass = [.. isTarget.Select(target => (target ? 1 : 0) - share)];
            columns = [.. Enumerable.Range(0, rows[0].Length).Select(i => rows.Select(row => (double)row[i]).ToArray())];
            means = [.. columns.Select(column => column.Average())];
            foreach (var (column, mean) in columns.Zip(means))
            {
                TensorPrimitives.Subtract(column, mean, column);
            }

            squares = [.. columns.Select(column => TensorPrimitives.SumOfSquares<double>(column))];
            withClass = Products(centredClass);
            residual = Total;
        }

        public int Size => chosen.Count;

        private double Total => count * share * (1 - share);

        public void Toggle(int feature)
        {
            if (!chosen.Remove(feature))
            {
                chosen.Add(feature, Products(columns[feature]));
            }

            factor = Cholesky.Factor([.. chosen.Values.SelectMany(row => chosen.Keys.Select(other => row[other]))], Size);
            weights = [.. chosen.Keys.Select(each => withClass[each])];
            factor.Solve(weights);
            residual = Total - chosen.Keys.Select((each, i) => withClass[each] * weights[i]).Sum();
        }

        /// <summary>The chosen feature whose leaving would add least to the residual sum of squares, β² / (XᵀX)⁻¹ᵢᵢ.</summary>
        public (int Feature, double P)? Weakest()
        {
            if (Size == 0)
            {
                return null;
            }

            double[] inverse = factor.Inverse();
            var (loss, feature) = chosen.Keys.Select((each, i) => (weights[i] * weights[i] / inverse[(i * Size) + i], each)).Min();
            return (feature, PValue(loss, residual, count - Size - 1));
        }

        /// <summary>The other feature that would take most from the residual sum of squares.</summary>
        public (int Feature, double P)? Strongest()
        {
            var (best, mostGain) = (-1, Collinear * Total);
            double[] cross = new double[Size];
            for (int feature = 0; feature < columns.Length; feature++)
            {
                double left = withClass[feature];
                for (int i = 0; i < Size; i++)
                {
                    cross[i] = chosen.GetAt(i).Value[feature];
                    left -= cross[i] * weights[i];
                }

                factor.Whiten(cross);
                double own = squares[feature] - TensorPrimitives.SumOfSquares<double>(cross);
                if (own > Collinear * squares[feature] && left * left / own > mostGain)
                {
                    (best, mostGain) = (feature, left * left / own);
                }
            }

            return best < 0 || count < Size + 3 ? null : (best, PValue(mostGain, residual - mostGain, count - Size - 2));
        }

        public StepwiseFit Result() =>
            new([.. chosen.Keys], weights, share - chosen.Keys.Select((each, i) => means[each] * weights[i]).Sum());

        private static double PValue(double explained, double unexplained, int freedom) =>
            unexplained > 0 ? 1 - FisherSnedecor.CDF(1, freedom, explained * freedom / unexplained) : 0;

        private double[] Products(double[] vector) => [.. columns.Select(column => TensorPrimitives.Dot<double>(column, vector))];
    }
}
