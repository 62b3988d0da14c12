using System.Numerics.Tensors;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;
using BciModule.Speller.Evidence;

namespace AdaptiveSpeller.Running;

/// <summary>The person's own choice: a cell is selected once it is probable enough that they are attending, and attending to it.</summary>
/// <param name="scene">What they see.</param>
/// <param name="pattern">How it flashes.</param>
/// <param name="prior">Each cell's probability before any flash.</param>
/// <param name="needed">For each cell, the probability at which it is selected.</param>
/// <param name="presence">What earlier rounds say of their attention.</param>
internal sealed class FreeRound(Scene scene, FlashPattern pattern, IReadOnlyList<double> prior, double[] needed, Presence presence)
    : Round(scene)
{
    // A person who is thinking gets a fresh start, so that the time without a response does not count against their next one.
    private const double LogOddsToGiveUp = -2.5;
    private const double PatientSeconds = 10;

    private const double LongestSeconds = 60;
    private const double ProbabilityAtTheEnd = 0.5;

    private readonly double[] logPrior = [.. prior.Select(p => Math.Log(p))];
    private readonly double[] even = [.. prior.Select(p => p > 0 ? -Math.Log(prior.Count(other => other > 0)) : double.NegativeInfinity)];
    private readonly double[] posterior = [.. prior];
    private double logOdds;

    public override FlashPattern Pattern => pattern;

    public override ReadOnlySpan<double> Posterior => posterior;

    public ReadOnlySpan<double> LogPrior => logPrior;

    public int Best { get; private set; }

    /// <summary>
    /// The odds under the language, or with all cells alike if those are better: that the likely cells have drawn no response does not
    /// show that the person is away, as long as an unlikely one has hardly flashed.
    /// </summary>
    public double LogOddsOfResponse { get; private set; }

    public bool ShowsResponse => LogOddsOfResponse >= 1;

    /// <summary>How long it has flashed.</summary>
    public double Seconds { get; private set; }

    public void Weigh(ReadOnlySpan<double> evidence)
    {
        double amongAll = BciModule.Decoding.Posterior.Compute(even, evidence, posterior);
        logOdds = BciModule.Decoding.Posterior.Compute(logPrior, evidence, posterior);
        LogOddsOfResponse = Math.Max(logOdds, amongAll);
        Best = TensorPrimitives.IndexOfMax<double>(posterior);
    }

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds)
    {
        Weigh(evidence);
        Seconds = seconds;
        bool isLast = seconds >= LongestSeconds || flashes >= EvidenceContract.MostFlashes;
        double sure = posterior[Best] * presence.Attention.Given(logOdds);
        return sure >= (isLast ? Math.Min(ProbabilityAtTheEnd, needed[Best]) : needed[Best]) && logOdds >= presence.LogOddsToSelect
                ? Decision.Select
            : isLast || (seconds >= PatientSeconds && LogOddsOfResponse <= LogOddsToGiveUp) ? Decision.GiveUp
            : Decision.Continue;
    }
}
