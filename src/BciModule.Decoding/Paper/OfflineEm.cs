using System.Numerics.Tensors;

namespace BciModule.Decoding.Paper;

/// <summary>The outcome of <see cref="OfflineEm.Fit"/>.</summary>
/// <param name="Mixture">The last means and covariance.</param>
/// <param name="TargetShare">The last w₁.</param>
/// <param name="LogLikelihoods">The log-likelihood of all epochs under the first model, and after each iteration.</param>
public sealed record OfflineFit(Mixture Mixture, double TargetShare, IReadOnlyList<double> LogLikelihoods);

/// <summary>
/// The paper's Algorithm 1: expectation-maximisation of a two-class mixture over all epochs at once, without their labels.
/// </summary>
public static class OfflineEm
{
    /// <summary>The paper's limit on iterations.</summary>
    public const int MostIterations = 20;

    // ε, for each epoch.
    private const double Tolerance = 1e-8;

    // Keeps Σ invertible where components are copies of each other, and is too small to matter elsewhere.
    private const double Ridge = 1e-9;

    /// <summary>Iterates from a first model and its w₁ until the likelihood stands still.</summary>
    public static OfflineFit Fit(IReadOnlyList<double[]> epochs, Mixture start, double targetShare, int iterations = MostIterations)
    {
        var moments = new Moments(epochs);
        double[] responsibilities = new double[epochs.Count];
        var (model, share, ridge) = (start, targetShare, Ridge * start.MeanVariance);
        List<double> likelihoods = [Expect()];
        while (likelihoods.Count <= iterations)
        {
            var (targets, others) = moments.Split(responsibilities);
            if (Math.Min(targets.Count, others.Count) < 1)
            {
                break;
            }

            // As in the paper, Σ is taken about the old means. That is a conditional maximum, so the likelihood still cannot fall.
            double[] covariance = moments.Scatter(targets, model.Target, others, model.NonTarget);
            model = new Mixture(targets.Mean(), others.Mean(), covariance, start.Components).WithRidge(ridge);
            share = targets.Count / epochs.Count;
            likelihoods.Add(Expect());
            if (Math.Abs(likelihoods[^1] - likelihoods[^2]) < Tolerance * epochs.Count)
            {
                break;
            }
        }

        return new(model, share, likelihoods);

        // Sets the responsibilities and returns L = Σ ln(w₂ N(x | μ₂, Σ)) + Σ ln(1 + odds of a target).
        double Expect()
        {
            var factor = model.Factor();
            var discriminant = new Discriminant(model, factor);
            double priorOdds = Math.Log(share / (1 - share)), sum = 0;
            for (int n = 0; n < epochs.Count; n++)
            {
                double odds = priorOdds + discriminant.LogRatio(epochs[n]), small = Math.Exp(-Math.Abs(odds));
                responsibilities[n] = (odds > 0 ? 1 : small) / (1 + small);
                sum += Math.Max(odds, 0) + Math.Log(1 + small);
            }

            double distance = TensorPrimitives.Dot<double>(factor.Inverse(), moments.Scatter(model.NonTarget));
            double density = -((model.Size * Math.Log(Math.Tau)) + factor.LogDeterminant + distance) / 2;
            return sum + (epochs.Count * (Math.Log(1 - share) + density));
        }
    }
}
