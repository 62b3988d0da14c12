using BciModule.Decoding;
using BciModule.Speller.Learning;

namespace BciModule.Speller.Tests.Learning;

internal sealed class RetractionsTests
{
    // Cell 2 of four gets 0.03 × 0.25 against 0.25 for each other, which is 1 in 101.
    [Test]
    public void ADeletionRevisesTheSelectionThatItUndidAndNoCueBetween()
    {
        var retractions = new Retractions();
        var lesson = new Lesson(default, Posterior.Uniform(4), new double[4]);
        Assert.That(retractions.Follow(lesson, selected: 2, back: 0).RevisedPriors, Is.Empty);
        retractions.Follow(lesson, selected: null, back: 0);
        var revised = retractions.Follow(lesson, selected: 3, back: 1).RevisedPriors;
        Assert.That(revised.Select(prior => Math.Exp(prior[2])), Is.EqualTo(new[] { 1 / 101.0, 0.25, 0.25 }).Within(1e-9));
        Assert.That(retractions.Follow(lesson, selected: 3, back: 9).RevisedPriors, Is.Empty);
    }
}
