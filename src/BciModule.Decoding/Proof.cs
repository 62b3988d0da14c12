namespace BciModule.Decoding;

/// <summary>
/// The log odds that a decoder decodes, from trials that it scored before it had learned from them. No fit to noise can raise those,
/// however well it explains the trials that it has seen.
/// </summary>
internal static class Proof
{
    /// <summary>What it takes: odds of 20 to 1.</summary>
    public const double Enough = 3;

    // An early failure is the failure of a model that has since been replaced, so it must not count for long.
    private const double Least = -1;
    private const double Lapse = 0.1;

    /// <summary>
    /// Whether trials without labels can show a response. Among two or three stimuli, any difference between the stimuli themselves
    /// looks like one.
    /// </summary>
    public static bool NeedsNoLabels(int symbols) => symbols > 3;

    /// <summary>The proof after a lesson. Once it is enough it stays so: a person who looks away does not unmake it.</summary>
    public static double After(double proof, Lesson lesson)
    {
        double[] posterior = new double[lesson.LogPrior.Length];
        double evidence = Posterior.Compute(Labels.Prior(lesson.LogPrior, lesson.Label), lesson.LogLikelihood, posterior);
        if (!NeedsNoLabels(posterior.Length))
        {
            // Only the odds count by which the decoder named the label better than a guess would.
            Posterior.Compute(Posterior.Uniform(posterior.Length), lesson.LogLikelihood, posterior);
            evidence = lesson.Label is { } label ? Math.Min(evidence, Math.Log(posterior.Length * posterior[label])) : 0;
        }

        return proof >= Enough ? Enough : Math.Clamp(proof + OfTrial(evidence), Least, Enough);
    }

    public static bool IsValid(double? proof) => proof is null or (>= Least and <= Enough);

    /// <summary>What a trial with these log odds of a response adds, given that anyone may miss a trial.</summary>
    public static double OfTrial(double logOddsOfResponse) =>
        logOddsOfResponse > 30 ? logOddsOfResponse + Math.Log(1 - Lapse) : Math.Log(Lapse + ((1 - Lapse) * Math.Exp(logOddsOfResponse)));
}
