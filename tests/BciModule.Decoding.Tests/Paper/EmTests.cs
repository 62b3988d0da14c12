using BciModule.Decoding.Paper;
using MathNet.Numerics.LinearAlgebra;

namespace BciModule.Decoding.Tests.Paper;

/// <summary>The references here are the paper's formulas as written, in MathNet's dense algebra.</summary>
public sealed class EmTests
{
    private static readonly Mixture Truth = new(
        [3, 1, -2, 0.5], [0, -1, 0, 0], [2, 0.5, 0.3, 0, 0.5, 1, 0, 0.2, 0.3, 0, 1.5, -0.4, 0, 0.2, -0.4, 0.8], 2);

    private static readonly Mixture Guess = new([1, 0, 0, 0], [0, 0, 0, 0], Matrix<double>.Build.DenseIdentity(4).ToRowMajorArray(), 2);

    [Test]
    public void OfflineEmNeverLowersTheLikelihood([Range(1, 8)] int seed)
    {
        var (epochs, classes) = Sample(SimulatedSubject.BuiltIn(0.5 * seed), 600, seed);
        var start = Mixture.Estimate(epochs[..72], classes[..72], 2).Regularised(new());
        var likelihoods = OfflineEm.Fit(epochs, start, 1.0 / 6).LogLikelihoods;

        Assert.That(likelihoods, Has.Count.InRange(3, 21));
        Assert.That(likelihoods.Zip(likelihoods.Skip(1), (before, after) => after - before), Has.All.GreaterThan(-1e-7));
        Assert.That(likelihoods[^1], Is.GreaterThan(likelihoods[0] + 1));
    }

    [Test]
    public void TheReportedLikelihoodIsTheMixtureDensity()
    {
        double[][] epochs = Sample(new(Truth), 300, 1).Epochs;
        var (model, share, likelihoods) = OfflineEm.Fit(epochs, Guess, 0.3, iterations: 3);
        double expected =
            epochs.Sum(x => Math.Log((share * Density(x, model.Target, model)) + ((1 - share) * Density(x, model.NonTarget, model))));
        Assert.That(likelihoods[^1], Is.EqualTo(expected).Within(1e-8));
    }

    [TestCase(0)]
    [TestCase(1e7)]
    public void OfflineEmRecoversKnownParameters(double offset)
    {
        double[][] epochs = [.. Sample(new(Truth), 30_000, 2).Epochs.Select(Shift)];
        var fit = OfflineEm.Fit(epochs, Guess with { Target = Shift(Guess.Target), NonTarget = Shift(Guess.NonTarget) }, 0.3);

        Assert.That(fit.TargetShare, Is.EqualTo(1.0 / 6).Within(0.005));
        Assert.That(fit.Mixture.Target, Is.EqualTo(Shift(Truth.Target)).Within(0.06));
        Assert.That(fit.Mixture.NonTarget, Is.EqualTo(Shift(Truth.NonTarget)).Within(0.03));
        Assert.That(fit.Mixture.Covariance, Is.EqualTo(Truth.Covariance).Within(0.04));

        double[] Shift(double[] x) => [.. x.Select(value => value + offset)];
    }

    [TestCase(0, 0)]
    [TestCase(0.7, 0)]
    [TestCase(0.7, 2)]
    [TestCase(30, -0.01)]
    public void ThePenalisedMeanSolvesItsEquation(double lambda, double psi)
    {
        var (epochs, classes) = Sample(SimulatedSubject.BuiltIn(), 300, 3);
        var model = Mixture.Estimate(epochs, classes, 2);
        var sigma = Sigma(model);
        var mean = V(OnlineEm.PenalisedMean(model, sigma.Inverse().ToRowMajorArray(), new(3.7, epochs[0]), lambda, psi));

        var system = (3.7 * Matrix<double>.Build.DenseIdentity(50)) + (2 * lambda * sigma * Roughness(25)) + (2 * psi * sigma);
        Assert.That((system * mean).ToArray(), Is.EqualTo(epochs[0]).Within(1e-9));
    }

    [Test]
    public void SmoothingDoesNotJoinComponents()
    {
        double[] levels = [5, -5, 5, -5];
        Assert.That(OnlineEm.PenalisedMean(Truth, Truth.Factor().Inverse(), new(1, levels), 100, 0), Is.EqualTo(levels).Within(1e-9));
    }

    [Test]
    public void AVeryNegativePsiAtMostDoublesTheMean()
    {
        double[] mean = OnlineEm.PenalisedMean(Truth, Truth.Factor().Inverse(), new(1, Truth.Target), 0, -1);
        Assert.That(V(mean).L2Norm() / V(Truth.Target).L2Norm(), Is.InRange(1.1, 2));
    }

    [Test]
    public void AnOnlineUpdateFollowsEquationsOneToSeven()
    {
        var options = new PaperOptions { Rate = 0.2, Smoothness = 0.3, TargetPenalty = 0.1, NonTargetPenalty = 0.6, Ridge = 0 };
        double[][] epochs = Sample(new(Truth), 24, 4).Epochs;
        double[] w = [.. epochs.Select(x =>
            Density(x, Truth.Target, Truth) / (Density(x, Truth.Target, Truth) + (5 * Density(x, Truth.NonTarget, Truth))))];
        var single = (Scatter(Truth.Target, j => w[j]) + Scatter(Truth.NonTarget, j => 1 - w[j])) / 24;

        var updated = OnlineEm.Update(Truth, epochs, 1.0 / 6, options);

        Assert.That(updated.Target, Is.EqualTo(Mean(Truth.Target, j => w[j], 0.1)).Within(1e-10));
        Assert.That(updated.NonTarget, Is.EqualTo(Mean(Truth.NonTarget, j => 1 - w[j], 0.6)).Within(1e-10));
        Assert.That(updated.Covariance, Is.EqualTo(((0.8 * Sigma(Truth)) + (0.2 * single)).ToRowMajorArray()).Within(1e-10));

        Matrix<double> Scatter(double[] mean, Func<int, double> weight) =>
            epochs.Select((x, j) => weight(j) * (V(x) - V(mean)).OuterProduct(V(x) - V(mean))).Aggregate((a, b) => a + b);

        double[] Mean(double[] old, Func<int, double> weight, double psi)
        {
            var system =
                (Enumerable.Range(0, 24).Sum(weight) * Sigma(Guess)) + (2 * 0.3 * Sigma(Truth) * Roughness(2)) + (2 * psi * Sigma(Truth));
            return [.. (0.8 * V(old)) + (0.2 * system.Solve(epochs.Select((x, j) => weight(j) * V(x)).Aggregate((a, b) => a + b)))];
        }
    }

    [Test]
    public void OnlineEmApproachesTheTruth()
    {
        var options = new PaperOptions { Smoothness = 0, NonTargetPenalty = 0 };
        var model = Sample(new(Truth), 24 * 200, 5).Epochs.Chunk(24)
            .Aggregate(Guess, (old, batch) => OnlineEm.Update(old, batch, 1.0 / 6, options));
        Assert.That(model.Target, Is.EqualTo(Truth.Target).Within(0.3));
        Assert.That(model.Covariance, Is.EqualTo(Truth.Covariance).Within(0.25));
    }

    [Test]
    public void TheFirstCovarianceIsHalfPredefinedAndHalfEmpirical()
    {
        // The components' variances are 1.75 and 0.9, and the mean of the diagonal is 1.325.
        double[] first = Truth.Regularised(new() { Correlation = 0.6, Ridge = 0.1 }).Covariance;
        Assert.That(first[..4], Is.EqualTo(new[] { 1 + 0.875 + 0.1325, 0.25, 0.15 + (0.875 * 0.6), 0 }).Within(1e-12));
        Assert.That(first[7], Is.EqualTo(0.1 + (0.45 * 0.6)).Within(1e-12));
    }

    private static (double[][] Epochs, bool[] Classes) Sample(SimulatedSubject subject, int count, int seed)
    {
        var random = new Random(seed);
        bool[] classes = [.. Enumerable.Range(0, count).Select(i => i % 6 == 0)];
        return ([.. classes.Select(target => subject.Draw(target, random))], classes);
    }

    private static Vector<double> V(double[] values) => Vector<double>.Build.DenseOfArray(values);

    private static Matrix<double> Sigma(Mixture model) => Matrix<double>.Build.DenseOfRowMajor(model.Size, model.Size, model.Covariance);

    private static double Density(double[] x, double[] mean, Mixture model) =>
        Math.Exp(-(V(x) - V(mean)) * Sigma(model).Solve(V(x) - V(mean)) / 2) / Math.Sqrt((Math.Tau * Sigma(model)).Determinant());

    // The paper's A, once for each of two interleaved components.
    private static Matrix<double> Roughness(int points) => Matrix<double>.Build
        .Dense(points, points, (i, j) => i == j ? (i == 0 || i == points - 1 ? 1 : 2) : Math.Abs(i - j) == 1 ? -1 : 0)
        .KroneckerProduct(Matrix<double>.Build.DenseIdentity(2));
}
