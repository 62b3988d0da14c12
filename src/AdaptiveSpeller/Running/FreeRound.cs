using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>The person's own choice: a cell is selected once it is probable enough that they are attending, and attending to it.</summary>
/// <param name="scene">What they see.</param>
/// <param name="settings">How it flashes, and the policy.</param>
/// <param name="prior">Each cell's probability before any flash.</param>
/// <param name="rules">For each cell, when it is selected.</param>
/// <param name="decider">It knows what earlier rounds say of their attention.</param>
internal sealed class FreeRound(Scene scene, ApplicationSettings settings, double[] prior, StoppingRule[] rules, Decider decider)
    : Round(scene)
{
    private readonly double[] logPrior = [.. prior.Select(p => Math.Log(p))];
    private readonly double[] even = [.. prior.Select(p => p > 0 ? -Math.Log(prior.Count(other => other > 0)) : double.NegativeInfinity)];
    private bool isWeighed;

    public override FlashPattern Pattern => settings.Pattern;

    public override ReadOnlySpan<double> Posterior => isWeighed ? decider.Probabilities : prior;

    public ReadOnlySpan<double> LogPrior => logPrior;

    /// <summary>
    /// The odds under the language, or with all cells alike if those are better: that the likely cells have drawn no response does not
    /// show that the person is away, as long as an unlikely one has hardly flashed.
    /// </summary>
    public double LogOddsOfResponse { get; private set; }

    /// <summary>How long it has flashed.</summary>
    public double Seconds { get; private set; }

    public void Weigh(ReadOnlySpan<double> evidence)
    {
        double amongAll = BciModule.Decoding.Posterior.Compute(even, evidence, stackalloc double[even.Length]);
        decider.Weigh(logPrior, evidence, isTrusted: true);
        (LogOddsOfResponse, isWeighed) = (Math.Max(decider.LogOddsOfResponse, amongAll), true);
    }

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds)
    {
        Weigh(evidence);
        Seconds = seconds;
        var (rule, policy) = (rules[decider.Best], settings.Policy);
        bool isLast = seconds >= policy.LongestSeconds || flashes >= EvidenceSignal.MostFlashes
            || (seconds >= policy.PatientSeconds && LogOddsOfResponse <= policy.OddsToGiveUp);
        return decider.Decide(rule, isLast ? rule.MaxSequences : 0, TrialRole.Free);
    }
}
