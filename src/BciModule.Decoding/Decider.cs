using System.Numerics.Tensors;

namespace BciModule.Decoding;

/// <summary>What is known of a trial before its first flash. Its label itself plays no part in the decision.</summary>
public enum TrialRole
{
    /// <summary>The person writes what they like.</summary>
    Free,

    /// <summary>They were asked for a symbol, which may not be learned from.</summary>
    Copied,

    /// <summary>They were asked for a symbol, which will be learned from once the trial has been decided.</summary>
    Labelled,

    /// <summary>They were asked for a symbol, which is typed as given and learned from.</summary>
    Calibration,
}

/// <summary>
/// Says from the evidence alone whether to go on flashing, what to type and whether to learn. It knows no application and no clock,
/// and allocates nothing.
/// </summary>
/// <param name="mostSymbols">The most symbols in any trial.</param>
public sealed class Decider(int mostSymbols)
{
    // A trusted decoder learns unless the EEG speaks against a response. One that knows little must see a response, or the
    // guesses of weights that fit nobody would pass for knowledge of the person, and use up their calibration.
    private const double LogOddsOfEmpty = -3;
    private const double LogOddsToBegin = 1;

    private readonly double[] logPosterior = new double[mostSymbols];
    private readonly double[] posterior = new double[mostSymbols];
    private int symbols;

    /// <summary>The most probable symbol.</summary>
    public int Best { get; private set; }

    /// <summary>Its probability.</summary>
    public double Confidence { get; private set; }

    /// <summary>What <see cref="Posterior.Compute"/> returned.</summary>
    public double LogOddsOfResponse { get; private set; }

    /// <summary>Up to a constant.</summary>
    public ReadOnlySpan<double> LogPosterior => logPosterior.AsSpan(0, symbols);

    /// <summary>The log odds of the best symbol over the second.</summary>
    public double Margin
    {
        get
        {
            double second = double.NegativeInfinity;
            for (int s = 0; s < symbols; s++)
            {
                second = s == Best ? second : Math.Max(second, logPosterior[s]);
            }

            return logPosterior[Best] - second;
        }
    }

    /// <summary>Takes all the evidence of the trial so far, as <see cref="IScorer.Score"/> gives it.</summary>
    public void Weigh(ReadOnlySpan<double> logPrior, ReadOnlySpan<double> logLikelihood)
    {
        symbols = logPrior.Length;
        TensorPrimitives.Add(logPrior, logLikelihood, logPosterior);
        LogOddsOfResponse = Posterior.Compute(logPrior, logLikelihood, posterior);
        Best = TensorPrimitives.IndexOfMax(LogPosterior);
        Confidence = posterior[Best];
    }

    /// <summary>Makes a given symbol the best, by this <see cref="Margin"/> and with no claim to confidence.</summary>
    public void Dictate(int symbol, double margin)
    {
        Array.Clear(logPosterior);
        (logPosterior[symbol], Best, Confidence) = (margin, symbol, 0);
    }

    /// <summary>Whether to go on after this many passes. A trial that will teach an untrusted decoder gets all of them.</summary>
    public Decision Decide(StoppingRule rule, int passes, TrialRole role, bool isTrusted)
    {
        bool needsAll = role == TrialRole.Calibration || (role == TrialRole.Labelled && !isTrusted);
        bool mustAnswer = needsAll || (role == TrialRole.Copied && !isTrusted);
        return passes >= rule.MaxSequences && mustAnswer ? Decision.Select
            : needsAll ? Decision.Continue
            : rule.Decide(passes, Confidence, LogOddsOfResponse);
    }

    /// <summary>Whether a trial that has ended seems to hold no response, so that only a label could make it worth learning from.</summary>
    public bool SeemsEmpty(Decision decision, bool hasLabel, bool isTrusted) =>
        decision == Decision.GiveUp || (isTrusted ? LogOddsOfResponse < LogOddsOfEmpty : !hasLabel && LogOddsOfResponse < LogOddsToBegin);
}
