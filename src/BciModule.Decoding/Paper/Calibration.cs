namespace BciModule.Decoding.Paper;

/// <summary>
/// How a model's scores behave on flashes that it has not seen. By its own account a flash's score s has variance I = dᵀΣ⁻¹d and is
/// higher by I for a target. But d is estimated from a few dozen targets, so I is much too large and the posterior overconfident.
/// Here the gap is <see cref="Gap"/> × I and the variance <see cref="Variance"/> × I. With c = class − share of targets, the sums are:
/// </summary>
/// <param name="Agreement">Σ c s.</param>
/// <param name="Information">Σ c² I.</param>
/// <param name="Power">Σ s² / I.</param>
/// <param name="Flashes">Σ 1.</param>
public readonly record struct Calibration(double Agreement, double Information, double Power, double Flashes)
{
    // Older flashes fade with this many newer ones, since the model that they judged has moved on.
    private const double Horizon = 1000;
    private const double LeastGap = 0.05;

    /// <summary>The gap between the classes, as a share of what the model claims.</summary>
    internal double Gap => Information > 0 ? Math.Clamp(Agreement / Information, LeastGap, 2) : LeastGap;

    /// <summary>The variance about the overall mean, as a share of the variance that the model claims.</summary>
    internal double TotalVariance => Flashes > 0 ? Math.Max(Power / Flashes, 0.01) : 1;

    /// <summary>The variance within a class, likewise.</summary>
    internal double Variance => Flashes > 0 ? Math.Max(TotalVariance - (Gap * Gap * Information / Flashes), TotalVariance / 10) : 1;

    /// <summary>
    /// The log odds that there is a gap at all. Folds share their training flashes, which doubles the variance of their agreement.
    /// </summary>
    internal double LogOddsOfGap => Agreement > 0 && Information > 0 ? Agreement * Agreement / (4 * Information * TotalVariance) : 0;

    internal bool IsValid => new[] { Math.Abs(Agreement), Information, Power, Flashes }.All(sum => sum is >= 0 and < 1e30);

    internal Calibration Plus(Calibration other, double keep = 1) => new(
        (keep * Agreement) + other.Agreement,
        (keep * Information) + other.Information,
        (keep * Power) + other.Power,
        (keep * Flashes) + other.Flashes);

    internal Calibration FollowedBy(Calibration newer) => Plus(newer, Math.Exp(-newer.Flashes / Horizon));
}
