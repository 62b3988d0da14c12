using BciModule.Decoding.Adaptive;

namespace BciModule.Decoding.Stepwise;

/// <summary>
/// Takes a flash's score s to be normal, with variance σ² and mean c g, where g is the gap between the classes and c is 1 if the flash
/// lit the symbol, less the share of symbols that it lit. A symbol's match is then Σ c s g / σ², and its energy Σ c² g² / σ².
/// <see cref="Evidence"/> turns these into likelihoods, as it does for the adaptive decoder.
/// </summary>
internal sealed class StepwiseScorer(StepwiseModel model, TrialCapacity capacity) : IFlashScorer
{
    private readonly float[] match = new float[capacity.Symbols];
    private readonly float[] energy = new float[capacity.Symbols];
    private readonly FlashScores found = new(capacity.Flashes);

    // Scoring a whole trial takes too little time to be worth spreading over its blocks, so nothing is kept between calls.
    public void Restart()
    {
    }

    public void Follow(in Trial trial)
    {
    }

    public void Score(in Trial trial, Span<double> logLikelihood)
    {
        int symbols = trial.Layout.Symbols;
        double power = 0, flashes = 0;
        Array.Clear(match);
        Array.Clear(energy);
        foreach (ref readonly var flash in trial.Flashes.Span)
        {
            var (score, (gap, variance, totalVariance, _)) = model.Score(trial, flash);
            if (variance > 0 && score != 0)
            {
                var lit = trial.Layout.CellsOf(flash);
                double share = (double)lit.Count / symbols;
                for (int symbol = 0; symbol < symbols; symbol++)
                {
                    double expected = gap * ((lit.Contains(symbol) ? 1 : 0) - share);
                    match[symbol] += (float)(expected * score / variance);
                    energy[symbol] += (float)(expected * expected / variance);
                }

                (power, flashes) = (power + (score * score / totalVariance), flashes + 1);
            }
        }

        // The noise is taken from this trial as far as it is long enough to tell.
        new Evidence(match.AsMemory(0, symbols), energy.AsMemory(0, symbols), flashes > 0 ? power / flashes : 1, flashes)
            .LogLikelihood(new(1, 1), logLikelihood);
    }

    public (FlashScores Whole, FlashScores? Early) ScoreFlashes(in Trial trial)
    {
        double power = 0, flashes = 0;
        found.Clear();
        foreach (ref readonly var flash in trial.Flashes.Span)
        {
            var (score, (gap, variance, totalVariance, _)) = model.Score(trial, flash);
            double weight = variance > 0 && score != 0 ? gap / variance : 0;
            found.Add((float)(weight * score))[0] = (float)(weight * gap);
            (power, flashes) = weight == 0 ? (power, flashes) : (power + (score * score / totalVariance), flashes + 1);
        }

        found.Variance = new Evidence(default, default, flashes > 0 ? power / flashes : 1, flashes).NoiseVariance(new(1, 1));
        return (found, null);
    }
}
