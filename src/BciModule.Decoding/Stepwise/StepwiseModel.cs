using BciModule.Decoding.Paper;

namespace BciModule.Decoding.Stepwise;

/// <summary>How scores behave on flashes that the weights were not fitted to.</summary>
/// <param name="Gap">The targets' mean score less that of the other flashes.</param>
/// <param name="Variance">The variance within a class.</param>
/// <param name="TotalVariance">The variance about the mean of all.</param>
/// <param name="Limit">Scores are cut off at this size, so that an artefact neither decides a character nor widens the spread.</param>
internal readonly record struct ScoreSpread(double Gap, double Variance, double TotalVariance, double Limit);

/// <summary>
/// swLDA's weights, on the features of Krusienski et al. (2006): each channel's mean in bins of 50 ms after the flash. swLDA states
/// no probability, so the spread of its scores is measured by leaving out each third of the flashes in turn.
/// </summary>
internal sealed class StepwiseModel
{
    private const double FramesInBin = Trial.FrameRate / 20.0;
    private const double LimitInDeviations = 4;
    private const int Folds = 3;

    private readonly int channels;
    private readonly Term[] terms;

    // Indexed by the number of bins that exist, since flashing may stop before the last responses are over.
    private readonly ScoreSpread[] spreads;

    private StepwiseModel(float[][] rows, bool[] isTarget, int bins)
    {
        channels = rows[0].Length / bins;
        terms = FitTerms(rows, isTarget);
        double[][] unseen = [.. Enumerable.Range(0, Folds).SelectMany(ScoresOfFold)];
        spreads = [.. Enumerable.Range(0, bins + 1).Select(length => Spread([.. unseen.Select(scores => scores[length])], isTarget))];

        // Folds share their training flashes, which doubles the variance of Student's t.
        var (gap, variance, _, _) = spreads[^1];
        int targets = isTarget.Count(target => target);
        LogOddsOfGap = gap > 0 ? gap * gap / variance * targets * (rows.Length - targets) / rows.Length / 4 : 0;

        IEnumerable<double[]> ScoresOfFold(int fold)
        {
            var (from, to) = (rows.Length * fold / Folds, rows.Length * (fold + 1) / Folds);
            var others = FitTerms([.. rows[..from], .. rows[to..]], [.. isTarget[..from], .. isTarget[to..]]);
            return rows[from..to].Select(row => Enumerable.Range(0, bins + 1).Select(length =>
                others.Where(term => term.Feature < length * channels).Sum(term => term.Of(row[term.Feature]))).ToArray());
        }
    }

    /// <summary>The log odds that the weights tell targets from other flashes at all.</summary>
    public double LogOddsOfGap { get; }

    /// <summary>Null where the trials lack targets or other flashes, or no feature tells them apart.</summary>
    public static StepwiseModel? Fit(IEnumerable<LabelledTrial> labelled, double responseSeconds, IReadOnlyCollection<int> absentChannels)
    {
        int bins = Math.Max(1, (int)Math.Round(responseSeconds * Trial.FrameRate / FramesInBin));
        var flashes = labelled.SelectMany(each => each.Trial.Flashes.ToArray(), (each, flash) => (each.Trial, each.Label, Flash: flash))
            .Where(each => BinsAfter(each.Trial, each.Flash) >= bins).ToList();
        bool[] isTarget = [.. flashes.Select(each => each.Trial.Layout.Lights(each.Flash, each.Label))];
        return isTarget.Count(target => target) >= Folds && isTarget.Count(target => !target) >= Folds
            && new StepwiseModel([.. flashes.Select(each => Features(each.Trial, each.Flash))], isTarget, bins) is { terms: not [] } model
                ? model
                : null;

        float[] Features(Trial trial, Flash flash)
        {
            float[] row = new float[bins * trial.Channels];
            for (int i = 0; i < row.Length; i++)
            {
                var (bin, channel) = Math.DivRem(i, trial.Channels);

                // The signal is high-passed, so 0 is its mean.
                float mean = absentChannels.Contains(channel) ? 0 : Mean(trial, flash, bin, channel);
                row[i] = float.IsFinite(mean) ? mean : 0;
            }

            return row;
        }
    }

    /// <summary>A flash's score, about the mean of all flashes, from the bins that exist so far; and how such scores spread.</summary>
    public (double Score, ScoreSpread Spread) Score(in Trial trial, in Flash flash)
    {
        int bins = Math.Clamp(BinsAfter(trial, flash), 0, spreads.Length - 1);
        double score = 0;
        foreach (var term in terms)
        {
            var (bin, channel) = Math.DivRem(term.Feature, channels);
            score += bin < bins && Mean(trial, flash, bin, channel) is var mean && float.IsFinite(mean) ? term.Of(mean) : 0;
        }

        return (Math.Clamp(score, -spreads[bins].Limit, spreads[bins].Limit), spreads[bins]);
    }

    private static int BinsAfter(in Trial trial, in Flash flash) => (int)((trial.Length - flash.Time) / FramesInBin);

    // Each frame counts by the part of it that lies in the bin.
    private static float Mean(in Trial trial, in Flash flash, int bin, int channel)
    {
        var frames = trial.Frames.Span;
        double start = flash.Time + (bin * FramesInBin), end = Math.Min(start + FramesInBin, trial.Length), sum = 0;
        for (int frame = Math.Max(0, (int)start); frame < end; frame++)
        {
            sum += frames[(frame * trial.Channels) + channel] * (Math.Min(frame + 1, end) - Math.Max(frame, start));
        }

        return (float)(sum / FramesInBin);
    }

    private static Term[] FitTerms(float[][] rows, bool[] isTarget)
    {
        var fit = new StepwiseLda().Fit(rows, isTarget);
        return [.. fit.Features.Zip(fit.Weights, (feature, weight) => new Term(feature, weight, rows.Average(row => row[feature])))];
    }

    private static ScoreSpread Spread(double[] scores, bool[] isTarget)
    {
        // For normal scores, the median size is 0.6745 standard deviations.
        double limit = LimitInDeviations * scores.Select(Math.Abs).Order().ElementAt(scores.Length / 2) / 0.6745;
        scores = Array.ConvertAll(scores, score => Math.Clamp(score, -limit, limit));
        var classes = scores.Zip(isTarget).ToLookup(each => each.Second, each => each.First);
        var (target, other) = (classes[true].Average(), classes[false].Average());
        double variance = scores.Zip(isTarget, (score, lit) => Math.Pow(score - (lit ? target : other), 2)).Average();

        // Weights that seem useless still rank the symbols, but by too little to end a character early.
        return variance > 0
            ? new(Math.Max(target - other, 0.01 * Math.Sqrt(variance)), variance, scores.Average(score => score * score), limit)
            : default;
    }

    private readonly record struct Term(int Feature, double Weight, double Mean)
    {
        public double Of(float value) => Weight * (value - Mean);
    }
}
