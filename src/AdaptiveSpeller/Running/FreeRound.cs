using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;
using BciModule.Protocol;

namespace AdaptiveSpeller.Running;

/// <summary>The person's own choice: a cell is selected once it is probable enough that they are attending, and attending to it.</summary>
/// <param name="scene">What they see.</param>
/// <param name="settings">How it flashes, and the policy.</param>
/// <param name="keys">What each cell does.</param>
/// <param name="decider">It knows what earlier rounds say of their attention.</param>
internal sealed class FreeRound(Scene scene, ApplicationSettings settings, IReadOnlyList<KeyCap> keys, Decider decider) : Round(scene)
{
    private readonly StoppingRule[] rules = [.. keys.Select(key => RuleFor(key, settings))];
    private readonly int help = keys.ToList().FindIndex(key => key.Does(KeyAction.Help));
    private double[] prior = [], logPrior = [], even = [];
    private bool isWeighed;

    public override FlashPattern Pattern => settings.Pattern;

    public override bool IsSelfPaced => settings.IsSelfPaced;

    public override ReadOnlySpan<double> LogPrior => logPrior;

    public override ReadOnlySpan<double> Posterior => isWeighed ? decider.Probabilities : prior;

    /// <summary>
    /// The odds under the language, or with all cells alike if those are better: that the likely cells have drawn no response does not
    /// show that the person is away, as long as an unlikely one has hardly flashed.
    /// </summary>
    public double LogOddsOfResponse { get; private set; }

    public bool IsSilent => LogOddsOfResponse < PolicyOf(settings).OddsOfResponse;

    /// <summary>How long it has flashed.</summary>
    public double Seconds { get; private set; }

    /// <summary>Takes each cell's probability, at any time before the first flash.</summary>
    public void Expect(double[] probabilities)
    {
        prior = probabilities;
        logPrior = [.. prior.Select(p => Math.Log(p))];
        even = [.. prior.Select(p => p > 0 ? -Math.Log(Live.Count) : double.NegativeInfinity)];
    }

    public void Weigh(ReadOnlySpan<double> evidence)
    {
        decider.Attention = IsSelfPaced ? Attention.Even : decider.Attention;
        decider.Weigh(logPrior, evidence, isTrusted: true);
        double amongAll = BciModule.Decoding.Posterior.Compute(even, evidence, stackalloc double[even.Length]);
        (LogOddsOfResponse, isWeighed) = (Math.Max(decider.LogOddsOfResponse, amongAll), true);
    }

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds)
    {
        Weigh(evidence);
        Seconds = seconds;
        var (rule, policy) = (rules[decider.Best], PolicyOf(settings));
        bool isLast = seconds >= settings.Policy.LongestSeconds || flashes >= EvidenceSignal.MostFlashes
            || (seconds >= policy.PatientSeconds && LogOddsOfResponse <= policy.OddsToGiveUp);
        return decider.Best == help && Lead(evidence, help) < settings.Policy.OddsInOneStep
            ? (isLast ? Decision.GiveUp : Decision.Continue)
            : decider.Decide(rule, isLast ? rule.MaxSequences : 0, TrialRole.Free);
    }

    private static RoundPolicy PolicyOf(ApplicationSettings settings) =>
        settings.IsSelfPaced ? settings.Policy.SelfPaced : settings.Policy.FixedPause;

    private static StoppingRule RuleFor(KeyCap key, ApplicationSettings settings)
    {
        double cost = key.Face.Kind is KeyKind.Command or KeyKind.Phrase && !key.Deletes ? settings.Policy.CostOfCommand : 1;
        double needed = 1 - ((1 - settings.StopProbability) / cost);
        return new(needed, 1)
        {
            LogOddsToStopEarly = PolicyOf(settings).OddsToSelect,
            LogOddsAtTheEnd = PolicyOf(settings).OddsToSelect,
            ProbabilityAtTheEnd = key.IsLetter ? Math.Min(needed, settings.Policy.ProbabilityAtTheEnd) : needed,
        };
    }
}
