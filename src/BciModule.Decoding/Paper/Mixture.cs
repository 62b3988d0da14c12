using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Paper;

/// <summary>
/// Two normal distributions with one covariance. A feature vector holds every component at the first point, then at the second,
/// and so on, so that an unfinished epoch is a prefix of it.
/// </summary>
/// <param name="Target">μ₁.</param>
/// <param name="NonTarget">μ₂.</param>
/// <param name="Covariance">Σ, by rows.</param>
/// <param name="Components">Features at each point in time.</param>
public sealed record Mixture(double[] Target, double[] NonTarget, double[] Covariance, int Components)
{
    internal int Size => Target.Length;

    /// <summary>The mean of Σ's diagonal.</summary>
    internal double MeanVariance => Enumerable.Range(0, Size).Average(i => Covariance[(i * Size) + i]);

    /// <summary>The class means and the pooled covariance of labelled epochs, which must include both classes.</summary>
    public static Mixture Estimate(IReadOnlyList<double[]> epochs, IReadOnlyList<bool> isTarget, int components)
    {
        double[] shares = [.. isTarget.Select(target => target ? 1.0 : 0.0)];
        var moments = new Moments(epochs);
        var (targets, others) = moments.Split(shares);
        if (targets.Count == 0 || others.Count == 0)
        {
            throw new ArgumentException(
                $"There are {targets.Count} targets and {others.Count} non-targets; both are needed.", nameof(isTarget));
        }

        var (target, nonTarget) = (targets.Mean(), others.Mean());
        return new(target, nonTarget, moments.Scatter(targets, target, others, nonTarget), components);
    }

    /// <summary>
    /// The paper's first model: Σ = ½ R + ½ S + ridge, with this mixture's means and its covariance as S.
    /// R is ρ^|lag| within each component, scaled to that component's variance, and 0 between components.
    /// </summary>
    public Mixture Regularised(PaperOptions options)
    {
        double[] covariance = new double[Covariance.Length];
        TensorPrimitives.Multiply(Covariance, 0.5, covariance);
        for (int component = 0; component < Components; component++)
        {
            int[] features = [.. Enumerable.Range(0, Size / Components).Select(point => (point * Components) + component)];
            double variance = features.Average(i => Covariance[(i * Size) + i]);
            foreach (int i in features)
            {
                foreach (int j in features)
                {
                    covariance[(i * Size) + j] += 0.5 * variance * Math.Pow(options.Correlation, Math.Abs(i - j) / Components);
                }
            }
        }

        return (this with { Covariance = covariance }).WithRidge(options.Ridge * MeanVariance);
    }

    /// <summary>The function x ↦ ln p(x | target) − ln p(x | non-target).</summary>
    internal Discriminant CreateDiscriminant() => new(this, Factor());

    /// <summary>Whether a mixture from a file has this shape, finite values and a positive definite covariance.</summary>
    internal bool IsValid(int points, int components) =>
        Components == components && Target?.Length == points * components && NonTarget?.Length == Size && Covariance?.Length == Size * Size
        && Target.Concat(NonTarget).Concat(Covariance).All(value => Math.Abs(value) < 1e6) && IsPositiveDefinite();

    internal Cholesky Factor() => Cholesky.Factor([.. Covariance], Size);

    internal Mixture WithRidge(double ridge)
    {
        double[] covariance = [.. Covariance];
        for (int i = 0; i < Size; i++)
        {
            covariance[(i * Size) + i] += ridge;
        }

        return this with { Covariance = covariance };
    }

    private bool IsPositiveDefinite()
    {
        try
        {
            return double.IsFinite(Factor().LogDeterminant);
        }
        catch (ArithmeticException)
        {
            return false;
        }
    }
}

/// <summary>A mixture's log-likelihood ratio, which is linear because the covariance is shared: (μ₁ − μ₂)ᵀ Σ⁻¹ (x − (μ₁ + μ₂)/2).</summary>
internal sealed class Discriminant
{
    private readonly double[] weights;
    private readonly double bias;

    internal Discriminant(Mixture mixture, Cholesky factor)
    {
        weights = new double[mixture.Size];
        TensorPrimitives.Subtract(mixture.Target, mixture.NonTarget, weights);
        factor.Solve(weights);
        bias = -(TensorPrimitives.Dot<double>(weights, mixture.Target) + TensorPrimitives.Dot<double>(weights, mixture.NonTarget)) / 2;
    }

    /// <summary>ln p(x | target) − ln p(x | non-target).</summary>
    public double LogRatio(ReadOnlySpan<double> epoch) => TensorPrimitives.Dot(weights, epoch) + bias;

    /// <summary>The E-step, equations 1 and 2: the probability that an epoch is a target, where a share w₁ of all are.</summary>
    internal double Responsibility(double[] epoch, double share) => 1 / (1 + ((1 - share) / share * Math.Exp(-LogRatio(epoch))));
}
