using BciModule.Decoding.Adaptive;

namespace BciModule.Decoding;

/// <summary>Turns the scores of a linear classifier, whose scale and offset are unknown, into evidence about symbols.</summary>
public sealed class LinearScores(TrialCapacity capacity)
{
    // Targets are taken to score this many standard deviations above other flashes, as with a typical swLDA: on average, and
    // when no other target came shortly before.
    private const double Separation = 1.45;
    private const double SeparationWhenRested = 1.8;

    private readonly Hypotheses hypotheses = new(capacity);
    private readonly float[] match = new float[capacity.Symbols];
    private readonly float[] energy = new float[capacity.Symbols];

    /// <summary>As <see cref="IScorer.Score"/>. Allocates nothing.</summary>
    /// <param name="trial">The flashes and the layout.</param>
    /// <param name="scores">A score for each flash; one that is not finite is left out.</param>
    /// <param name="asSums">
    /// True ranks symbols after whole passes as the sums of their scores do. False weighs flashes as the adaptive decoder does.
    /// </param>
    /// <param name="logLikelihood">Gets a value for each symbol.</param>
    public void LogLikelihood(in Trial trial, ReadOnlySpan<float> scores, bool asSums, Span<double> logLikelihood)
    {
        var flashes = trial.Flashes.Span;
        var (mean, deviation) = Moments(scores[..flashes.Length]);
        hypotheses.Restart();
        hypotheses.Follow(trial);
        var (symbols, share) = (trial.Layout.Symbols, trial.TargetShare);
        Array.Clear(match);
        Array.Clear(energy);
        for (int f = 0; f < flashes.Length && deviation > 0; f++)
        {
            var lit = trial.Layout.CellsOf(flashes[f]);
            for (int s = 0; s < symbols && float.IsFinite(scores[f]); s++)
            {
                double expected = asSums ? (lit.Contains(s) ? 1 : 0) - share : hypotheses[f][s];
                match[s] += (float)(expected * (scores[f] - mean) / deviation);
                energy[s] += (float)(expected * expected);
            }
        }

        new Evidence(match.AsMemory(0, symbols), energy.AsMemory(0, symbols), 1, 0)
            .LogLikelihood(new ScoreScale(asSums ? Separation : SeparationWhenRested, 1), logLikelihood);
    }

    private static (double Mean, double Deviation) Moments(ReadOnlySpan<float> scores)
    {
        double count = 0, mean = 0, scatter = 0;
        foreach (float score in scores)
        {
            if (float.IsFinite(score))
            {
                double step = score - mean;
                mean += step / ++count;
                scatter += step * (score - mean);
            }
        }

        return (mean, Math.Sqrt(scatter / (count - 1)));
    }
}
