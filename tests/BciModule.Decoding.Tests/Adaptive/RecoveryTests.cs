using BciModule.Decoding.Adaptive;

namespace BciModule.Decoding.Tests.Adaptive;

[Parallelizable(ParallelScope.All)]
internal sealed class RecoveryTests
{
    [Test]
    public void WrongLabelsAreOverruledAndItIsReadyOnlyOnceItHasDecodedANewTrial([Range(1, 4)] int seed)
    {
        var (person, learner) = (new Participant(seed, 1.5), Fresh());
        for (int i = 0; i < 2; i++)
        {
            var (trial, symbol) = person.Attend(15);
            Show(learner, trial, label: (symbol + 14) % 36);
        }

        Assert.That(learner.IsTrusted, Is.False);
        Assert.That(Spell(learner, person, 4).Skip(1), Is.All.True);
        Assert.That((learner.IsTrusted, learner.Restarts), Is.EqualTo((true, 1)));
    }

    // Here an early response to one cell looks like a usual response to the cell that always flashes before it.
    [Test]
    public void RightLabelsStandWhenTheFlashesComeInAFixedOrder([Range(1, 4)] int seed, [Values(3, 12)] double amplitude)
    {
        var (person, learner) = (new Participant(seed, amplitude) { IsInFixedOrder = true, Early = 9 }, Fresh());
        person.Teach(learner, 2);
        Assert.That(Spell(learner, person, 4), Is.All.True);
        Assert.That((learner.IsTrusted, learner.Restarts), Is.EqualTo((true, 0)));
    }

    [Test]
    public void OneWrongLabelAmongGoodOnesTeachesTheSymbolThatWasAttended()
    {
        var (person, learner) = (new Participant(1, 1.5), Fresh());
        person.Teach(learner, 3);
        var (trial, symbol) = person.Attend(15);
        Show(learner, trial, label: (symbol + 14) % 36);
        Assert.That(learner.Memory.Recent[^1].Belief[symbol], Is.GreaterThan(0.9));
    }

    [Test]
    public void WhatDoesNotFitTodayIsOutgrown([Range(1, 3)] int seed)
    {
        var (person, learner) = (new Participant(seed, 1.5), Fresh());
        person.Teach(learner, 10);
        person.Amplitude = -1.5;
        Assert.That(Spell(learner, person, 7).Skip(4), Is.All.True);
    }

    [Test]
    public void WhatHasWorkedIsTakenUpAgainAsSoonAsItFits([Range(1, 3)] int seed)
    {
        var (person, learner) = (new Participant(seed, 1.5), Fresh());
        person.Teach(learner, 10);
        person.Amplitude = -1.5;
        Spell(learner, person, 5);
        double known = learner.Memory.Former!.Amount;
        person.Amplitude = 1.5;
        Assert.That(Spell(learner, person, 4).Skip(2), Is.All.True);
        Assert.That((learner.IsTrusted, learner.Memory.Archive.Amount >= 0.8 * known), Is.EqualTo((true, true)));
    }

    [Test]
    public void WhereACalibrationCanBeAskedForOnlyLabelsOverturnWhatHasWorked()
    {
        var (person, learner) = (new Participant(1, 1.5), new AdaptiveLearner(new() { CanAsk = true }, Participant.Channels, null));
        person.Teach(learner, 10);
        var before = learner.Memory;
        person.Amplitude = -1.5;
        learner.Watch(person.Attend(15).Trial, Posterior.Uniform(36));
        Assert.That(learner.Memory, Is.SameAs(before));
        Spell(learner, person, 3);
        Assert.That(learner.Restarts, Is.Zero);
        person.Teach(learner, 3);
        Assert.That(learner.Restarts, Is.EqualTo(1));
    }

    [Test]
    public void ALongRestCostsNothingThatWasLearned()
    {
        var (person, learner) = (new Participant(1, 1.2), Fresh());
        person.Teach(learner, 3);
        person.Amplitude = 0;
        for (int i = 0; i < 15; i++)
        {
            Show(learner, person.Attend(15).Trial, label: null);
        }

        person.Amplitude = 1.2;
        Assert.That((learner.Restarts, learner.Memory.IsValid(new(), Participant.Channels)), Is.EqualTo((0, true)));
        Assert.That(Spell(learner, person, 3), Is.All.True);
    }

    [Test]
    public void ARestStraightAfterTheCalibrationDoesNotUndoIt([Range(1, 4)] int seed)
    {
        var (person, learner) = (new Participant(seed, 1.5), Fresh());
        person.Teach(learner, 2);
        person.Amplitude = 0;
        for (int i = 0; i < 12; i++)
        {
            Show(learner, person.Attend(15).Trial, label: null);
        }

        Assert.That((learner.IsTrusted, learner.Restarts), Is.EqualTo((true, 0)));
    }

    // Odds of 20 to 1 are reached by chance once in 20 at most.
    [Test]
    public void LabelsWithoutAResponseHardlyEverMakeItReady() => Assert.That(
        Enumerable.Range(1, 40).Count(seed =>
        {
            var (person, learner) = (new Participant(seed, 0), Fresh());
            Show(learner, person.Attend(15).Trial, label: 6);
            Show(learner, person.Attend(15).Trial, label: 14);
            return learner.IsTrusted;
        }),
        Is.AtMost(2));

    private static AdaptiveLearner Fresh() => new(new(), Participant.Channels, null);

    private static bool[] Spell(AdaptiveLearner learner, Participant person, int letters) =>
        [.. Enumerable.Range(0, letters).Select(_ => person.Attend(15)).Select(each => Show(learner, each.Trial, null) == each.Symbol)];

    /// <summary>Decodes a trial, learns from it, and returns the best symbol.</summary>
    private static int Show(AdaptiveLearner learner, Trial trial, int? label)
    {
        double[] scores = new double[36], prior = Posterior.Uniform(36);
        learner.CreateScorer(Participant.Capacity)?.Score(trial, scores);
        bool isIdle = label is null && Posterior.Compute(prior, scores, new double[36]) < 0;
        learner.Learn(new Lesson(trial, prior, scores) { Label = label, IsIdle = isIdle });
        return Array.IndexOf(scores, scores.Max());
    }
}
