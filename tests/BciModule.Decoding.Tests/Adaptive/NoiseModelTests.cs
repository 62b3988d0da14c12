using BciModule.Decoding.Adaptive;

namespace BciModule.Decoding.Tests.Adaptive;

internal sealed class NoiseModelTests
{
    [Test]
    public void ALoudStretchIsScaledToLittleMoreThanTheRestWhichIsLeftAlone()
    {
        const int channels = 2;
        float[] frames =
            [.. Enumerable.Range(0, 300 * channels).Select(i => (i % 3 == 0 ? -1f : 1) * (i / channels is >= 100 and < 200 ? 5 : 1))];
        float[] before = [.. frames];
        NoiseModel.Subdue(frames, channels);
        Assert.That(frames[..(84 * channels)], Is.EqualTo(before[..(84 * channels)]));
        Assert.That(frames[(150 * channels)..(160 * channels)].Select(value => value * value), Is.All.EqualTo(1.3).Within(1e-4));
        Assert.That(frames.Select(Math.Sign), Is.EqualTo(before.Select(Math.Sign)));
    }
}
