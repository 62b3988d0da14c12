using BciModule.Decoding.Measures;

namespace BciModule.Decoding.Tests.Measures;

public sealed class ThroughputTests
{
    // The rate is the mutual information of the N × N confusion matrix, from scipy.stats.entropy; the utility is from NumPy.
    [TestCase(36, 0.9, 10, 25.128006636951216, 24.62055848133584)]
    [TestCase(36, 1, 31.625, 9.808553362420199, 9.73144604005369)]
    [TestCase(72, 0.7, 12.5, 16.529807838529035, 11.807514469448986)]
    [TestCase(2, 0.75, 4, 2.8308281331130076, 0)]
    [TestCase(36, 0.5, 20, 4.815850478909481, 0)]
    [TestCase(36, 1 / 36.0, 20, 0, 0)]
    [TestCase(36, 0, 20, 0, 0)]
    [TestCase(1, 1, 20, 0, 0)]
    [TestCase(36, 0.9, 0, 0, 0)]
    public void EqualsIndependentValues(int symbols, double accuracy, double seconds, double rate, double utility)
    {
        Assert.That(Throughput.BitsPerMinute(symbols, accuracy, seconds), Is.EqualTo(rate).Within(1e-11));
        Assert.That(Throughput.UtilityPerMinute(symbols, accuracy, seconds), Is.EqualTo(utility).Within(1e-11));
    }
}
