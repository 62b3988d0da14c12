namespace BciModule.Decoding;

/// <summary>What to do at the end of a pass over the matrix.</summary>
public enum Decision
{
    /// <summary>Flash another pass.</summary>
    Continue,

    /// <summary>Select the best symbol.</summary>
    Select,

    /// <summary>Type nothing, and start afresh.</summary>
    GiveUp,
}

/// <summary>
/// Dynamic stopping: select once one symbol is probable enough, and there is evidence that the person is attending at all.
/// </summary>
/// <param name="Probability">The posterior at which a symbol is selected.</param>
/// <param name="MaxSequences">The pass by whose end there is a decision.</param>
public sealed record StoppingRule(double Probability, int MaxSequences)
{
    // The posterior over symbols assumes a response, so on noise it too settles somewhere. On noise, the odds of a response
    // against none ever reach B with probability at most 1/B (Ville's inequality), and far less often when tested only once a pass.
    internal double LogOddsToStopEarly { get; init; } = Math.Log(10);

    internal double LogOddsAtTheEnd { get; init; } = Math.Log(3);

    /// <summary>The posterior that is enough once time has run out.</summary>
    internal double ProbabilityAtTheEnd { get; init; }

    /// <summary>Decides after a pass.</summary>
    /// <param name="sequences">Passes so far.</param>
    /// <param name="confidence">The posterior of the best symbol.</param>
    /// <param name="logOddsOfResponse">What <see cref="Posterior.Compute"/> returned.</param>
    public Decision Decide(int sequences, double confidence, double logOddsOfResponse) =>
        sequences >= MaxSequences
            ? (logOddsOfResponse >= LogOddsAtTheEnd && confidence >= ProbabilityAtTheEnd ? Decision.Select : Decision.GiveUp)
        : confidence >= Probability && logOddsOfResponse >= LogOddsToStopEarly ? Decision.Select
        : Decision.Continue;
}
