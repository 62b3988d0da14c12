using System.Numerics;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Tests;

public sealed class StateTests
{
    [Test]
    public void EveryFieldAgreesWithWholeNumberArithmetic()
    {
        var random = new Random(1);
        byte[] vector = new byte[7];
        for (int offset = 0; offset < 24; offset++)
        {
            for (int bits = 1; bits <= 32; bits++)
            {
                random.NextBytes(vector);
                BigInteger before = new(vector, isUnsigned: true), mask = (BigInteger.One << bits) - 1;
                var field = new StateField(offset, bits);
                Assert.That((BigInteger)field.Read(vector), Is.EqualTo((before >> offset) & mask));

                uint value = (uint)random.NextInt64();
                field.Write(vector, value);
                var after = (before & ~(mask << offset)) | ((value & mask) << offset);
                Assert.That(new BigInteger(vector, isUnsigned: true), Is.EqualTo(after));
            }
        }
    }

    [Test]
    public void ReadsBothFormsOfALine()
    {
        var expected = new StateDefinition("Frame", 32, uint.MaxValue, 290);
        Assert.That(StateDefinition.Parse(" Frame  32 4294967295 36 2 \r\n"), Is.EqualTo(expected));
        Assert.That(StateDefinition.ParseWithKind("Frame 1 32 4294967295 290"), Is.EqualTo(expected));
        Assert.That(expected.ToString(), Is.EqualTo("Frame 32 4294967295 36 2"));
    }

    [Test]
    public void RefusesABadLine([Values("", "A 1 0 0", "A x 0 0 0", "A 65 0 0 0", "A -1 0 0 0", "A 1 0 99999999 0")] string line) =>
        Assert.That(() => StateDefinition.Parse(line), Throws.InstanceOf<BadInputException>());

    [TestCase(7, 1)]
    [TestCase(8, 2)]
    [TestCase(9, 2)]
    public void TheVectorAlwaysHasASpareBit(int bits, int bytes) =>
        Assert.That(StateLayout.Place([new("A", 3), new("a", 3), new("B", bits - 3)]).VectorLength, Is.EqualTo(bytes));

    [Test]
    public void AnUnplacedOrUnknownStateReadsZeroAndIgnoresWrites()
    {
        var layout = new StateLayout([StateDefinition.Parse("Event 8 0 0 -3"), new("A", 8)]);
        byte[] vector = [0xFF];
        layout["Event"].Write(vector, 0);
        Assert.That((layout["Event"].Exists, layout["Nothing"].Read(vector), layout["a"].Read(vector)), Is.EqualTo((false, 0u, 255u)));
    }
}
