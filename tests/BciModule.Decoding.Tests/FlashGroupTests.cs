using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Paper;
using BciModule.Decoding.Tests.Adaptive;
using CsCheck;

namespace BciModule.Decoding.Tests;

[Parallelizable(ParallelScope.All)]
internal sealed class FlashGroupTests
{
    [Test]
    public void ACellSetBehavesAsASortedSet() => Gen.Int[0, Layout.MostSymbols - 1].Array[0, 40].Sample(
        cells =>
        {
            var (set, reference) = (CellSet.Of(cells), new SortedSet<int>(cells));
            Assert.That(set.ToArray(), Is.EqualTo(reference));
            Assert.That((set.Count, set.IsEmpty, set), Is.EqualTo((reference.Count, cells.Length == 0, CellSet.Of([.. reference]))));
            Assert.That(Enumerable.Range(-1, Layout.MostSymbols + 2).Where(set.Contains), Is.EqualTo(reference));
        },
        seed: "0000000000001");

    [Test]
    public void RowsAndColumnsGivenAsGroupsScoreAsTheyDoByCode([Values("adaptive", "paper", "swLDA")] string decoder) =>
        Gen.Select(Gen.Int[1, 1000], Gen.Int[1, 11], Gen.Int[1, 6]).Sample(
            (seed, rows, passes) =>
            {
                // Any matrix of twelve codes will do, since the scores need only be equal.
                var person = new Participant(seed, 1);
                Trial[] byCode =
                    [.. new[] { 6, 6, passes, passes }.Select(n => person.Attend(n).Trial with { Layout = new(rows, 12 - rows) })];
                Assert.That(Scores(decoder, [.. byCode.Select(AsGroups)]), Is.EqualTo(Scores(decoder, byCode)).And.Some.Not.Zero);
            },
            seed: "0000000000001",
            iter: 4,
            threads: 1);

    private static Trial AsGroups(Trial trial)
    {
        var (rows, columns) = trial.Layout;
        return trial with { Flashes = Array.ConvertAll(trial.Flashes.ToArray(), flash => new Flash(flash.Time, Cells(flash.Code))) };

        CellSet Cells(int code) =>
            CellSet.Of([.. Enumerable.Range(0, rows * columns)
                .Where(cell => cell / columns == code - 1 || cell % columns == code - rows - 1)]);
    }

    // Two labelled trials and a free one teach, and the last is scored.
    private static double[] Scores(string decoder, Trial[] trials)
    {
        var last = trials[^1];
        double[] scores = new double[last.Layout.Symbols];
        if (decoder == "swLDA")
        {
            new LinearScores(TrialCapacity.Of(last)).LogLikelihood(last, last.Frames.Span[^last.Flashes.Length..], asSums: false, scores);
            return scores;
        }

        ILearner learner = decoder == "paper"
            ? new PaperLearner(new(), Participant.Channels, null)
            : new AdaptiveLearner(new(), Participant.Channels, null);
        foreach (var (i, trial) in trials[..^1].Index())
        {
            learner.Learn(new Lesson(trial, Posterior.Uniform(scores.Length), new double[scores.Length]) { Label = i < 2 ? i : null });
        }

        var scorer = learner.CreateScorer(TrialCapacity.Of(last))!;
        scorer.Restart();
        scorer.Score(last, scores);
        return scores;
    }
}
