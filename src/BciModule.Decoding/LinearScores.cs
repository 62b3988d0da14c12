using BciModule.Decoding.Adaptive;

namespace BciModule.Decoding;

/// <summary>Turns the scores of a linear classifier, whose scale and offset are unknown, into evidence about symbols.</summary>
public static class LinearScores
{
    // Targets are taken to score this many standard deviations above other flashes, as with a typical swLDA.
    private const double Separation = 1.2;

    /// <summary>
    /// As <see cref="IScorer.Score"/>. After whole passes it ranks symbols as the sums of their scores do. Allocates nothing.
    /// </summary>
    /// <param name="trial">The flashes and the layout.</param>
    /// <param name="scores">A score for each flash; one that is not finite is left out.</param>
    /// <param name="logLikelihood">Gets a value for each symbol.</param>
    public static void LogLikelihood(in Trial trial, ReadOnlySpan<float> scores, Span<double> logLikelihood)
    {
        var flashes = trial.Flashes.Span;
        double count = 0, mean = 0, scatter = 0;
        foreach (float score in scores[..flashes.Length])
        {
            if (float.IsFinite(score))
            {
                double step = score - mean;
                mean += step / ++count;
                scatter += step * (score - mean);
            }
        }

        Span<float> match = stackalloc float[trial.Layout.Symbols], energy = stackalloc float[trial.Layout.Symbols];
        double deviation = Math.Sqrt(scatter / (count - 1)), share = trial.Layout.TargetShare;
        for (int f = 0; f < flashes.Length && deviation > 0; f++)
        {
            for (int s = 0; s < match.Length && float.IsFinite(scores[f]); s++)
            {
                double expected = (trial.Layout.Lights(flashes[f].Code, s) ? 1 : 0) - share;
                match[s] += (float)(expected * (scores[f] - mean) / deviation);
                energy[s] += (float)(expected * expected);
            }
        }

        new Evidence(match, energy, 1, 0).LogLikelihood(new Calibration(Separation, 1), logLikelihood);
    }
}
