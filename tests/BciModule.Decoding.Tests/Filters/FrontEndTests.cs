using BciModule.Decoding.Adaptive;
using BciModule.Decoding.Filters;

namespace BciModule.Decoding.Tests.Filters;

internal sealed class FrontEndTests
{
    [Test]
    public void SectionsEqualThoseOfSciPy()
    {
        // scipy.signal.butter(1, 0.5, "high", fs=256) and butter(2, 14, fs=256).
        Assert.That(Coefficients(Biquad.FirstOrderHighPass(0.5, 256)),
            Is.EqualTo(new[] { 0.993901421, -0.993901421, 0, -0.987802841, 0 }).Within(1e-8));
        Assert.That(Coefficients(Biquad.LowPass(14, 256)),
            Is.EqualTo(new[] { 0.023604881, 0.047209762, 0.023604881, -1.520806110, 0.615225634 }).Within(1e-8));

        static double[] Coefficients(Biquad section) => [section.B0, section.B1, section.B2, section.A1, section.A2];
    }

    [Test]
    public void FramesAreAlikeAtEveryRateAndBlockSizeOnAnyOffset([Values(240, 256, 500, 2400)] int rate, [Values(1, 7, 100)] int block)
    {
        float[] frames = Run(rate, block, t => 1e4 + (10 * Math.Sin(2 * Math.PI * 4 * t)));

        // At 4 Hz the analogue prototypes pass 0.981 and 0.997, and the mean over a frame 0.974.
        Assert.That(frames, Has.Length.InRange(319, 320));
        Assert.That(Math.Sqrt(2 * frames[^160..].Average(value => value * value)), Is.EqualTo(9.53).Within(0.04));
        Assert.That(frames.Max(Math.Abs), Is.LessThan(12), "The offset must not ring.");
    }

    [Test]
    public void ABadStretchIsMissingAndLeavesNoRinging([Values(double.NaN, double.PositiveInfinity, 5)] double bad)
    {
        float[] frames = Run(256, 8, t => t is >= 4 and < 6 ? bad : (t < 4 ? 0 : 5000) + (10 * Math.Sin(2 * Math.PI * 4 * t)));
        Assert.That(frames[((4 * 32) + 4)..(6 * 32)], Is.All.NaN);
        Assert.That(frames[(6 * 32)..], Is.All.InRange(-12, 12));
    }

    [Test]
    public void OnsetsAreTimedInFrames()
    {
        var frontEnd = new FrontEnd(AdaptiveOptions.FrontEnd, 1, 240);
        Assert.That(frontEnd.Process(new float[12], new float[2]), Is.EqualTo(1));
        Assert.That(frontEnd.TimeOf(3), Is.EqualTo(1).Within(1e-12));
    }

    private static float[] Run(int rate, int block, Func<double, double> signal)
    {
        var frontEnd = new FrontEnd(AdaptiveOptions.FrontEnd, 1, rate);
        float[] made = new float[frontEnd.MostFrames(block)];
        return [.. Enumerable.Range(0, 10 * rate).Select(i => (float)signal((double)i / rate)).Chunk(block)
            .SelectMany(samples => made.Take(frontEnd.Process(samples, made)))];
    }
}
