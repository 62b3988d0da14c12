using BciModule.Decoding.Adaptive;
using MathNet.Numerics.Statistics;

namespace BciModule.Decoding.Tests.Adaptive;

[Parallelizable(ParallelScope.All)]
internal sealed class AdaptiveLearnerTests
{
    private static readonly double[] Uniform = Posterior.Uniform(36);

    [Test]
    public void ItKnowsNothingUntilTaught()
    {
        var learner = new AdaptiveLearner(new(), Participant.Channels, null);
        Assert.That((learner.CreateScorer(Participant.Capacity), learner.IsTrusted, learner.HintShare),
            Is.EqualTo(((IScorer?)null, false, 1.0)));
        new Participant(1, 1).Teach(learner, 2);
        Assert.That((learner.IsTrusted, learner.HintShare), Is.EqualTo((true, 0.0)));
    }

    [Test]
    public void WithoutLabelsItComesCloserToTheTrueResponseInBoundedMemory()
    {
        var (person, learner) = Taught(1, 1);
        double before = Likeness(learner.Memory);
        for (int i = 0; i < 30; i++)
        {
            var (trial, _) = person.Attend(8);
            learner.Learn(new Lesson(trial, Uniform, Score(learner.CreateScorer(Participant.Capacity)!, trial)));
        }

        Assert.That(Likeness(learner.Memory), Is.GreaterThan(Math.Max(before, 0.93)));
        Assert.That(learner.Memory.Recent.Sum(recent => recent.Trial.Length), Is.LessThanOrEqualTo(8000));
        Assert.That(learner.Memory.IsValid(new(), Participant.Channels));

        static double Likeness(AdaptiveMemory memory) => Correlation.Pearson(
            memory.Response.Select((value, i) => (double)value * memory.Scales[i % Participant.Channels]),
            memory.Response.Select((_, i) => Participant.Response(i / Participant.Channels, i % Participant.Channels)));
    }

    [Test]
    public void ConfidenceIsHonestFromTheFirstFreeLetter([Values(0.7, 1.1)] double amplitude)
    {
        var verdicts = new List<(double Confidence, bool IsRight)>();
        foreach (var (person, learner) in Enumerable.Range(1, 12).Select(seed => Taught(seed, amplitude)))
        {
            var scorer = learner.CreateScorer(Participant.Capacity)!;
            foreach (var (trial, symbol) in Enumerable.Range(0, 100).Select(i => person.Attend(2 + (i % 8))))
            {
                double[] posterior = new double[36];
                Posterior.Compute(Uniform, Score(scorer, trial), posterior);
                verdicts.Add((posterior.Max(), posterior[symbol] == posterior.Max()));
            }
        }

        foreach (var band in verdicts.GroupBy(verdict => verdict.Confidence switch { < 0.5 => 0, < 0.9 => 1, _ => 2 }))
        {
            double stated = band.Average(verdict => verdict.Confidence), standardError = Math.Sqrt(stated * (1 - stated) / band.Count());
            Assert.That(band.Average(verdict => verdict.IsRight ? 1 : 0), Is.EqualTo(stated).Within(0.03 + (2 * standardError)));
        }
    }

    [Test]
    public void FollowingATrialAsItGrowsChangesNoScoreAndAllocatesNothing()
    {
        var (person, learner) = Taught(2, 1);
        var (trial, _) = person.Attend(3);
        var scorer = learner.CreateScorer(Participant.Capacity)!;
        double[] expected = Score(scorer, trial), scores = new double[36];
        Grow();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Grow();
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        Assert.That(scores, Is.EqualTo(expected));

        void Grow()
        {
            scorer.Restart();
            for (int length = 17; length <= trial.Length; length++)
            {
                var part = trial with
                {
                    Frames = trial.Frames[..(length * trial.Channels)],
                    Flashes =
                    trial.Flashes[..Math.Min(36, (length - 11) / 6)]
                };
                scorer.Follow(part);
                if (length % 50 == 0 || length == trial.Length)
                {
                    scorer.Score(part, scores);
                }
            }
        }
    }

    [Test]
    public void AnArtefactAtTheStartCostsOnlyItsOwnFlashes()
    {
        var (person, learner) = Taught(6, 1.5);
        var (trial, symbol) = person.Attend(10);
        float[] moved =
            [.. trial.Frames.ToArray().Select((value, i) => i < 80 * trial.Channels ? value + (40 * MathF.Sin(i / 40f)) : value)];
        var scorer = learner.CreateScorer(Participant.Capacity)!;
        Assert.That(Score(scorer, trial with { Frames = moved })[symbol], Is.GreaterThan(0.7 * Score(scorer, trial)[symbol]));
    }

    [Test]
    public void TheOrderOfTheChannelsAndTheirGainsDoNotMatter()
    {
        var person = new Participant(3, 1);
        var trials = new[] { person.Attend(15), person.Attend(15), person.Attend(4) };
        Assert.That(Decode(frame => [1e3f * frame[2], frame[0], -frame[3], 1e-3f * frame[1]]),
            Is.EqualTo(Decode(frame => frame)).Within(0.02));

        double[] Decode(Func<float[], float[]> change)
        {
            Trial[] changed =
                [.. trials.Select(t =>
                    t.Trial with { Frames = t.Trial.Frames.ToArray().Chunk(Participant.Channels).SelectMany(change).ToArray() })];
            var learner = new AdaptiveLearner(new(), Participant.Channels, null);
            learner.Learn(new Lesson(changed[0], Uniform, Uniform) { Label = trials[0].Symbol });
            learner.Learn(new Lesson(changed[1], Uniform, Uniform) { Label = trials[1].Symbol });
            return Score(learner.CreateScorer(Participant.Capacity)!, changed[2]);
        }
    }

    [Test]
    public void OnNoiseFewerThanOneAttemptInTenTypes()
    {
        var (person, learner) = Taught(4, 1);
        var (scorer, rule) = (learner.CreateScorer(Participant.Capacity)!, new StoppingRule(0.9, 15));
        person.Amplitude = 0;
        int typed = Enumerable.Range(0, 100).Select(_ => person.Attend(15).Trial).Count(trial => Enumerable.Range(1, 15).Any(pass =>
        {
            double[] posterior = new double[36];
            var part =
                trial with { Frames = trial.Frames[..((15 + (72 * pass)) * trial.Channels)], Flashes = trial.Flashes[..(12 * pass)] };
            double odds = Posterior.Compute(Uniform, Score(scorer, part), posterior);
            return rule.Decide(pass, posterior.Max(), odds) == Decision.Select;
        }));
        Assert.That(typed, Is.LessThan(10));
    }

    [Test]
    public void TheMatchedFilterEqualsTheLikelihoodWrittenOut([Values(0, 0.4)] double latency)
    {
        var (trial, _) = new Participant(5, 1).Attend(2);
        trial = trial with { Frames = trial.Frames[..^(33 * trial.Channels)] };
        float[] lags = new float[NoiseModel.LagValues(trial.Channels)];
        NoiseModel.AddLags(lags, trial.Frames.Span, trial.Channels, 1f / trial.Length);
        var noise = new NoiseModel(lags, trial.Channels);
        float[] response = [.. Enumerable.Range(0, 100).Select(i => (float)Participant.Response(i / 4, i % 4))];

        // A signal this small gives every frame the same weight, so the shortcuts are exact.
        float[] signal = [.. trial.Frames.ToArray().Select(value => value * 1e-3f)];
        var stream = new WhiteStream(noise, trial.Length);
        signal.CopyTo(stream.Next(trial.Length));
        stream.Advance(trial.Length, []);
        var hypotheses = new Hypotheses(TrialCapacity.Of(trial));
        hypotheses.Follow(trial);
        var evidence =
            new MatchedFilter(TrialCapacity.Of(trial)).Run(new Template(noise, response), stream, trial.Flashes.Span, hypotheses, latency);

        float[] white = noise.WhitenShape(signal)[..signal.Length];
        for (int symbol = 0; symbol < 36; symbol++)
        {
            float[] predicted = new float[signal.Length + 200];
            for (int i = 0; i < trial.Flashes.Length * response.Length; i++)
            {
                int flash = i / response.Length, at = ((int)trial.Flashes.Span[flash].Time * 4) + (i % response.Length);
                predicted[at] += (float)(1 - latency) * hypotheses[flash][symbol] * response[i % response.Length];
                predicted[at + 4] += (float)latency * hypotheses[flash][symbol] * response[i % response.Length];
            }

            float[] shape = noise.WhitenShape(predicted)[..signal.Length];
            Assert.That(evidence.Match[symbol] / stream.Weights[0], Is.EqualTo(shape.Zip(white, (a, b) => a * b).Sum()).Within(1e-6));
            Assert.That(evidence.Energy[symbol] / stream.Weights[0], Is.EqualTo(shape.Sum(value => value * value)).Within(0.1).Percent);
        }
    }

    private static (Participant, AdaptiveLearner) Taught(int seed, double amplitude)
    {
        var (person, learner) = (new Participant(seed, amplitude), new AdaptiveLearner(new(), Participant.Channels, null));
        person.Teach(learner, 2);
        return (person, learner);
    }

    private static double[] Score(IScorer scorer, Trial trial)
    {
        double[] scores = new double[36];
        scorer.Restart();
        scorer.Score(trial, scores);
        return scores;
    }
}
