using BciModule.Decoding.Paper;
using BciModule.Decoding.Stepwise;
using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Tests.Stepwise;

public sealed class StepwiseLearnerTests
{
    private const int Channels = 3, Gap = 5;

    private static readonly Layout Matrix = new(6, 6);

    [Test]
    public void StatedConfidenceIsTheShareThatIsRight()
    {
        var random = new Random(1);
        var scorer = Calibrated(random, size: 1).CreateScorer(new(1000, 120, 36))!;
        double[] evidence = new double[36], posterior = new double[36];
        (double Stated, double Right) sum = default;
        for (int i = 0; i < 400; i++)
        {
            scorer.Score(Spell(random, i % 36, passes: 3, size: 1), evidence);
            Posterior.Compute(Posterior.Uniform(36), evidence, posterior);
            sum = (sum.Stated + posterior.Max(), sum.Right + (posterior[i % 36] == posterior.Max() ? 1 : 0));
        }

        Assert.That(sum.Right / 400, Is.InRange(0.4, 0.95));
        Assert.That(sum.Stated / 400, Is.EqualTo(sum.Right / 400).Within(0.06));
    }

    [Test]
    public void WeightsThatWereFittedToNoiseAreNotTrusted([Range(1, 3)] int seed)
    {
        Assert.That(Calibrated(new(seed), size: 0).IsTrusted, Is.False);
        Assert.That(Calibrated(new(seed), size: 1).IsTrusted, Is.True);
    }

    [Test]
    public void UnlabelledTrialsChangeNoScoreAndScoringAllocatesNothing()
    {
        var random = new Random(1);
        var (learner, trial) = (Calibrated(random, size: 1), Spell(random, 7, passes: 3, size: 1));
        double[] before = new double[36], after = new double[36];
        learner.CreateScorer(TrialCapacity.Of(trial))!.Score(trial, before);
        learner.Learn(new(trial, Posterior.Uniform(36), before));
        var scorer = learner.CreateScorer(TrialCapacity.Of(trial))!;
        long allocated = GC.GetAllocatedBytesForCurrentThread();
        scorer.Score(trial, after);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - allocated, Is.Zero);
        Assert.That(after, Is.EqualTo(before));
    }

    private static StepwiseLearner Calibrated(Random random, double size) => new(
        new(), [.. Enumerable.Range(0, 8).Select(i => new LabelledTrial(Spell(random, 5 * i, passes: 10, size), 5 * i))], proof: 0);

    // White noise of variance 1, with a step on the first channel from 310 to 400 ms after each target.
    private static Trial Spell(Random random, int symbol, int passes, double size)
    {
        Flash[] flashes = [.. Enumerable.Range(0, passes).SelectMany(_ => Enumerable.Range(1, 12).OrderBy(_ => random.Next()))
            .Select((code, i) => new Flash(i * Gap, code))];
        float[] frames =
            [.. Normal.Samples(random, 0, 1).Take(((flashes.Length * Gap) + Trial.FrameRate) * Channels).Select(x => (float)x)];
        foreach (int frame in flashes.Where(flash => Matrix.Lights(flash, symbol))
            .SelectMany(lit => Enumerable.Range((int)lit.Time + 10, 3)))
        {
            frames[frame * Channels] += (float)size;
        }

        return new(Matrix, Channels, frames, flashes);
    }
}
