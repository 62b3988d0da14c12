using System.Numerics.Tensors;

namespace BciModule.Decoding.Paper;

/// <summary>
/// The likelihood of each symbol under the mixture. With m the mean of all epochs, d = μ₁ − μ₂ and c = class − share of targets,
/// an epoch has mean m + c d if the person attends and m if not, so the log ratio is Σ c s − ½ Σ c² I, where s = dᵀΣ⁻¹(x − m) and
/// I = dᵀΣ⁻¹d. Between symbols this equals the paper's product of flash likelihoods. An unfinished epoch uses the leading block of Σ.
/// </summary>
internal sealed class PaperScorer : IFlashScorer
{
    // 1/τ², where the size of the response varies between characters with standard deviation τ about 1.
    private const double GainPrecision = 9;

    // Real scores have heavy tails, and characters are judged by their own posterior. With this much more variance,
    // stopping at 0.9 is right nine times in ten on the short test; without it, 87 times in 100.
    private const double Caution = 1.3;

    private readonly PaperModel model;
    private readonly bool calibrates;

    // Indexed by the number of points that exist.
    private readonly (double[] Weights, double NonTargetScore, double Information)[] prefixes;
    private readonly double[] components;
    private readonly double[] epoch;

    // The sums over the flashes of each symbol, and last over all flashes, with scores measured from the non-target mean.
    // The first array holds the flashes whose epochs are over, and the second adds the rest.
    private readonly Calibration[] settled;
    private readonly Calibration[] sums;
    private readonly FlashScores found;
    private int framesDone;
    private int flashesDone;

    public PaperScorer(PaperModel model, TrialCapacity capacity, bool calibrates)
    {
        (this.model, this.calibrates, found) = (model, calibrates, new(capacity.Flashes));
        var (mixture, factor) = (model.Mixture, model.Mixture.Factor());
        double[] difference = [.. mixture.Target.Zip(mixture.NonTarget, (target, other) => target - other)];
        prefixes = [.. Enumerable.Range(0, model.Projection.Points + 1).Select(points => Prefix(points * mixture.Components))];
        (components, epoch) = (new double[capacity.Frames * mixture.Components], new double[mixture.Size]);
        (settled, sums) = (new Calibration[capacity.Symbols + 1], new Calibration[capacity.Symbols + 1]);

        (double[], double, double) Prefix(int size)
        {
            double[] weights = difference[..size];
            factor.Solve(weights);
            return (weights, Dot(weights, mixture.NonTarget), Dot(weights, difference));
        }
    }

    public void Restart()
    {
        (framesDone, flashesDone) = (0, 0);
        Array.Clear(settled);
    }

    public void Follow(in Trial trial)
    {
        model.Projection.Project(trial, framesDone, components, needsAll: false);
        framesDone = trial.Length;
        var flashes = trial.Flashes.Span;
        while (flashesDone < flashes.Length && flashes[flashesDone].Time + model.Projection.Points <= framesDone)
        {
            Add(settled, flashes[flashesDone++], trial.Layout);
        }
    }

    public void Score(in Trial trial, Span<double> logLikelihood)
    {
        double share = trial.TargetShare;
        var all = Sum(trial, share);

        var (known, variance) = (model.Calibration, Variance(all));
        for (int symbol = 0; symbol < trial.Layout.Symbols; symbol++)
        {
            var (agreement, information, _, _) = Under(symbol, share, all);
            logLikelihood[symbol] = calibrates
                ? OverGains(agreement * known.Gap / variance, information * known.Gap * known.Gap / variance)
                : agreement - (information / 2);
        }
    }

    public (FlashScores Whole, FlashScores? Early) ScoreFlashes(in Trial trial)
    {
        double share = trial.TargetShare, variance = Variance(Sum(trial, share));
        (found.Gain, found.Variance) = calibrates ? (model.Calibration.Gap, variance) : (1, 1);
        found.Clear();
        foreach (ref readonly var flash in trial.Flashes.Span)
        {
            var (score, information) = Measure(flash);
            found.Add((float)(score - (share * information)))[0] = (float)information;
        }

        return (found, null);
    }

    /// <summary>The sums of a trial, averaged over a probability for each symbol.</summary>
    public Calibration Judge(Trial trial, Func<int, double> belief)
    {
        double share = trial.TargetShare;
        var all = Sum(trial, share);
        return Enumerable.Range(0, trial.Layout.Symbols)
            .Aggregate(default(Calibration), (mean, symbol) => Under(symbol, share, all).Plus(mean, belief(symbol)));
    }

    // ln ∫ exp(g a − g² i / 2) N(g; 1, τ²) dg, except that a response of the wrong sign counts against the symbol.
    private static double OverGains(double agreement, double information)
    {
        double pull = agreement + GainPrecision;
        return ((pull * Math.Abs(pull) / (information + GainPrecision)) - GainPrecision - Math.Log(1 + (information / GainPrecision))) / 2;
    }

    private static double Dot(double[] weights, double[] longer) => TensorPrimitives.Dot<double>(weights, longer.AsSpan(0, weights.Length));

    // Moves the scores' origin from the non-target mean to the mean of all epochs: s − share × I.
    private static Calibration Centred(Calibration sum, double share) => sum with
    {
        Agreement = sum.Agreement - (share * sum.Information),
        Power = sum.Power - (2 * share * sum.Agreement) + (share * share * sum.Information),
    };

    // A trial that is noisier than usual is believed less.
    private double Variance(Calibration all) =>
        Caution * model.Calibration.Variance * Math.Max(1, all.TotalVariance / model.Calibration.TotalVariance);

    // Turns the plain sums of s and I into those of c s and c² I.
    private Calibration Under(int symbol, double share, Calibration all)
    {
        var lit = Centred(sums[symbol], share);
        return all with
        {
            Agreement = lit.Agreement - (share * all.Agreement),
            Information = ((1 - (2 * share)) * lit.Information) + (share * share * all.Information),
        };
    }

    private Calibration Sum(in Trial trial, double share)
    {
        Follow(trial);
        settled.CopyTo(sums, 0);
        foreach (ref readonly var flash in trial.Flashes.Span[flashesDone..])
        {
            Add(sums, flash, trial.Layout);
        }

        return Centred(sums[^1], share);
    }

    private (double Score, double Information) Measure(in Flash flash)
    {
        var known = components.AsSpan(0, framesDone * model.Mixture.Components);
        var (weights, nonTargetScore, information) = prefixes[model.Projection.Cut(known, flash, epoch)];
        return (Dot(weights, epoch) - nonTargetScore, information);
    }

    private void Add(Calibration[] bySymbol, in Flash flash, Layout layout)
    {
        if (Measure(flash) is (var score, > 0 and var information))
        {
            var (one, lit) = (new Calibration(score, information, score * score / information, 1), layout.CellsOf(flash));
            for (int symbol = lit.Next(0); symbol >= 0; symbol = lit.Next(symbol + 1))
            {
                bySymbol[symbol] = bySymbol[symbol].Plus(one);
            }

            bySymbol[^1] = bySymbol[^1].Plus(one);
        }
    }
}
