namespace BciModule.Decoding.Paper;

/// <summary>All that scores a trial: the spatial filters, the mixture, and how far its scores can be believed.</summary>
/// <param name="Projection">The spatial filters.</param>
/// <param name="Mixture">The two classes.</param>
/// <param name="Calibration">The record of its scores on unseen flashes.</param>
public sealed record PaperModel(Projection Projection, Mixture Mixture, Calibration Calibration)
{
    private const int Folds = 5;

    /// <summary>
    /// The paper's initialisation, calibrated by leaving out each fifth of every trial in turn.
    /// Null if the trials hold too few whole epochs of either class.
    /// </summary>
    internal static PaperModel? Fit(LabelledTrial[] trials, Func<LabelledTrial[], Projection?> fitFilters, PaperOptions options)
    {
        if (Initialise(trials) is not { } model)
        {
            return null;
        }

        var calibration = default(Calibration);
        for (int fold = 0; fold < Folds; fold++)
        {
            LabelledTrial[] rest = [.. trials.SelectMany(labelled => new[] { Part(labelled, 0, fold), Part(labelled, fold + 1, Folds) })];
            var without = Initialise(rest);
            foreach (var unseen in trials.Select(labelled => Part(labelled, fold, fold + 1)))
            {
                calibration = calibration.Plus(without?.Judge(unseen.Trial, symbol => symbol == unseen.Label ? 1 : 0) ?? default);
            }
        }

        return model with { Calibration = calibration };

        PaperModel? Initialise(LabelledTrial[] some) => fitFilters(some) is { } filters && Estimate(some, filters) is { } mixture
            ? new(filters, mixture.Regularised(options), default)
            : null;
    }

    /// <summary>
    /// The class means and pooled covariance of labelled trials, after xDAWN; null if either class has fewer than two epochs.
    /// </summary>
    internal static Mixture? Estimate(IReadOnlyList<LabelledTrial> trials, Projection projection)
    {
        var epochs = trials.SelectMany(each => projection.Epochs(each.Trial).Select(e => (e.Features, IsTarget: each.IsTarget(e.Flash))))
            .ToList();
        return epochs.Count(e => e.IsTarget) >= 2 && epochs.Count(e => !e.IsTarget) >= 2
            && Mixture.Estimate([.. epochs.Select(e => e.Features)], [.. epochs.Select(e => e.IsTarget)], projection.Components)
                is { MeanVariance: > 1e-12 } mixture
            ? mixture
            : null;
    }

    /// <summary>A scorer for this model.</summary>
    public IScorer CreateScorer(TrialCapacity capacity, PaperOptions options) => new PaperScorer(this, capacity, options.Calibrates);

    /// <summary>How the scores of a trial that the model has not learned from agree with a probability for each symbol.</summary>
    internal Calibration Judge(Trial trial, Func<int, double> belief) =>
        new PaperScorer(this, TrialCapacity.Of(trial), calibrates: false).Judge(trial, belief);

    internal bool IsValid(int channels) =>
        Projection?.IsValid(channels) == true && Mixture?.IsValid(Projection.Points, Projection.Components) == true && Calibration.IsValid;

    private static LabelledTrial Part(LabelledTrial whole, int fromFold, int toFold)
    {
        int count = whole.Trial.Flashes.Length;
        var flashes = whole.Trial.Flashes[(count * fromFold / Folds)..(count * toFold / Folds)];
        return whole with { Trial = whole.Trial with { Flashes = flashes } };
    }
}
