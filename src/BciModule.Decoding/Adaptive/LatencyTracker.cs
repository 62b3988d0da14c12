namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Notices when responses have come to be earlier or later, as with another screen or a tired person. A shifted response barely
/// matches its template, so learning without labels would otherwise have nothing to follow.
/// </summary>
internal static class LatencyTracker
{
    /// <summary>The largest shift either way, in frames: 125 ms.</summary>
    public const double Farthest = 4;

    private const double Step = 0.5;
    private const int TrialsSearched = 4;
    private const double LogOddsToMove = 7;

    // Chosen flashes come in near rotation, so in one short trial a response to one cell can pass for a later one to another.
    private const double MostFromAChosenTrial = 3;

    // Hours of trials without any response may be watched, and each is one more chance to move for nothing.
    private const double LogOddsToMoveUnattended = 11;

    /// <summary>Gives the last few trials a new latency if that explains them far better. Returns whether it did.</summary>
    public static bool Update(IReadOnlyList<TrialWork> trials, ScoreScale scale, bool isOrderFixed, bool areChosen)
    {
        double farthest = isOrderFixed ? FarthestInFixedOrder(trials[^1].Flashes) : Farthest;
        var latest = trials.Skip(1).TakeLast(TrialsSearched).Reverse().ToList();
        double[] present = [.. latest.Select(trial => LogEvidence(trial, trial.Recent.Latency, scale))];
        var best = (Gain: latest is [{ Recent.IsWatched: true }, ..] ? LogOddsToMoveUnattended : LogOddsToMove, Latency: 0.0, Trials: 0);
        for (double latency = -farthest; latency <= farthest; latency += Step)
        {
            double gain = 0;
            for (int i = 0; i < latest.Count && gain > -LogOddsToMove; i++)
            {
                bool isCapped = areChosen && latest[i].Recent is { IsWatched: false, Label: null };
                gain += Math.Min(LogEvidence(latest[i], latency, scale) - present[i], isCapped ? MostFromAChosenTrial : double.MaxValue);
                best = gain > best.Gain ? (gain, latency, i + 1) : best;
            }
        }

        foreach (var trial in latest.Take(best.Trials))
        {
            trial.Recent = trial.Recent with { Latency = best.Latency };
        }

        return best.Trials > 0;
    }

    // A shift by a whole flash would fit another cell just as well.
    private static double FarthestInFixedOrder(ReadOnlySpan<Flash> flashes)
    {
        double interval = (flashes[^1].Time - flashes[0].Time) / Math.Max(1, flashes.Length - 1);
        return Math.Min(Farthest, Step * Math.Floor(interval / 3 / Step));
    }

    // Against "no response", and never below it: a shift must find a response, not merely miss one less badly.
    private static double LogEvidence(TrialWork trial, double latency, ScoreScale scale)
    {
        double[] logLikelihood = new double[trial.Recent.LogPrior.Length];
        trial.Examine(latency).LogLikelihood(scale, logLikelihood);
        double evidence = trial.Recent.Label is { } label
            ? logLikelihood[label]
            : Posterior.Compute(trial.Recent.LogPrior, logLikelihood, logLikelihood);
        return Math.Max(0, evidence);
    }
}
