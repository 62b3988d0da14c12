using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Tests.Modules;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Wire;

public sealed class MessageTests
{
    [TestCase("operator-to-module", 179, 31, 1)]
    [TestCase("module-to-operator", 20, 3, 1)]
    public void TheOperatorsCapturesParseWhole(string link, int parameters, int states, int properties)
    {
        var packets = Capture.Read(link);
        Assert.That(packets.SelectMany(packet => packet.Bytes), Is.EqualTo(Capture.Bytes(link)));
        Assert.That(packets.Select(packet => Enum.IsDefined(packet.Kind)), Is.All.True);
        var parsed = packets.Select(packet => Decode(packet.Message)).ToList();
        Assert.That(
            (parsed.OfType<Parameter>().Count(), parsed.OfType<StateDefinition>().Count(), parsed.OfType<SignalProperties>().Count()),
            Is.EqualTo((parameters, states, properties)));
        Assert.That(parsed.OfType<Parameter>(), Is.All.Matches<Parameter>(p => Parameter.Parse($"{p}").ToString() == $"{p}"));
    }

    [Test]
    public void TheCapturedInputIsSixteenChannelsAt256Hz()
    {
        var input = Capture.Read("operator-to-module").Single(packet => packet.Kind == MessageKind.SignalProperties).Message.ToProperties();
        Assert.That((input.Name, input.Channels[15], input.Elements.Count), Is.EqualTo(("Transmitted Channels", "Ch16", 8)));
        Assert.That((1 / input.ElementUnit.Gain, input.ValueUnit.Symbol, Capture.States.VectorLength), Is.EqualTo((256, "V", 53)));
        Assert.That(SignalProperties.Parse($"{input}").ToString(), Is.EqualTo($"{input}"));
    }

    [TestCase("source-to-module", 16, 8)]
    [TestCase("module-to-application", 2, 1)]
    public void CapturedBlocksAreWrittenAgainByteForByte(string link, int channels, int elements)
    {
        var blocks = Capture.ToBlocks(Capture.Read(link), channels, elements);
        Assert.That(blocks, Has.Count.EqualTo(Capture.Blocks));
        Assert.That(Packet.Written(output => blocks.ForEach(b => output.WriteBlock(b.States, b.Signal))), Is.EqualTo(Capture.Bytes(link)));
    }

    [Test]
    public void LengthsAroundTheEscapeSurviveAnySplit(
        [Values(0, 1, 65_533, 65_534, 65_535, 200_000)] int length, [Values(1, 7, 70_000)] int most)
    {
        string text = new('x', length);
        byte[] bytes = Packet.Written(output => Array.ForEach(["a", text, "b"], output.WriteCommand));
        Assert.That(bytes.AsSpan(6..^6).SequenceEqual(Packet.Of(MessageKind.Command, $"{text}\0").Bytes));
        Assert.That(Packet.ReadAll(new Trickle(bytes, most)).Select(packet => packet.Text), Is.EqualTo(["a", text, "b"]));
    }

    [Test]
    public void ADimensionMayNeedTheLongForm()
    {
        var signal = new Signal(1, 70_000);
        signal.Values[^1] = 5;
        var packets = Packet.ReadAll(Packet.Written(output => output.WriteBlock(new StateBlock(1, 1), signal)));
        Assert.That(Capture.ToBlocks(packets, 1, 70_000)[0].Signal.Values[^1], Is.EqualTo(5));
    }

    [TestCase("00", "FEFF2C01")]
    [TestCase("01", "ECFFFF030002")]
    [TestCase("02", "000000C000009643")]
    [TestCase("03", "FEFFFFFF2C010000")]
    public void ReadsEverySampleFormat(string type, string values)
    {
        var signal = new Signal(2, 1);
        new Message(MessageKind.Signal, Convert.FromHexString($"FF00{type}02000100{values}")).CopyTo(signal);
        Assert.That(signal.Values.ToArray(), Is.EqualTo(new float[] { -2, 300 }));
    }

    [Test]
    public void NoTextCanEndAStatusEarly() => Assert.That(
        Packet.Written(output => output.WriteStatus(100, "a\0b\rc\nd")),
        Is.EqualTo(Packet.Of(MessageKind.Status, "100: a b c\nd\0").Bytes));

    [Test]
    public void AnOversizedMessageIsRefusedBeforeAllocating()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Throws<BadInputException>(() => Packet.ReadAll(Packet.Latin1($"\u0002\0\u00ff\u00ff{Limits.Bytes + 1}\0")));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(Limits.Bytes / 8));
    }

    /// <summary>Reads a message as a module or an Operator would.</summary>
    internal static object Decode(Message message)
    {
        if (message.Kind == MessageKind.Signal)
        {
            message.CopyTo(new Signal(2, 3));
        }

        return message.Kind switch
        {
            MessageKind.Parameter => Parameter.Parse(message.Text),
            MessageKind.State or MessageKind.StateWithKind => message.ToState(),
            MessageKind.SignalProperties => message.ToProperties(),
            MessageKind.StateVectors => message.ToStates(null),
            MessageKind.Signal or MessageKind.DisplaySetting => message.Display,
            _ => message.Text,
        };
    }

    private sealed class Trickle(byte[] bytes, int most) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..Math.Min(most, buffer.Length)]);
    }
}
