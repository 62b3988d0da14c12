using BciModule.Decoding.SelfPaced;
using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Tests.SelfPaced;

/// <summary>Scores made by hand: 16 cells flash in random threes, and a response's early and late parts each have d′ = 2.5.</summary>
internal sealed class HiddenStartTests
{
    private const int Cells = 16, Wanted = 5;
    private const float Half = 6.25f;

    [Test]
    public void TimeSpentReadingCountsAgainstNoKeyAndTheStartIsFound([Values(0, 40, 150)] int start)
    {
        var rounds = Enumerable.Range(1, 9).Select(seed => Weigh(seed, start + 100, flash => flash < start ? (0, 0) : (1, 1))).ToList();
        var missed = rounds.Select(round => Math.Abs(round.Targets.Count(f => f >= round.First) - round.Targets.Count(f => f >= start)));
        Assert.That(rounds.Select(round => round.Probability), Is.All.GreaterThan(0.95));
        Assert.That(missed.Order().ElementAt(4), Is.AtMost(1), "the median error, in flashes of the wanted cell");
    }

    [Test]
    public void AGazeAtRestIsNotCounting([Range(1, 5)] int seed) =>
        Assert.That(Weigh(seed, 300, _ => (1, 0)).Probability, Is.LessThan(0.3));

    [Test]
    public void AWeakResponseToTheKeyThatHasJustDeletedIsAStare([Range(1, 5)] int seed)
    {
        Assert.That(Weigh(seed, 400, _ => (0.35, 0.35), new(null, Wanted, 0.5)).Probability, Is.LessThan(0.5));
        Assert.That(Weigh(seed, 400, _ => (1, 1), new(null, Wanted, 0.5)).Probability, Is.GreaterThan(0.99));
    }

    [Test]
    public void TimeAloneNeverMakesCountingProbableEnoughToSelect()
    {
        var (trial, scores) = (new Trial(new(4, 4), 1, default, Flashes(new(1), 400)), new FlashScores(400));
        Enumerable.Range(0, 400).ToList().ForEach(_ => scores.Add(0)[0] = 0);
        double[] evidence = new double[Cells], prior = Posterior.Uniform(Cells);
        new HiddenStart(new(1, 400, Cells)).Weigh(trial, (scores, null), prior, Pace.Unknown, default, evidence);
        Assert.That(Posterior.Compute(prior, evidence, new double[Cells]), Is.InRange(0, Math.Log(0.85 / 0.15)));
    }

    [Test]
    public void APaceIsOneDistributionHoweverItIsCutUpAndFollowsThePerson()
    {
        var pace = Enumerable.Range(0, 500).Aggregate(Pace.Unknown, (known, _) => known.After(2.5));
        double waiting = Enumerable.Range(0, 200)
            .Aggregate(1 - pace.Starts(-1, 0), (left, i) => left * (1 - pace.Starts(i / 8.0, (i + 1) / 8.0)));
        Assert.That(waiting, Is.EqualTo(1 - pace.Starts(-1, 25)).Within(1e-9));
        Assert.That((pace.IsValid, pace.Starts(-1, 2) < 0.1, pace.Starts(-1, 3) > 0.9), Is.EqualTo((true, true, true)));
    }

    private static Flash[] Flashes(Random random, int count) => [.. Enumerable.Range(0, count)
        .Select(f => new Flash(4.0 * f, CellSet.Of([.. Enumerable.Range(0, Cells).OrderBy(_ => random.Next()).Take(3)])))];

    private static (double Probability, int First, int[] Targets) Weigh(
        int seed, int count, Func<int, (double Early, double Late)> sizes, RoundStart start = default)
    {
        var random = new Random(seed);
        var (flashes, whole, early) = (Flashes(random, count), new FlashScores(count), new FlashScores(count));
        foreach (var (f, flash) in flashes.Index())
        {
            var size = flash.Cells.Contains(Wanted) ? sizes(f) : default;
            float first = (float)Normal.Sample(random, 0.75 * size.Early * Half, Math.Sqrt(Half));
            early.Add(first)[0] = Half;
            whole.Add(first + (float)Normal.Sample(random, 0.75 * size.Late * Half, Math.Sqrt(Half)))[0] = 2 * Half;
        }

        double[] evidence = new double[Cells], posterior = new double[Cells], prior = Posterior.Uniform(Cells);
        var model = new HiddenStart(new(1, count, Cells));
        model.Weigh(new(new(4, 4), 1, default, flashes), (whole, early), prior, Pace.Unknown, start, evidence);
        double counting = Attention.Even.Given(Posterior.Compute(prior, evidence, posterior));
        int[] targets = [.. Enumerable.Range(0, count).Where(f => flashes[f].Cells.Contains(Wanted))];
        return (counting * posterior[Wanted], model.FirstCounted(whole, Wanted), targets);
    }
}
