using System.Numerics.Tensors;
using BciModule.Decoding;
using BciModule.Speller.Learning;

namespace BciModule.Speller.Blocks;

/// <summary>The posterior over symbols for the attempt in progress. It never looks at labels, and allocates nothing.</summary>
internal sealed class Assessor(TrialCapacity capacity, bool hasClassifier)
{
    private readonly double[] logPosterior = new double[capacity.Symbols];
    private readonly double[] posterior = new double[capacity.Symbols];
    private readonly LinearScores classifier = new(capacity);
    private int symbols;

    public int Best { get; private set; }

    public double Confidence { get; private set; }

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

    /// <param name="attempt">Gets the prior and the evidence.</param>
    /// <param name="advice">What has been learned.</param>
    /// <param name="usePrior">False where the speller has stored scores with the prior in them already.</param>
    public void Assess(Attempt attempt, Advice advice, bool usePrior)
    {
        var trial = attempt.Trial;
        symbols = trial.Layout.Symbols;
        attempt.LogLikelihood.Clear();
        advice.Scorer?.Score(trial, attempt.LogLikelihood);
        attempt.HasHint = hasClassifier && advice.HintShare > 0;
        if (attempt.HasHint)
        {
            // Until something has been learned, the answer is the one that the lab's weights would give by themselves.
            classifier.LogLikelihood(trial, attempt.ClassifierScores, asSums: advice.Scorer is null, attempt.Hint);
            Posterior.Blend(attempt.LogLikelihood, attempt.Hint, advice.HintShare);
        }

        advice.LogPriors[attempt.MenuIndex].CopyTo(attempt.LogPrior);
        if (!usePrior)
        {
            attempt.LogPrior.Fill(-Math.Log(symbols));
        }

        TensorPrimitives.Add<double>(attempt.LogPrior, attempt.LogLikelihood, logPosterior);
        LogOddsOfResponse = Posterior.Compute(attempt.LogPrior, attempt.LogLikelihood, posterior);
        Best = TensorPrimitives.IndexOfMax(LogPosterior);
        Confidence = posterior[Best];
    }

    /// <summary>Makes a given symbol the answer, with a margin that the speller will accept and no claim to confidence.</summary>
    public void Dictate(int symbol, double margin)
    {
        Array.Clear(logPosterior);
        (logPosterior[symbol], Best, Confidence) = (margin, symbol, 0);
    }
}
