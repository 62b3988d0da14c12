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
    private readonly double[] logPosterior = new double[mostSymbols];
    private readonly double[] posterior = new double[mostSymbols];
    private int symbols;
    private bool? wasReady;

    /// <summary>The most probable symbol.</summary>
    public int Best { get; private set; }

    /// <summary>The probability that the person is attending, and to that symbol.</summary>
    public double Confidence { get; private set; }

    /// <summary>What <see cref="Posterior.Compute"/> returned.</summary>
    public double LogOddsOfResponse { get; private set; }

    /// <summary>The probability that the person is attending, by this trial and those before it.</summary>
    public double Attending => Expected.Given(LogOddsOfResponse);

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

    /// <summary>Each symbol's probability, if the person is attending.</summary>
    internal ReadOnlySpan<double> Probabilities => posterior.AsSpan(0, symbols);

    /// <summary>Of the coming trial, by those that have been concluded.</summary>
    internal Attention Attention { get; set; } = Attention.AtStart;

    /// <summary>It is the person's, so a new run does not forget it.</summary>
    internal Restlessness Restlessness { get; set; }

    private bool IsReady => wasReady == true;

    private Attention Expected => IsReady ? Restlessness.Expect(Attention) : Readiness.Doubted(Attention);

    /// <summary>Forgets whether the person was attending.</summary>
    public void StartRun() => Attention = Attention.AtStart;

    /// <summary>Takes all the evidence of the trial so far.</summary>
    /// <param name="logPrior">The log of each symbol's probability before any flash.</param>
    /// <param name="logLikelihood">As <see cref="IScorer.Score"/> gives it.</param>
    /// <param name="isTrusted">See <see cref="ILearner.IsTrusted"/>.</param>
    public void Weigh(ReadOnlySpan<double> logPrior, ReadOnlySpan<double> logLikelihood, bool isTrusted)
    {
        // A decoder that has just become ready did so on trials to which the person attended.
        Attention = isTrusted && wasReady == false ? new Attention(1).After(0) : Attention;
        (symbols, wasReady) = (logPrior.Length, isTrusted);
        TensorPrimitives.Add(logPrior, logLikelihood, logPosterior);
        LogOddsOfResponse = Posterior.Compute(logPrior, logLikelihood, posterior);
        Best = TensorPrimitives.IndexOfMax(LogPosterior);
        Confidence = Math.Min(Attending * posterior[Best], IsReady ? 1 : Readiness.MostConfidence);
    }

    /// <summary>Makes a given symbol the best, by this <see cref="Margin"/> and with no claim to confidence.</summary>
    public void Dictate(int symbol, double margin)
    {
        Array.Clear(logPosterior);
        (logPosterior[symbol], Best, Confidence) = (margin, symbol, 0);
    }

    /// <summary>
    /// Whether to go on after this many passes. A calibration, and a decoder that is not ready, get all of them. The last pass lowers
    /// the bar, except for someone who is often idle.
    /// </summary>
    public Decision Decide(StoppingRule rule, int passes, TrialRole role)
    {
        bool mustAnswer = role == TrialRole.Calibration || (role != TrialRole.Free && !IsReady);
        return passes < rule.MaxSequences && (mustAnswer || !IsReady) ? Decision.Continue
            : mustAnswer ? Decision.Select
            : passes >= rule.MaxSequences && Restlessness.IsShown && Confidence < rule.Probability ? Decision.GiveUp
            : rule.Decide(passes, Confidence, Expected.LogOddsGiven(LogOddsOfResponse));
    }

    /// <summary>Ends a trial, and carries the person's attention on to the next.</summary>
    /// <returns>Whether it seems to hold no response, so that only a label could make it worth learning from.</returns>
    public bool Conclude(Decision decision, bool hasLabel)
    {
        bool seemsEmpty =
            decision == Decision.GiveUp || (IsReady ? Attending < 0.5 : !hasLabel && LogOddsOfResponse < Readiness.LogOddsToBegin);
        Restlessness = IsReady ? Restlessness.After(Attention, LogOddsOfResponse) : Restlessness;
        Attention = (IsReady ? Attention : Expected).After(LogOddsOfResponse);
        return seemsEmpty;
    }
}
