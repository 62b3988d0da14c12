using System.Text.Json;
using BciModule.Decoding.Paper;
using MathNet.Numerics.LinearAlgebra;
using static BciModule.Decoding.Tests.Paper.PlantedSource;

namespace BciModule.Decoding.Tests.Paper;

public sealed class PaperLearnerTests
{
    private static readonly Dictionary<string, Func<float[], int, float>> Faults = new()
    {
        ["none"] = (frame, c) => frame[c],
        ["missing"] = (frame, c) => c == 2 ? float.NaN : frame[c],
        ["zero"] = (frame, c) => c == 2 ? 0 : frame[c],
        ["duplicated"] = (frame, c) => frame[c == 2 ? 0 : c],
        ["common average"] = (frame, c) => frame[c] - frame.Average(),
        ["spikes"] = (frame, c) => frame[1] > 9 && c == 0 ? 1e12f : frame[c],
    };

    [Test]
    public void SpellsAfterTwoLabels([Values("none", "missing", "zero", "duplicated", "common average", "spikes")] string fault)
    {
        var source = new PlantedSource();
        Assert.That(Spell(() => Altered(source.Next(), Faults[fault]), 8), Is.EqualTo(8));
    }

    [TestCase(1, 6, 6)]
    [TestCase(64, 6, 6)]
    [TestCase(6, 8, 9)]
    [TestCase(6, 1, 5)]
    [TestCase(6, 0, 7)]
    public void SpellsWithAnyChannelsAndLayout(int channels, int rows, int columns)
    {
        var source = new PlantedSource(channels) { Layout = new(rows, columns) };
        Assert.That(Spell(() => source.Next(15, amplitude: 1.5), 5), Is.EqualTo(5));
    }

    [TestCase(1e-6f)]
    [TestCase(1e6f)]
    public void ScoresDoNotDependOnTheScale(float scale) => Assert.That(ScoresAt(scale), Is.EqualTo(ScoresAt(1)).Within(1e-3));

    [Test]
    public void RefitsWithoutAChannelThatIsLostAndWithItWhenItReturns()
    {
        var source = new PlantedSource();
        var learner = Taught(() => source.Next());
        learner.Learn(Unlabelled(Altered(source.Next(), Faults["missing"]).Trial));
        Assert.That(learner.Memory.Model!.Projection.Channels, Is.EqualTo(new[] { 0, 1, 3, 4, 5 }));
        learner.Learn(Unlabelled(source.Next().Trial));
        Assert.That(learner.Memory.Model!.Projection.Channels, Has.Length.EqualTo(6));
    }

    [TestCase(float.NaN)]
    [TestCase(0)]
    public void ADeadSignalGivesNoModel(float value)
    {
        var source = new PlantedSource();
        var learner = Taught(() => Altered(source.Next(), (_, _) => value));
        Assert.That(
            (learner.CreateScorer(new(10, 10, 36)), learner.IsTrusted, learner.HintShare), Is.EqualTo(((IScorer?)null, false, 1.0)));
    }

    [Test]
    public void UpdatesEveryTwoSequencesAndCarriesAnOddOneOver()
    {
        var source = new PlantedSource();
        var learner = Taught(() => source.Next());
        List<int> flashes = [];
        learner.Learn(Unlabelled(source.Next(5).Trial), (_, used) => flashes.Add(used));
        learner.Learn(Unlabelled(source.Next(3).Trial), (_, used) => flashes.Add(used));
        Assert.That(flashes, Is.EqualTo(new[] { 24, 48, 12, 36 }));
    }

    [Test]
    public void WithoutCalibrationThePosteriorIsThePapersProductOfFlashLikelihoods()
    {
        var source = new PlantedSource();
        var learner = Taught(() => source.Next(), new() { Calibrates = false });
        var (model, trial) = (learner.Memory.Model!, source.Next(2).Trial);
        var ratio = model.Mixture.CreateDiscriminant();
        double[] expected =
        [
            .. Enumerable.Range(0, 36).Select(symbol =>
                model.Projection.Epochs(trial).Where(epoch => trial.Layout.Lights(epoch.Flash.Code, symbol))
                    .Sum(epoch => ratio.LogRatio(epoch.Features))),
        ];
        double[] scores = Score(learner, trial);
        Assert.That(scores.Select(score => score - scores[0]), Is.EqualTo(expected.Select(score => score - expected[0])).Within(1e-8));
    }

    [Test]
    public void AnUnfinishedEpochIsScoredByTheMarginalOfItsPoints([Values(1, 12, 24)] int points)
    {
        var source = new PlantedSource();
        var learner = Taught(() => source.Next(), new() { Calibrates = false });
        var (projection, mixture, _) = learner.Memory.Model!;
        var whole = source.Next(1).Trial with { Flashes = new Flash[] { new(16, 1) } };

        int size = 2 * points;
        var sigma = Matrix<double>.Build.DenseOfRowMajor(50, 50, mixture.Covariance).SubMatrix(0, size, 0, size);
        var (target, other) = (CreateVector.Dense(mixture.Target[..size]), CreateVector.Dense(mixture.NonTarget[..size]));
        var epoch = CreateVector.Dense(projection.Epochs(whole).Single().Features[..size]);
        double Distance(Vector<double> mean) => (epoch - mean) * sigma.Solve(epoch - mean);

        Assert.That(
            Score(learner, whole with { Frames = whole.Frames[..((16 + points) * whole.Channels)] })[0],
            Is.EqualTo((Distance((target + (5 * other)) / 6) - Distance(target)) / 2).Within(1e-9));
    }

    [Test]
    public void FollowingAllocatesNothingAndChangesNoScore()
    {
        var source = new PlantedSource();
        var learner = Taught(() => source.Next());
        var trial = source.Next(3).Trial;
        var scorer = learner.CreateScorer(TrialCapacity.Of(trial))!;
        double[] scores = new double[36], expected = Score(learner, trial);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int frames = 0, flashes = 0; frames <= trial.Length; frames++)
        {
            flashes += flashes < trial.Flashes.Length && trial.Flashes.Span[flashes].Time < frames ? 1 : 0;
            scorer.Score(trial with { Frames = trial.Frames[..(frames * trial.Channels)], Flashes = trial.Flashes[..flashes] }, scores);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Assert.That(scores, Is.EqualTo(expected));
    }

    [Test]
    public void NoiseTypesLittleAndWhatWasLearnedSurvives()
    {
        var source = new PlantedSource();
        var learner = Taught(() => source.Next(15));
        var rule = new StoppingRule(0.9, 15);
        double[] posterior = new double[36];
        int typed = 0;
        for (int attempt = 0; attempt < 40; attempt++)
        {
            var noise = source.Next(15, amplitude: 0).Trial;
            typed += Enumerable.Range(1, 15).Any(passes =>
            {
                double odds = Posterior.Compute(
                    Posterior.Uniform(36), Score(learner, noise with { Flashes = noise.Flashes[..(12 * passes)] }), posterior);
                return rule.Decide(passes, posterior.Max(), odds) == Decision.Select;
            }) ? 1 : 0;
            learner.Learn(Unlabelled(noise));
        }

        Assert.That(typed, Is.LessThan(4));
        Assert.That(Enumerable.Range(0, 8).Select(_ => source.Next())
            .Select(each => Best(learner, each.Trial) == each.Label), Has.All.True);
    }

    [Test]
    public void SureHintsStandInForLabelsAndUnsureOnesDoNot()
    {
        var source = new PlantedSource();
        var learner = new PaperLearner(new(), 6, null);
        foreach (double evidence in new[] { 2.0, 10, 10, 10 })
        {
            var (trial, label) = source.Next();
            learner.Learn(Unlabelled(trial) with { Hint = [.. Enumerable.Range(0, 36).Select(symbol => symbol == label ? evidence : 0)] });
        }

        var test = source.Next();
        Assert.That((learner.Memory.Labelled.Length, learner.IsTrusted, Best(learner, test.Trial)), Is.EqualTo((2, true, test.Label)));
    }

    [Test]
    public void KeepsABoundedNumberOfLabelledTrials()
    {
        var source = new PlantedSource(2);
        Assert.That(Taught(() => source.Next(1), labels: 23).Memory.Labelled, Has.Length.EqualTo(20));
    }

    [Test]
    public void MemorySurvivesJsonAndDamageIsNoticed()
    {
        var source = new PlantedSource();
        var learner = Taught(() => source.Next());
        learner.Learn(Unlabelled(source.Next(3).Trial));
        var memory = JsonSerializer.Deserialize<PaperMemory>(JsonSerializer.Serialize(learner.Memory))!;
        var (model, trial) = (memory.Model!, source.Next().Trial);

        Assert.That(memory.IsValid(6));
        Assert.That(Score(new(new(), 6, memory), trial), Is.EqualTo(Score(learner, trial)));
        Assert.That(new PaperLearner(new() { Components = 3 }, 6, memory).Memory.Model!.Mixture.Target, Has.Length.EqualTo(75));
        PaperMemory[] damaged =
        [
            memory with { Labelled = null! },
            memory with { Labelled = [memory.Labelled[0] with { Label = 36 }] },
            memory with { Waiting = [[1]] },
            memory with { Model = model with { Mixture = model.Mixture with { Covariance = new double[2500] } } },
            memory with { Model = model with { Projection = model.Projection with { Channels = [0, 1, 2, 3, 4, 6] } } },
            memory with { Model = model with { Calibration = new(double.NaN, 1, 1, 1) } },
        ];
        Assert.That(damaged.Select(each => each.IsValid(6)).Append(memory.IsValid(5)), Has.All.False);
    }

    private static PaperLearner Taught(Func<LabelledTrial> next, PaperOptions? options = null, int labels = 2)
    {
        LabelledTrial[] trials = [.. Enumerable.Range(0, labels).Select(_ => next())];
        var learner = new PaperLearner(options ?? new(), trials[0].Trial.Channels, null);
        Array.ForEach(trials, each => learner.Learn(Unlabelled(each.Trial) with { Label = each.Label }));
        return learner;
    }

    private static int Spell(Func<LabelledTrial> next, int characters)
    {
        var learner = Taught(next);
        return Enumerable.Range(0, characters).Count(_ =>
        {
            var (trial, label) = next();
            bool isRight = Best(learner, trial) == label;
            learner.Learn(Unlabelled(trial));
            return isRight;
        });
    }

    private static double[] ScoresAt(float scale)
    {
        var source = new PlantedSource();
        var learner = Taught(Next);
        learner.Learn(Unlabelled(Next().Trial));
        return Score(learner, Next().Trial);

        LabelledTrial Next() => Altered(source.Next(), (frame, c) => scale * frame[c]);
    }

    private static int Best(PaperLearner learner, Trial trial) => Score(learner, trial).Index().MaxBy(score => score.Item).Index;

    private static double[] Score(PaperLearner learner, Trial trial)
    {
        double[] scores = new double[trial.Layout.Symbols];
        learner.CreateScorer(TrialCapacity.Of(trial))!.Score(trial, scores);
        Assert.That(scores.All(double.IsFinite));
        return scores;
    }
}
