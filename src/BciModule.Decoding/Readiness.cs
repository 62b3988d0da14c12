namespace BciModule.Decoding;

/// <summary>
/// When a decoder is ready, and what it may claim until then. Its proof is the log odds that it decodes, from trials that it scored
/// before it had learned from them. No fit to noise can raise those, however well it explains the trials that it has seen.
/// </summary>
internal static class Readiness
{
    /// <summary>What it takes: odds of 20 to 1.</summary>
    public const double Enough = 3;

    /// <summary>The most confidence that it states until then: it is never more sure than not.</summary>
    public const double MostConfidence = 0.5;

    /// <summary>
    /// The log odds of a response that it must see to learn without a label. Otherwise the guesses of weights that fit nobody would pass
    /// for knowledge of the person, and use up their calibration.
    /// </summary>
    public const double LogOddsToBegin = 1;

    // An early failure is the failure of a model that has since been replaced, so it must not count for long.
    private const double Least = -1;
    private const double Lapse = 0.1;

    /// <summary>A prior, and a profile from before there was a proof, have none. They have decoded elsewhere, and are believed.</summary>
    public static bool IsProven(double? proof) => !(proof < Enough);

    /// <summary>A decoder that is not ready can hardly tell a weak response from none, so earlier trials count for little.</summary>
    public static Attention Doubted(Attention attention) => new(Math.Clamp(attention.Probability, 0.4, 0.7));

    /// <summary>The proof in the light of other log odds that it decodes, which can only add to it.</summary>
    public static double? Raised(double? proof, double logOdds) => proof is { } earlier ? Math.Clamp(logOdds, earlier, Enough) : null;

    /// <summary>
    /// Whether trials without labels can show a response. Among two or three stimuli, any difference between the stimuli themselves
    /// looks like one.
    /// </summary>
    public static bool NeedsNoLabels(int symbols) => symbols > 3;

    /// <summary>The proof after a lesson. Once it is enough it stays so: a person who looks away does not unmake it.</summary>
    public static double? After(double? proof, Lesson lesson)
    {
        if (IsProven(proof))
        {
            return proof;
        }

        double[] posterior = new double[lesson.LogPrior.Length];
        double evidence = Posterior.Compute(Labels.Prior(lesson.LogPrior, lesson.Label), lesson.LogLikelihood, posterior);
        if (!NeedsNoLabels(posterior.Length))
        {
            // Only the odds count by which the decoder named the label better than a guess would.
            Posterior.Compute(Posterior.Uniform(posterior.Length), lesson.LogLikelihood, posterior);
            evidence = lesson.Label is { } label ? Math.Min(evidence, Math.Log(posterior.Length * posterior[label])) : 0;
        }

        return Math.Clamp(proof!.Value + OfTrial(evidence), Least, Enough);
    }

    public static bool IsValid(double? proof) => proof is null or (>= Least and <= Enough);

    /// <summary>What a trial with these log odds of a response adds, given that anyone may miss a trial.</summary>
    public static double OfTrial(double logOddsOfResponse) =>
        logOddsOfResponse > 30 ? logOddsOfResponse + Math.Log(1 - Lapse) : Math.Log(Lapse + ((1 - Lapse) * Math.Exp(logOddsOfResponse)));
}
