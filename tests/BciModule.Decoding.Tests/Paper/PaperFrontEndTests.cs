using BciModule.Decoding.Filters;
using BciModule.Decoding.Paper;
using MathNet.Numerics.Statistics;

namespace BciModule.Decoding.Tests.Paper;

public sealed class PaperFrontEndTests
{
    // scipy.signal.sosfreqz of butter(2, 0.5, "high") and butter(2, 6), at 0.1, 0.5, 2, 6 and 16 Hz. The notch changes them by under 1e-4.
    [TestCase(256, new[] { 0.03996708, 0.70708985, 0.99198847, 0.70708985, 0.13623913 })]
    [TestCase(240, new[] { 0.03996694, 0.70708987, 0.99199401, 0.70708987, 0.13582375 })]
    [TestCase(1000, new[] { 0.03996797, 0.70708974, 0.99195087, 0.70708974, 0.1390571 })]
    public void TheBandPassHasButterworthsResponse(double rate, double[] gains) =>
        Assert.That(new[] { 0.1, 0.5, 2, 6, 16 }.Select(hertz => Gain(new(), hertz, rate)), Is.EqualTo(gains).Within(1e-4));

    [TestCase(60, 50)]
    [TestCase(50, 60)]
    public void TheNotchRemovesTheChosenMains(double mains, double other)
    {
        var options = new PaperOptions { MainsFrequency = mains };
        Assert.That(Gain(options, mains, 256), Is.LessThan(1e-12));
        Assert.That(Gain(options, other, 256), Is.InRange(0.005, 0.015));
    }

    [Test]
    public void ARateTooLowForTheMainsGetsNoNotch() => Assert.That(Gain(new(), 2, 100), Is.EqualTo(0.992).Within(1e-3));

    [TestCase(256, 6, 0.7071)]
    [TestCase(240, 2, 0.9920)]
    [TestCase(256, 60, 0)]
    public void ASineComesOutAt32HzWithThatGain(int rate, double hertz, double gain)
    {
        float[] samples = [.. Enumerable.Range(0, 20 * rate).Select(i => (float)Math.Sin(Math.Tau * hertz * i / rate))], frames =
            new float[700];
        Assert.That(new FrontEnd(new PaperOptions().FrontEnd, 1, rate).Process(samples, frames), Is.EqualTo(640));
        Assert.That(frames[320..640].RootMeanSquare() * Math.Sqrt(2), Is.EqualTo(gain).Within(1e-3));
    }

    [Test]
    public void XdawnRecoversAPlantedSource()
    {
        var source = new PlantedSource(channels: 16);
        LabelledTrial[] trials = [.. Enumerable.Range(0, 6).Select(_ => source.Next(15))];
        int[] channels = [.. Enumerable.Range(0, 16)];
        var projection = Projection.Fit(trials, channels, new())!;

        // The best filter is the source's pattern without its part along the background, which is far the stronger.
        double along = channels.Sum(c => PlantedSource.Pattern(c) * PlantedSource.Background(c)) / channels.Sum(c =>
            Math.Pow(PlantedSource.Background(c), 2));
        var best = channels.Select(c => PlantedSource.Pattern(c) - (along * PlantedSource.Background(c)));
        Assert.That(Math.Abs(Correlation.Pearson(projection.Filters[0], best)), Is.GreaterThan(0.99));

        var mixture = PaperModel.Estimate(trials, projection)!;
        var wave = Enumerable.Range(0, 25).Select(point => mixture.Target[2 * point] - mixture.NonTarget[2 * point]);
        Assert.That(mixture.Target, Has.Length.EqualTo(50));
        Assert.That(Math.Abs(Correlation.Pearson(wave, Enumerable.Range(0, 25).Select(point => PlantedSource.Response(point)))),
            Is.GreaterThan(0.97));
    }

    [Test]
    public void ComponentsAreUncorrelatedAndOfUnitVariance()
    {
        var labelled = new PlantedSource().Next(40);
        double[] components = new double[2 * labelled.Trial.Length];
        Projection.Fit([labelled], [0, 1, 2, 3, 4, 5], new())!.Project(labelled.Trial, 0, components, needsAll: true);
        var (first, second) = (components.Where((_, i) => i % 2 == 0), components.Where((_, i) => i % 2 == 1));
        Assert.That(new[] { first.Variance(), second.Variance(), first.Covariance(second) }, Is.EqualTo(new[] { 1.0, 1, 0 }).Within(0.03));
    }

    private static double Gain(PaperOptions options, double hertz, double rate) =>
        options.FrontEnd.Sections(rate).Aggregate(1.0, (gain, section) => gain * section.Gain(hertz, rate));
}
