using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;
using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Paper;

/// <summary>One simulated character: the wanted symbol, and the code and feature vector of each flash.</summary>
internal sealed record SimulatedCharacter(int Symbol, int[] Codes, double[][] Epochs);

/// <summary>The truth of the paper's simulation: independent epochs from two normal distributions with one covariance.</summary>
/// <param name="truth">Those distributions.</param>
public sealed class SimulatedSubject(Mixture truth)
{
    /// <summary>
    /// The built-in subject's signal-to-noise constant. The paper's true parameters are not public, so it is set to give the paper's
    /// offline accuracy, 91% after 285 sequences.
    /// </summary>
    public const double UsualDistance = 1.255;

    private const int Points = 25, Components = 2;
    private const double NoiseCorrelation = 0.8, FlashSeconds = 0.15625;

    private readonly Cholesky factor = truth.Factor();

    /// <summary>The Mahalanobis distance between the class means, √(dᵀΣ⁻¹d).</summary>
    public double Distance => DistanceIn(truth);

    internal int ComponentCount => truth.Components;

    /// <summary>
    /// The built-in subject: two components of 25 points in autoregressive noise of unit variance. Every flash evokes a small ripple.
    /// A target adds a peak at 330 ms to the first component, and a dip at 220 ms and a late wave to the second.
    /// </summary>
    /// <param name="distance">The <see cref="Distance"/> to which the target's response is scaled.</param>
    public static SimulatedSubject BuiltIn(double distance = UsualDistance)
    {
        var features = Enumerable.Range(0, Points * Components).ToArray();
        double[] covariance =
        [
            .. from i in features
               from j in features
               select (i - j) % Components == 0 ? Math.Pow(NoiseCorrelation, Math.Abs(i - j) / Components) : 0,
        ];
        double[] ripple = [.. features.Select(i => 0.1 * Math.Sin(Math.Tau * Seconds(i) / FlashSeconds))];
        double[] response = [.. features.Select(i =>
            i % Components == 0 ? Wave(i, 0.33, 0.07) : (0.3 * Wave(i, 0.48, 0.09)) - (0.5 * Wave(i, 0.22, 0.04)))];
        double scale = distance / DistanceIn(new(response, new double[response.Length], covariance, Components));
        return new(new([.. ripple.Zip(response, (common, own) => common + (scale * own))], ripple, covariance, Components));

        static double Seconds(int feature) => (double)(feature / Components) / Trial.FrameRate;

        static double Wave(int feature, double peak, double width) => Math.Exp(-Math.Pow((Seconds(feature) - peak) / width, 2) / 2);
    }

    /// <summary>
    /// A subject with the class means and pooled covariance of a person's recording, after xDAWN; null if it holds too little.
    /// </summary>
    public static SimulatedSubject? Like(IReadOnlyList<LabelledTrial> trials, PaperOptions options) =>
        Projection.Fit(trials, UsableChannels.OfMost(trials.Select(each => each.Trial)), options) is { } filters
        && PaperModel.Estimate(trials, filters) is { } mixture
            ? new(mixture.WithRidge(options.Ridge * mixture.MeanVariance))
            : null;

    /// <summary>Draws a symbol, and for each sequence every code once, in random order.</summary>
    internal SimulatedCharacter Spell(Layout layout, int sequences, Random random)
    {
        int symbol = random.Next(layout.Symbols);
        int[] codes = [.. Enumerable.Range(0, sequences * layout.Codes).Select(flash => (flash % layout.Codes) + 1)];
        for (int start = 0; start < codes.Length; start += layout.Codes)
        {
            random.Shuffle(codes.AsSpan(start, layout.Codes));
        }

        return new(symbol, codes, [.. codes.Select(code => Draw(layout.Lights(code, symbol), random))]);
    }

    /// <summary>μ + L z, for standard normal z.</summary>
    internal double[] Draw(bool isTarget, Random random)
    {
        double[] mean = isTarget ? truth.Target : truth.NonTarget, epoch = new double[mean.Length];
        Normal.Samples(random, epoch, 0, 1);
        for (int i = epoch.Length - 1; i >= 0; i--)
        {
            epoch[i] = mean[i] + TensorPrimitives.Dot(factor.Row(i), epoch.AsSpan(0, i + 1));
        }

        return epoch;
    }

    // The log ratio at the target mean is dᵀΣ⁻¹d / 2.
    private static double DistanceIn(Mixture mixture) => Math.Sqrt(2 * mixture.CreateDiscriminant().LogRatio(mixture.Target));
}
