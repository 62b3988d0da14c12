using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Tests.Numerics;

internal sealed class DotsTests
{
    [Test]
    public void TheyAreThePlainSums([Values(0, 3, 16, 37)] int length, [Values(1, 4, 11)] int count)
    {
        var (random, stride) = (new Random(length + count), length + 2);
        float[] x = Whole(length), rows = Whole(((count - 1) * stride) + length), result = Whole(count);
        Dots.WithRows<float>(x, rows, stride, result);
        Assert.That(result, Is.EqualTo(Enumerable.Range(0, count).Select(k => x.Zip(rows.Skip(k * stride), (a, b) => a * b).Sum())));

        float[] Whole(int values) => [.. Enumerable.Range(0, values).Select(_ => (float)random.Next(-9, 10))];
    }
}
