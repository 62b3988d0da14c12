namespace BciModule.Decoding.Tests;

internal sealed class ReadinessTests
{
    [Test]
    public void OneClearTrialAmongManySymbolsIsProof([Values(null, 0)] int? label) =>
        Assert.That(TrialsToProve(36, _ => label), Is.EqualTo(1));

    [Test]
    public void ADifferenceBetweenAFewStimuliProvesNothingWithoutLabels([Values(2, 3)] int symbols) =>
        Assert.That(TrialsToProve(symbols, _ => null), Is.Null);

    [Test]
    public void ADecoderThatAlwaysSaysYesIsNotProvenByLabelsThatAreHalfYes() => Assert.That(TrialsToProve(2, i => i % 2), Is.Null);

    // Each right answer is worth odds of 0.9 × 2 + 0.1, and 1.9⁴ < 20 < 1.9⁵.
    [Test]
    public void FiveRightAnswersProveAChoiceBetweenTwo() => Assert.That(TrialsToProve(2, _ => 0), Is.EqualTo(5));

    /// <summary>How many trials it takes, of up to 50, for a decoder that is sure of the first symbol every time.</summary>
    private static int? TrialsToProve(int symbols, Func<int, int?> label)
    {
        double[] scores = [.. Enumerable.Range(0, symbols).Select(s => s == 0 ? 20.0 : -20)];
        double? proof = 0;
        for (int i = 0; i < 50; i++)
        {
            proof = Readiness.After(proof, new Lesson(default, Posterior.Uniform(symbols), scores) { Label = label(i) });
            if (proof >= Readiness.Enough)
            {
                return i + 1;
            }
        }

        return null;
    }
}
