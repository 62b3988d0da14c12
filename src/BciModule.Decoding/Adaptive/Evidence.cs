namespace BciModule.Decoding.Adaptive;

/// <summary>How a trial's signal is expected to compare with the template.</summary>
/// <param name="Gain">The mean size of a response, in templates.</param>
/// <param name="Variance">The variance of the noise in the scores, over what the noise model predicts.</param>
/// <param name="Doubt">
/// A factor on that variance, for a template that is partly other people's and so errs the same way on every flash.
/// </param>
internal readonly record struct ScoreScale(double Gain, double Variance, double Doubt = 1);

/// <summary>What a linear detector found in a trial, for each symbol s that predicts the signal mₛ.</summary>
/// <param name="match">zₛ = mₛ · signal.</param>
/// <param name="energy">qₛ = mₛ · mₛ.</param>
/// <param name="variance">The variance of the noise in this trial's scores, over what was predicted.</param>
/// <param name="flashes">The number of whole flashes that this variance rests on.</param>
internal readonly struct Evidence(ReadOnlyMemory<float> match, ReadOnlyMemory<float> energy, double variance, double flashes)
{
    private const double FlashesBehindScale = 40;

    // Single responses vary too: a target is missed, or its neighbour startles. This variance, in templates squared, matters most
    // where responses are large, since one odd flash could then decide a character.
    private const double Unsteadiness = 0.022;

    // A character's responses are the usual size times one of these, with a standard deviation of 0.35.
    private static readonly (double Size, double Probability)[] Sizes = [(0.15, 0.04), (0.65, 0.24), (1, 0.44), (1.35, 0.24), (1.9, 0.04)];

    public ReadOnlySpan<float> Match => match.Span;

    public ReadOnlySpan<float> Energy => energy.Span;

    /// <summary>The energy of one whole response.</summary>
    public double FlashEnergy { get; init; }

    public double Variance { get; } = variance;

    public double Flashes { get; } = flashes;

    /// <summary>The symbol that explains the most, at whatever positive gain suits it.</summary>
    public static int BestFit(ReadOnlySpan<float> match, ReadOnlySpan<float> energy)
    {
        var (best, most) = (0, 0f);
        for (int s = 0; s < match.Length; s++)
        {
            float fit = energy[s] > 0 ? match[s] / MathF.Sqrt(energy[s]) : 0;
            (best, most) = fit > most ? (s, fit) : (best, most);
        }

        return best;
    }

    /// <summary>The noise variance to decode with: this trial's own, drawn toward the usual while the trial is short.</summary>
    public double NoiseVariance(ScoreScale scale) =>
        ((FlashesBehindScale * scale.Variance) + (Flashes * Variance)) / (FlashesBehindScale + Flashes);

    /// <summary>That variance, and the response's own.</summary>
    public double TotalVariance(ScoreScale scale) =>
        (scale.Doubt * NoiseVariance(scale)) + (Unsteadiness * scale.Gain * scale.Gain * FlashEnergy);

    /// <summary>ln Σₐ p(a) exp((a zₛ − a² qₛ / 2) / σ²), over the sizes a that the response may have.</summary>
    public void LogLikelihood(ScoreScale scale, Span<double> result)
    {
        double variance = TotalVariance(scale);
        Span<double> terms = stackalloc double[Sizes.Length];
        for (int s = 0; s < Match.Length; s++)
        {
            double peak = double.MinValue, sum = 0;
            for (int i = 0; i < terms.Length; i++)
            {
                double size = scale.Gain * Sizes[i].Size;
                peak = Math.Max(peak, terms[i] = size * (Match[s] - (size * Energy[s] / 2)) / variance);
            }

            for (int i = 0; i < terms.Length; i++)
            {
                sum += Sizes[i].Probability * Math.Exp(terms[i] - peak);
            }

            result[s] = double.IsFinite(peak + sum) ? peak + Math.Log(sum) : 0;
        }
    }
}
