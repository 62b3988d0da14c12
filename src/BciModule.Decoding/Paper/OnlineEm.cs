using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Paper;

/// <summary>The paper's online learning: one penalised EM step on a few sequences, blended into the model at rate η.</summary>
public static class OnlineEm
{
    // With less than this much of an epoch in a class, a batch says nothing about its mean.
    private const double LeastCount = 1e-3;

    /// <summary>Equations 1 to 7, on unlabelled epochs of which a share w₁ are targets.</summary>
    public static Mixture Update(Mixture model, IReadOnlyList<double[]> epochs, double targetShare, PaperOptions options)
    {
        var factor = model.Factor();
        var discriminant = new Discriminant(model, factor);
        var moments = new Moments(epochs);
        var (targets, others) = moments.Split([.. epochs.Select(epoch => discriminant.Responsibility(epoch, targetShare))]);
        double[] precision = factor.Inverse();

        var single = model with { Covariance = moments.Scatter(targets, model.Target, others, model.NonTarget) };
        return new(
            UpdateMean(model.Target, targets, options.TargetPenalty),
            UpdateMean(model.NonTarget, others, options.NonTargetPenalty),
            Blend(model.Covariance, single.WithRidge(options.Ridge * model.MeanVariance).Covariance),
            model.Components);

        double[] UpdateMean(double[] mean, ClassSum part, double penalty) =>
            part.Count < LeastCount ? mean : Blend(mean, PenalisedMean(model, precision, part, options.Smoothness, penalty));

        double[] Blend(double[] old, double[] fresh)
        {
            TensorPrimitives.Lerp(old, fresh, options.Rate, fresh);
            return fresh;
        }
    }

    /// <summary>
    /// Equation 4: x̃ = (N I + 2λΣA + 2ψΣ)⁻¹ Σⱼ wⱼxⱼ, solved in its symmetric form (N Σ⁻¹ + 2λA + 2ψI) x̃ = Σ⁻¹ Σⱼ wⱼxⱼ.
    /// A negative ψ is limited so that it at most doubles the mean; beyond that the equation nears a pole.
    /// </summary>
    internal static double[] PenalisedMean(Mixture model, double[] precision, ClassSum part, double smoothness, double penalty)
    {
        int size = model.Size;
        double[] system = new double[precision.Length], mean = new double[size];
        TensorPrimitives.Multiply(precision, part.Count, system);

        // No eigenvalue of Σ exceeds its largest absolute row sum.
        double largest = Enumerable.Range(0, size)
            .Max(i => TensorPrimitives.SumOfMagnitudes<double>(model.Covariance.AsSpan(i * size, size)));
        penalty = Math.Max(penalty, -part.Count / (4 * largest));
        for (int i = 0; i < size; i++)
        {
            mean[i] = TensorPrimitives.Dot<double>(precision.AsSpan(i * size, size), part.Sum);
            system[(i * size) + i] += 2 * penalty;

            // A joins a point to the one before it in the same component, and never one component to the next.
            if (i - model.Components is >= 0 and var before)
            {
                system[(i * size) + i] += 2 * smoothness;
                system[(before * size) + before] += 2 * smoothness;
                system[(i * size) + before] -= 2 * smoothness;
            }
        }

        Cholesky.Factor(system, size).Solve(mean);
        return mean;
    }
}
