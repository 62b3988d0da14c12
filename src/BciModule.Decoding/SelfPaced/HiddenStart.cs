using System.Numerics.Tensors;
using BciModule.Decoding.Adaptive;

namespace BciModule.Decoding.SelfPaced;

/// <summary>What the round before says about the start of this one.</summary>
/// <param name="Counting">The probability that they are still counting; null after a selection, when they begin afresh.</param>
/// <param name="Held">The cell that was last selected.</param>
/// <param name="Staring">The probability that their gaze is stuck on it.</param>
internal readonly record struct RoundStart(double? Counting, int? Held = null, double Staring = 0);

/// <summary>
/// The evidence of a round in which the person starts to count when they are ready: a forward pass, flash by flash, through a hidden
/// Markov model of what they are doing. They may count a cell, with a response of one of several sizes. Or they glance from cell to cell,
/// or rest their gaze on one, which evokes the early part of a response. Or they stare at the cell that they selected last, with a
/// whole but small response; or something follows every flash alike; or nothing does. Allocates nothing.
/// </summary>
internal sealed class HiddenStart(TrialCapacity capacity)
{
    // Per second: of leaving a glance, and of leaving a gaze that is at rest. Counting never ends: the flashes refute it soon enough.
    private const double Glancing = 2, Stirring = 0.05;

    // That they will not start at all, after a selection and after a round without one. So time alone never makes counting probable.
    private const double Leaves = 0.15, StaysAway = 0.4;

    // Where a gaze that moves goes, other than to a glance.
    private const double ToNothing = 0.05, ToRest = 0.02, ToAlike = 0.005;

    private const float AlikeSize = 0.3f;
    private const float MostInOneFlash = 30;

    // The size of a counted response, and the share of that which its late part has. That part follows attention, so it varies more.
    private static readonly (float Size, float Late, double Probability)[] Sizes =
        [(0.4f, 1, 0.05), (0.7f, 1, 0.22), (1, 1, 0.4), (1.35f, 1, 0.2), (1.8f, 1, 0.03), (0.9f, 0.5f, 0.1)];
    private static readonly float[] StareSizes = [0.25f, 0.4f, 0.55f, 0.7f];

    private readonly Hypotheses hypotheses = new(capacity);

    // The probability of counting each cell at each size, over that cell's prior; and those of the other states.
    private readonly double[] counting = new double[Sizes.Length * capacity.Symbols];
    private readonly double[] glancing = new double[capacity.Symbols], resting = new double[capacity.Symbols];
    private readonly double[] staring = new double[StareSizes.Length];
    private readonly double[] prior = new double[capacity.Symbols], factors = new double[capacity.Symbols];
    private readonly float[] energy = new float[capacity.Symbols], earlyEnergy = new float[capacity.Symbols];
    private readonly float[] logs = new float[capacity.Symbols];

    // For each flash, the log of the probability that counting begins with it, times the likelihood ratio of all before it.
    private readonly double[] beginnings = new double[capacity.Flashes];
    private double away, nothing, alike;
    private int cells;

    /// <summary>By the end of the latest pass.</summary>
    public double Staring => TensorPrimitives.Sum<double>(staring);

    /// <summary>By then, the probability of a gaze that is at rest on any cell.</summary>
    public double Resting => Staring + TensorPrimitives.Sum<double>(resting.AsSpan(0, cells));

    /// <summary>
    /// Gives each cell ln [P(counting it now) / P(counting none now) / its prior]. As with any scorer's evidence,
    /// <see cref="Posterior.Compute"/> then gives the cells' probabilities and the log odds of a response.
    /// </summary>
    public void Weigh(
        in Trial trial, (FlashScores Whole, FlashScores? Early) found, ReadOnlySpan<double> logPrior, Pace pace, RoundStart start,
        Span<double> evidence)
    {
        Begin(trial, logPrior, start);
        var flashes = trial.Flashes.Span;
        double logRatio = 0, before = -1;
        for (int f = 0; f < flashes.Length; f++)
        {
            double now = (flashes[f].Time - flashes[0].Time) / Trial.FrameRate, step = f == 0 ? 0 : now - before;
            double starts = start.Counting is not { } still ? pace.Starts(before, now) : f == 0 ? still : Chance(Pace.LateRate, step);
            beginnings[f] = logRatio + Math.Log(Move(starts, step));
            logRatio += Math.Log(Observe(f, found.Whole, found.Early, start.Held));
            before = now;
        }

        double others = Math.Max(Others(), double.Epsilon);
        for (int cell = 0; cell < cells; cell++)
        {
            double sum = double.Epsilon;
            for (int size = 0; size < Sizes.Length; size++)
            {
                sum += Counting(size)[cell];
            }

            evidence[cell] = Math.Log(sum) - Math.Log(others);
        }
    }

    /// <summary>After <see cref="Weigh"/>: the median of the flash with which they began, if they were counting this cell.</summary>
    public int FirstCounted(FlashScores whole, int cell)
    {
        var weights = beginnings.AsSpan(0, whole.Count);
        Span<double> terms = stackalloc double[Sizes.Length];
        double match = 0, sum = 0;
        for (int f = weights.Length - 1; f >= 0; f--)
        {
            whole.Energy(f, hypotheses, energy.AsSpan(0, cells));
            (match, sum) = (match + (hypotheses[f][cell] * whole.Scores[f]), sum + energy[cell]);
            for (int i = 0; i < terms.Length; i++)
            {
                terms[i] = Math.Log(Sizes[i].Probability) + LogRatio(whole, Sizes[i].Size, match, sum);
            }

            weights[f] += Posterior.Normalize(terms);
        }

        Posterior.Normalize(weights);
        int first = 0;
        for (double share = weights[0]; share < 0.5 && first < weights.Length - 1; share += weights[++first])
        {
        }

        return first;
    }

    private static double Chance(double rate, double seconds) => 1 - Math.Exp(-rate * seconds);

    private static double LogRatio(FlashScores found, double size, double match, double energy) =>
        size * found.Gain * (match - (size * found.Gain * energy / 2)) / found.Variance;

    private static double Ratio(FlashScores found, double size, double match, double energy) =>
        Math.Exp(Math.Clamp(LogRatio(found, size, match, energy), -MostInOneFlash, MostInOneFlash));

    private Span<double> Counting(int size) => counting.AsSpan(size * cells, cells);

    private double Others() => away + nothing + alike + Resting + TensorPrimitives.Sum<double>(glancing.AsSpan(0, cells));

    private double Counted()
    {
        double sum = 0;
        for (int size = 0; size < Sizes.Length; size++)
        {
            sum += TensorPrimitives.Dot<double>(Counting(size), prior.AsSpan(0, cells));
        }

        return sum;
    }

    private void Begin(in Trial trial, ReadOnlySpan<double> logPrior, RoundStart start)
    {
        hypotheses.Restart();
        hypotheses.Follow(trial);
        cells = logPrior.Length;
        logPrior.CopyTo(prior);
        Posterior.Normalize(prior.AsSpan(0, cells));
        Array.Clear(counting);
        Array.Clear(glancing);
        Array.Clear(resting);
        double stares = start.Held < cells ? start.Staring : 0;

        // The largest stare is as large as weak counting. So it counts only if a stare is likely, and a whole round has passed.
        int sizes = StareSizes.Length - (start.Counting is null || stares < 0.5 ? 1 : 0);
        Array.Clear(staring);
        Array.Fill(staring, stares / sizes, 0, sizes);

        (away, nothing, alike) = ((1 - stares) * (start.Counting is null ? Leaves : StaysAway), 0, 0);
        Scatter(1 - stares - away);
    }

    /// <summary>The step from one flash to the next. Returns the probability that counting begins in it.</summary>
    private double Move(double starts, double seconds)
    {
        // A gaze that is at rest has shown that it is in no hurry.
        var (stirs, glances) = (Chance(Stirring, seconds), Chance(Glancing, seconds));
        Span<double> glance = glancing.AsSpan(0, cells), rest = resting.AsSpan(0, cells);
        double looking = TensorPrimitives.Sum<double>(glance), still = Resting + alike;
        double begins = starts * (looking + nothing);
        double moves = ((1 - starts) * ((glances * looking) + (stirs * nothing))) + (stirs * still);
        TensorPrimitives.Multiply(glance, (1 - starts) * (1 - glances), glance);
        TensorPrimitives.Multiply(rest, 1 - stirs, rest);
        TensorPrimitives.Multiply<double>(staring, 1 - stirs, staring);
        (nothing, alike) = (nothing * (1 - starts) * (1 - stirs), alike * (1 - stirs));
        Scatter(moves);
        for (int size = 0; size < Sizes.Length; size++)
        {
            TensorPrimitives.Add(Counting(size), begins * Sizes[size].Probability, Counting(size));
        }

        return begins;
    }

    private void Scatter(double moves)
    {
        (nothing, alike) = (nothing + (moves * ToNothing), alike + (moves * ToAlike));

        // A gaze may come to rest on any cell, but a likely one draws it more.
        TensorPrimitives.Add(resting.AsSpan(0, cells), moves * ToRest / 2 / cells, resting);
        TensorPrimitives.MultiplyAdd(prior.AsSpan(0, cells), moves * ToRest / 2, resting.AsSpan(0, cells), resting);
        TensorPrimitives.Add(glancing.AsSpan(0, cells), moves * (1 - ToNothing - ToAlike - ToRest) / cells, glancing);
    }

    /// <summary>Multiplies each state by a flash's likelihood ratio, and makes them sum to 1. Returns what they summed to.</summary>
    private double Observe(int flash, FlashScores whole, FlashScores? early, int? held)
    {
        Span<double> glance = glancing.AsSpan(0, cells), rest = resting.AsSpan(0, cells);
        whole.Energy(flash, hypotheses, energy.AsSpan(0, cells));
        early?.Energy(flash, hypotheses, earlyEnergy.AsSpan(0, cells));
        if (early is not null)
        {
            var ratios = Ratios(flash, whole, early, 1, late: 0);
            TensorPrimitives.Multiply(glance, ratios, glance);
            TensorPrimitives.Multiply(rest, ratios, rest);
        }

        for (int i = 0; i < Sizes.Length; i++)
        {
            var ratios = Ratios(flash, whole, early, Sizes[i].Size, early is null ? 1 : Sizes[i].Late);
            TensorPrimitives.Multiply(Counting(i), ratios, Counting(i));
        }

        for (int size = 0; size < StareSizes.Length && held is { } cell && cell < cells; size++)
        {
            staring[size] *= Ratio(whole, StareSizes[size], hypotheses[flash][cell] * whole.Scores[flash], energy[cell]);
        }

        var overlaps = whole.Overlaps(flash);
        alike *= Ratio(whole, AlikeSize, whole.Scores[flash], (2 * TensorPrimitives.Sum<float>(overlaps)) - overlaps[0]);
        double total = Others() + Counted();
        (away, nothing, alike) = (away / total, nothing / total, alike / total);
        TensorPrimitives.Divide(glance, total, glance);
        TensorPrimitives.Divide(rest, total, rest);
        TensorPrimitives.Divide<double>(staring, total, staring);
        TensorPrimitives.Divide(counting.AsSpan(0, Sizes.Length * cells), total, counting);
        return total;
    }

    /// <summary>For the response late × whole + (1 − late) × early, where the early part is taken to be orthogonal to the rest.</summary>
    private ReadOnlySpan<double> Ratios(int flash, FlashScores whole, FlashScores? early, double size, double late)
    {
        var values = logs.AsSpan(0, cells);
        double scaled = size * whole.Gain, cost = -scaled * scaled / 2 / whole.Variance;
        double score = (late * whole.Scores[flash]) + ((1 - late) * early?.Scores[flash] ?? 0);
        TensorPrimitives.Multiply(hypotheses[flash], (float)(scaled * score / whole.Variance), values);
        TensorPrimitives.MultiplyAdd(energy.AsSpan(0, cells), (float)(cost * late * late), values, values);
        TensorPrimitives.MultiplyAdd(earlyEnergy.AsSpan(0, cells), (float)(cost * (1 - (late * late))), values, values);
        TensorPrimitives.MinNumber(values, MostInOneFlash, values);
        TensorPrimitives.Max(values, -MostInOneFlash, values);
        TensorPrimitives.Exp(values, values);
        TensorPrimitives.ConvertChecked<float, double>(values, factors);
        return factors.AsSpan(0, cells);
    }
}
