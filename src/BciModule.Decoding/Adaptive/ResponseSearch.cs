using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>What the latest trials say by themselves.</summary>
/// <param name="LogEvidence">The log odds that they share a response, against there being none.</param>
/// <param name="Beliefs">For each of them, latest first, as in <see cref="RecentTrial.Belief"/>.</param>
internal sealed record Finding(double LogEvidence, double[][] Beliefs);

/// <summary>
/// Looks for a response in the latest trials without anything that has been learned, so that trials check each other and their labels.
/// A reading gives each trial a symbol. It grows a trial at a time, and is weighted by how well the response that it implies so far
/// predicts the next trial. No trial is ever compared with itself, so on noise the weights sum to 1 on average, and a sum of B or more
/// has a probability of at most 1/B. Keeping only the best readings can only lower that sum.
/// </summary>
internal static class ResponseSearch
{
    public const int MostTrials = 6;

    private const int Readings = 100;
    private const double Absent = 0.1;

    // A person who did not heed one label is likely not to heed the next.
    private const double HeededAfterASlip = 0.3;

    // Sizes that the predicted response may have, in standard deviations for one pass. Each is as likely as the others.
    private static readonly double[] Sizes = [0.4, 0.8, 1.3, 2.1];

    /// <summary>A finding for the latest trial, one for the latest two, and so on.</summary>
    /// <param name="trials">Latest first.</param>
    /// <param name="solver">A solver whose prior has not been fitted to these trials.</param>
    /// <param name="frames">The length of a response.</param>
    /// <param name="variance">See <see cref="ScoreScale.Variance"/>.</param>
    public static IEnumerable<Finding> Run(IReadOnlyList<TrialWork> trials, ResponseSolver solver, int frames, double variance)
    {
        var design = trials.Select(trial => trial.Sums(frames, Even(trial))).Aggregate((total, next) => total.Then(next, 1));
        var solution = solver.Solve(design, refine: false);
        Reading[] readings = [new([], 0, false, new double[solution.Mean.Length], new double[solution.Mean.Length])];
        foreach (var trial in design.Amount > 0 ? trials : [])
        {
            Option[] options = [.. trial.SumsBySymbol(frames).Select(sums => new Option(sums.Amount, solution.Of(sums.Cross)))];
            readings = Extend(readings, trial.Recent, options, variance / design.Amount);
            yield return Summarize(readings, trials);
        }
    }

    private static float[] Even(TrialWork trial) => [.. trial.Recent.Belief.Select(_ => 1f / trial.Recent.Belief.Length)];

    private static Reading[] Extend(Reading[] readings, RecentTrial trial, Option[] options, double varianceOfAmount)
    {
        double[] prior = Labels.Prior(trial.LogPrior, trial.Label);
        double[] afterSlip = trial.Label is { } label ? Labels.Prior(options.Length, label, HeededAfterASlip) : prior;
        var best = new PriorityQueue<(Reading From, int Symbol), double>();
        foreach (var reading in readings)
        {
            double spread = Math.Sqrt(varianceOfAmount * TensorPrimitives.Dot<double>(reading.Response, reading.Predicted));
            Offer(reading, -1, Math.Log(trial.Label is null ? Absent : Absent / 4));
            for (int s = 0; s < options.Length; s++)
            {
                double match = TensorPrimitives.Dot<double>(options[s].Part.Seen, reading.Response) / spread;
                double evidence = double.IsFinite(match) ? LogLikelihood(match, options[s].Amount) : 0;
                Offer(reading, s, Math.Log(1 - Absent) + (reading.HasSlipped ? afterSlip : prior)[s] + evidence);
            }
        }

        return [.. best.UnorderedItems.Select(item => Grow(item.Element.From, item.Element.Symbol, item.Priority))];

        void Offer(Reading from, int symbol, double logWeight)
        {
            best.Enqueue((from, symbol), from.LogWeight + logWeight);
            if (best.Count > Math.Max(Readings, options.Length + 1))
            {
                best.Dequeue();
            }
        }

        Reading Grow(Reading from, int symbol, double logWeight) => new(
            [.. from.Symbols, symbol],
            logWeight,
            from.HasSlipped || (trial.Label is not null && symbol != trial.Label),
            symbol < 0 ? from.Response : Sum(from.Response, options[symbol].Part.Response),
            symbol < 0 ? from.Predicted : Sum(from.Predicted, options[symbol].Part.Predicted));
    }

    private static double LogLikelihood(double match, double amount)
    {
        Span<double> terms = stackalloc double[Sizes.Length];
        for (int i = 0; i < terms.Length; i++)
        {
            terms[i] = Sizes[i] * (match - (Sizes[i] * amount / 2));
        }

        return Posterior.Normalize(terms) - Math.Log(Sizes.Length);
    }

    private static Finding Summarize(Reading[] readings, IReadOnlyList<TrialWork> trials)
    {
        double[] weights = [.. readings.Select(reading => reading.LogWeight)];
        double evidence = Posterior.Normalize(weights);
        double[][] beliefs = [.. trials.Take(readings[0].Symbols.Length).Select(trial => new double[trial.Recent.Belief.Length])];
        foreach (var (reading, weight) in readings.Zip(weights))
        {
            foreach (var (belief, symbol) in beliefs.Zip(reading.Symbols).Where(each => each.Second >= 0))
            {
                belief[symbol] = Math.Min(1, belief[symbol] + weight);
            }
        }

        return new(evidence, beliefs);
    }

    private static double[] Sum(double[] a, double[] b)
    {
        double[] sum = new double[a.Length];
        TensorPrimitives.Add<double>(a, b, sum);
        return sum;
    }

    /// <summary>What a trial would add to a reading if it meant one symbol.</summary>
    private sealed record Option(double Amount, ResponseSolver.Part Part);

    /// <summary>A symbol for each trial so far, or -1 for none, and the sums of their <see cref="ResponseSolver.Part"/>s.</summary>
    private sealed record Reading(int[] Symbols, double LogWeight, bool HasSlipped, double[] Response, double[] Predicted);
}
