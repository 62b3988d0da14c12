using BciModule.Studies.Scores;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace BciModule.Studies.Scoring;

/// <summary>A mean difference, with its 95% interval: mean ± t(0.975, n − 1) s / √n. One pair gives no interval.</summary>
internal sealed record Estimate(double Difference, double Low, double High)
{
    public static Estimate Of(IEnumerable<double> differences)
    {
        double[] known = [.. differences.Where(double.IsFinite)];
        double mean = Score.Mean(known);
        double half = known.Length < 2
            ? double.NaN
            : StudentT.InvCDF(0, 1, known.Length - 1, 0.975) * known.StandardDeviation() / Math.Sqrt(known.Length);
        return new(mean, mean - half, mean + half);
    }

    public override string ToString() => !double.IsFinite(Difference) ? "-"
        : $"{Difference:+0.0;-0.0;0.0}{(double.IsFinite(Low) ? $" ({Low:0.0} to {High:0.0})" : "")}";
}

/// <summary>How one arm did against another.</summary>
/// <param name="Arm">The one whose scores come first in each difference.</param>
/// <param name="Baseline">The one whose scores are taken from them.</param>
/// <param name="PairedBy">What a pair is of: <c>people</c>, or for a single person <c>days</c> or <c>runs</c>.</param>
/// <param name="Pairs">The two scores of each.</param>
internal sealed record PairedDifference(Arm Arm, Arm Baseline, string PairedBy, IReadOnlyList<(Score Arm, Score Baseline)> Pairs)
{
    /// <summary>The headings of <see cref="Row"/>.</summary>
    public static string[] Headings { get; } =
        ["Condition", "Minus", "Pairs", "Characters a minute", "Utility (bit/min)", "ITR (bit/min)", "Accuracy (points)", "Sequences"];

    public string[] Row =>
    [
        Arm.Name, Baseline.Name, Pairs.Count == 1 ? "1" : $"{Pairs.Count} {PairedBy}", $"{In(score => score.CharactersPerMinute)}",
        $"{In(score => score.Utility)}", $"{In(score => score.BitsPerMinute)}", $"{In(score => 100 * score.Accuracy)}",
        $"{In(score => score.Sequences)}",
    ];

    /// <summary>Pairs by the largest unit of which there are several. Null if nobody has both arms.</summary>
    public static PairedDifference? Of(IReadOnlyList<LivePerson> people, Arm arm, Arm baseline)
    {
        var byPerson = people.SelectMany(person => Pair(person, (_, _) => "")).ToArray();
        if (byPerson.Length != 1)
        {
            return byPerson.Length == 0 ? null : new(arm, baseline, "people", byPerson);
        }

        var only = people.Single(person => Pair(person, (_, _) => "").Any());
        return Pair(only, (run, _) => run.Day).ToArray() is { Length: > 1 } byDay ? new(arm, baseline, "days", byDay)
            : Pair(only, (_, place) => $"{place}").ToArray() is { Length: > 1 } byRun ? new(arm, baseline, "runs", byRun)
            : new(arm, baseline, "people", byPerson);

        IEnumerable<(Score, Score)> Pair(LivePerson person, Func<LiveRun, int, string> unit)
        {
            return Units(arm).Join(Units(baseline), one => one.Key, other => other.Key,
                (one, other) => (person.ResultOf(one).Score, person.ResultOf(other).Score));

            IEnumerable<IGrouping<string, LiveRun>> Units(Arm of) => person.Runs.Where(run => run.IsCounted && run.Arm == of).Index()
                .GroupBy(each => unit(each.Item, each.Index), each => each.Item);
        }
    }

    public Estimate In(Func<Score, double> measure) => Estimate.Of(Pairs.Select(pair => measure(pair.Arm) - measure(pair.Baseline)));
}
