using BciModule.Decoding.Stepwise;
using MathNet.Numerics.Distributions;

namespace BciModule.Decoding.Tests.Stepwise;

public sealed class StepwiseLdaTests
{
    // The reference refits every candidate model with numpy.linalg.lstsq, and takes p from scipy.stats.f.
    // Feature 9 enters at p = 0.0701, and feature 7 stays out at p = 0.1029.
    [TestCase(0.10, new[] { 1, 4, 9 })]
    [TestCase(0.0700, new[] { 1, 4 })]
    [TestCase(0.0702, new[] { 1, 4, 9 })]
    [TestCase(0.1028, new[] { 1, 4, 9 })]
    public void ChoosesAsRefittingEveryModelDoes(double enter, int[] expected) =>
        Assert.That(new StepwiseLda(Enter: enter).Fit(Table(), Classes(120)).Features, Is.EqualTo(expected));

    [Test]
    public void WeightsAreThoseOfLeastSquares()
    {
        var fit = new StepwiseLda().Fit(Table(), Classes(120));
        Assert.That(fit.Weights, Is.EqualTo(new[] { 0.5790927833716797, -0.4006225201911088, 0.14719206835003115 }).Within(1e-9));
        Assert.That(fit.Intercept, Is.EqualTo(-0.07147519571739736).Within(1e-9));
    }

    [Test]
    public void AFeatureLeavesOnceOthersExplainIt()
    {
        var random = new Random(3);
        bool[] classes = Classes(600);
        float[][] rows = [.. classes.Select(target =>
        {
            double shared = Normal.Sample(random, 0, 1), a = Noisy(target) + shared, b = Noisy(target) - shared;
            return new[] { (float)(a + b + Normal.Sample(random, 0, 0.5)), (float)a, (float)b };
        })];

        Assert.That(new StepwiseLda(Remove: 1).Fit(rows, classes).Features, Is.EquivalentTo(new[] { 0, 1, 2 }));
        Assert.That(new StepwiseLda().Fit(rows, classes).Features, Is.EquivalentTo(new[] { 1, 2 }));

        double Noisy(bool target) => Normal.Sample(random, target ? 1 : 0, 0.3);
    }

    [Test]
    public void StopsAtSixtyFeatures()
    {
        var random = new Random(1);
        bool[] classes = Classes(1200);
        float[][] rows =
            [.. classes.Select(target => Normal.Samples(random, target ? 0.4 : 0, 1).Take(100).Select(x => (float)x).ToArray())];
        Assert.That(new StepwiseLda().Fit(rows, classes).Features, Has.Length.EqualTo(60));
    }

    [Test]
    public void PassesOverCopiesAndConstants()
    {
        float[][] rows = [.. Table().Select(row => new[] { 1e6f, row[1], row[1], 0 })];
        Assert.That(new StepwiseLda().Fit(rows, Classes(120)).Features, Is.EqualTo(new[] { 1 }));
    }

    [Test]
    public void OneClassGivesNoFeatures() => Assert.That(new StepwiseLda().Fit(Table(), new bool[120]).Features, Is.Empty);

    private static bool[] Classes(int count) => [.. Enumerable.Range(0, count).Select(i => i % 6 == 0)];

    private static float[][] Table() => [.. Classes(120).Select((target, i) =>
    {
        double[] row = [.. Enumerable.Range(0, 12).Select(j => ((i * i * (j + 3) * 7) + (i * ((j * j) + 1) * 13) + (j * 5)) % 101 / 101.0)];
        row[1] += target ? 0.5 : 0;
        row[4] -= target ? 0.4 : 0;
        row[7] = row[1] - row[4] + (0.9 * row[7]);
        return row.Select(value => (float)value).ToArray();
    })];
}
