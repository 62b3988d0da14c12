using BciModule.Rig.Spelling;
using BciModule.Studies.Scores;

namespace BciModule.Studies.Tests;

public class ScoreTests
{
    [Test]
    public void NothingTypedCountsAsWrongAndNoLabelAsUnknown()
    {
        var score = Score.Of([new("A", "A", 0.9, 2, 4, 36), new("B", null, null, 15, 30, 36), new(null, "C", 0.7, 1, 2, 36)]);
        Assert.That((score.Scored, score.Accuracy, score.Sequences, score.SecondsPerCharacter, score.Utility),
            Is.EqualTo((2, 0.5, 6.0, 15.5, 0.0)));
        Assert.That(score.Confidence, Is.EqualTo(0.8).Within(1e-12));
    }

    [Test]
    public void AMistakeCostsACharacterAndAnEmptyAttemptOnlyItsTime()
    {
        // Eight attempts of 7.5 s are a minute: six are right, one of which goes to delete the mistake.
        var score = Score.Of([.. Enumerable.Repeat(Letter("A", 1), 6), Letter("B", 1), Letter("A", 1) with { Spelled = null }]);
        Assert.That((score.CharactersPerMinute, score.SelectionsPerMinute), Is.EqualTo((5.0, 7.0)));
        Assert.That(Score.Of([Letter("A", 1), Letter("B", 1), Letter("B", 1)]).CharactersPerMinute, Is.Zero);
        Assert.That(Score.Of([Letter("A", 1) with { Wanted = null }]).CharactersPerMinute, Is.NaN);
    }

    [Test]
    public void EachPersonWithLabelsWeighsTheSame()
    {
        Outcome right = Letter("A", 1), wrong = Letter("B", 1);
        var mean = Score.Over([Score.Of([right, right, right]), Score.Of([wrong]), Score.Of([right with { Wanted = null }])]);
        Assert.That((mean.Scored, mean.Correct, mean.Accuracy), Is.EqualTo((4, 3, 0.5)));
    }

    [Test]
    public void ABandHoldsItsLowerEdgeAndTheLastHoldsCertainty()
    {
        var person = new PersonResult("Ann", [Letter("B", 0.5), Letter("A", 0.6), Letter("A", 1)], [], 3.5);
        Assert.That(
            ConfidenceBand.Of([person]).Select(band => (band.From, band.To, band.Characters, band.Accuracy)),
            Is.EqualTo([(0.5, 0.7, 2, 0.5), (0.99, 1, 1, 1)]));
    }

    private static Outcome Letter(string spelled, double confidence) => new("A", spelled, confidence, 2, 4, 36) { Number = 1 };
}
