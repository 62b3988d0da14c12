using System.Numerics.Tensors;

namespace BciModule.Decoding;

/// <summary>Bayes' rule over the symbols of a layout.</summary>
public static class Posterior
{
    /// <summary>Sets posterior[s] ∝ exp(logPrior[s] + logLikelihood[s]).</summary>
    /// <returns>
    /// ln Σ prior × likelihood: with a scorer's likelihoods, the log odds that the EEG holds a response rather than none.
    /// </returns>
    public static double Compute(ReadOnlySpan<double> logPrior, ReadOnlySpan<double> logLikelihood, Span<double> posterior)
    {
        TensorPrimitives.Add(logPrior, logLikelihood, posterior);
        return Normalize(posterior[..logPrior.Length]);
    }

    /// <summary>Mixes two decoders' log-likelihoods. They saw the same EEG, so adding them would count it twice.</summary>
    /// <param name="logLikelihood">One decoder's, which becomes (1 − share) × itself + share × <paramref name="other"/>.</param>
    /// <param name="other">The other decoder's.</param>
    /// <param name="share">The other's weight, from 0 to 1.</param>
    public static void Blend(Span<double> logLikelihood, ReadOnlySpan<double> other, double share)
    {
        TensorPrimitives.Multiply(logLikelihood, 1 - share, logLikelihood);
        TensorPrimitives.MultiplyAdd(other, share, logLikelihood, logLikelihood);
    }

    /// <summary>
    /// The log prior under which a symbol has a given posterior, if all others were equally likely. A posterior near 1 says little
    /// about the prior, so the symbol gets at least an even share, and at most 95%.
    /// </summary>
    public static void InferPrior(ReadOnlySpan<double> logLikelihood, int symbol, double posterior, Span<double> logPrior)
    {
        double others = 0, rest = logLikelihood.Length - 1;
        for (int s = 0; s < logLikelihood.Length; s++)
        {
            others += s == symbol ? 0 : Math.Exp(Math.Min(logLikelihood[s] - logLikelihood[symbol], 100));
        }

        double favour = Math.Max(1, Math.Min(others * posterior / Math.Max(1 - posterior, 1e-4), 19 * rest));
        logPrior.Fill(-Math.Log(favour + rest));
        logPrior[symbol] += Math.Log(favour);
    }

    /// <summary>The log prior that favours no symbol.</summary>
    public static double[] Uniform(int symbols) => [.. Enumerable.Repeat(-Math.Log(symbols), symbols)];

    /// <summary>Turns logs into probabilities that sum to 1, and returns the log of what they summed to.</summary>
    internal static double Normalize(Span<double> logs)
    {
        double peak = TensorPrimitives.Max<double>(logs), sum = 0;
        foreach (ref double value in logs)
        {
            sum += value = Math.Exp(value - peak);
        }

        TensorPrimitives.Divide(logs, sum, logs);
        return peak + Math.Log(sum);
    }
}
