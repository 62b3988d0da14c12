using System.Buffers;
using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Wire;

/// <summary>Encodes messages: a descriptor, a supplement, a length and the payload. Writing a block allocates nothing.</summary>
public static class MessageWriter
{
    /// <summary>The version that is announced. From 2.2 on, neighbours on one host would pass signals in shared memory.</summary>
    public const string ProtocolVersion = "2.1";

    /// <summary>Protocol 2.0 as it is written, which is the only version that an Operator of release 3.0 takes.</summary>
    internal const string OldestProtocolVersion = "2";

    /// <summary>The command that ends a list of parameters.</summary>
    public const string EndOfParameter = nameof(EndOfParameter);

    /// <summary>The command that ends a list of states.</summary>
    public const string EndOfState = nameof(EndOfState);

    // These only go to the Operator, so no reader needs a name for them.
    private const MessageKind Memo = (MessageKind)0x0402, Bitmap = (MessageKind)0x0404;

    /// <summary>Announces <see cref="ProtocolVersion"/>.</summary>
    public static void WriteVersion(this IBufferWriter<byte> output) => output.WriteVersion(ProtocolVersion);

    /// <summary>Writes a status. Control characters other than line breaks become spaces, so that no text can end it early.</summary>
    public static void WriteStatus(this IBufferWriter<byte> output, int code, string text) =>
        output.WriteText(MessageKind.Status, $"{code}: {string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c))}\0");

    /// <summary>Writes a command.</summary>
    public static void WriteCommand(this IBufferWriter<byte> output, string command) =>
        output.WriteText(MessageKind.Command, $"{command}\0");

    /// <summary>Writes parameters and <see cref="EndOfParameter"/>.</summary>
    public static void WriteParameters(this IBufferWriter<byte> output, IEnumerable<Parameter> parameters)
    {
        foreach (var parameter in parameters)
        {
            output.WriteParameter(parameter);
        }

        output.WriteCommand(EndOfParameter);
    }

    /// <summary>Writes one parameter, with no end mark.</summary>
    public static void WriteParameter(this IBufferWriter<byte> output, Parameter parameter) =>
        output.WriteText(MessageKind.Parameter, $"{parameter}\r\n");

    /// <summary>Writes states and <see cref="EndOfState"/>.</summary>
    public static void WriteStates(this IBufferWriter<byte> output, IEnumerable<StateDefinition> states)
    {
        foreach (var state in states)
        {
            output.WriteText(MessageKind.State, $"{state}\r\n");
        }

        output.WriteCommand(EndOfState);
    }

    /// <summary>Writes the properties of the ring's signal, or of a display's.</summary>
    public static void WriteProperties(this IBufferWriter<byte> output, SignalProperties properties, string display = "")
    {
        byte[] text = Encoding.UTF8.GetBytes(properties.ToString());
        output.WriteHead(MessageKind.SignalProperties, display, text.Length);
        output.Write(text);
    }

    /// <summary>Writes a block: its state vectors, then its signal.</summary>
    public static void WriteBlock(this IBufferWriter<byte> output, StateBlock states, Signal signal)
    {
        output.WriteStateVectors(states);
        output.WriteSignal(signal, "");
    }

    /// <summary>Writes a block's state vectors alone, which is all that an application sends to the source.</summary>
    public static void WriteStateVectors(this IBufferWriter<byte> output, StateBlock states)
    {
        output.WriteHead(MessageKind.StateVectors, DecimalSize(states.VectorLength) + DecimalSize(states.Samples) + states.Bytes.Length);
        output.WriteDecimal(states.VectorLength);
        output.WriteDecimal(states.Samples);
        output.Write(states.Bytes);
    }

    internal static void WriteVersion(this IBufferWriter<byte> output, string version) =>
        output.WriteText(MessageKind.Version, $"{version}\0");

    internal static void WriteSignal(this IBufferWriter<byte> output, Signal signal, string display)
    {
        var values = signal.Values;
        int size = values.Length * sizeof(float);
        output.WriteHead(MessageKind.Signal, display, 1 + LengthSize(signal.Channels) + LengthSize(signal.Elements) + size);
        output.Write([(byte)SampleFormat.Real32]);
        output.WriteLength(signal.Channels);
        output.WriteLength(signal.Elements);
        var bytes = output.GetSpan(size);
        for (int i = 0; i < values.Length; i++)
        {
            BinaryPrimitives.WriteSingleLittleEndian(bytes[(i * sizeof(float))..], values[i]);
        }

        output.Advance(size);
    }

    internal static void WriteDisplaySetting(this IBufferWriter<byte> output, string display, byte setting, string value)
    {
        output.WriteHead(MessageKind.DisplaySetting, display, Encoding.UTF8.GetByteCount(value) + 2);
        output.Write<byte>([setting, .. Encoding.UTF8.GetBytes(value), 0]);
    }

    internal static void WriteMemo(this IBufferWriter<byte> output, string display, string text)
    {
        output.WriteHead(Memo, display, Encoding.UTF8.GetByteCount(text) + 1);
        output.Write<byte>([.. Encoding.UTF8.GetBytes(text), 0]);
    }

    /// <summary>Width and height in 16 bits, then runs of up to 256 pixels: the count less one in a byte, and the pixel.</summary>
    internal static void WriteBitmap(this IBufferWriter<byte> output, string display, int width, ReadOnlySpan<ushort> pixels)
    {
        int runs = 0, height = pixels.Length / Math.Max(width, 1);
        for (var rest = pixels; !rest.IsEmpty; rest = rest[Run(rest)..])
        {
            runs++;
        }

        output.WriteHead(Bitmap, display, 4 + (3 * runs));
        output.Write([(byte)width, (byte)(width >> 8), (byte)height, (byte)(height >> 8)]);
        for (var rest = pixels; !rest.IsEmpty; rest = rest[Run(rest)..])
        {
            output.Write([(byte)(Run(rest) - 1), (byte)rest[0], (byte)(rest[0] >> 8)]);
        }

        static int Run(ReadOnlySpan<ushort> rest) =>
            rest[..Math.Min(rest.Length, 256)] is var most && most.IndexOfAnyExcept(rest[0]) is > 0 and var other ? other : most.Length;
    }

    private static void WriteText(this IBufferWriter<byte> output, MessageKind kind, string text)
    {
        output.WriteHead(kind, Encoding.UTF8.GetByteCount(text));
        Encoding.UTF8.GetBytes(text, output);
    }

    private static void WriteHead(this IBufferWriter<byte> output, MessageKind kind, string display, int bodyLength)
    {
        output.WriteHead(kind, Encoding.UTF8.GetByteCount(display) + 2 + bodyLength);
        output.Write([(byte)0xFF]);
        Encoding.UTF8.GetBytes(display, output);
        output.Write([(byte)0]);
    }

    private static void WriteHead(this IBufferWriter<byte> output, MessageKind kind, int length)
    {
        output.Write([(byte)((int)kind >> 8), (byte)kind]);
        output.WriteLength(length);
    }

    private static void WriteLength(this IBufferWriter<byte> output, int length)
    {
        BinaryPrimitives.WriteUInt16LittleEndian(output.GetSpan(2), ushort.CreateSaturating(length));
        output.Advance(2);
        if (length >= ushort.MaxValue)
        {
            output.WriteDecimal(length);
        }
    }

    private static void WriteDecimal(this IBufferWriter<byte> output, int value)
    {
        var bytes = output.GetSpan(DecimalSize(value));
        value.TryFormat(bytes, out int digits, default, CultureInfo.InvariantCulture);
        bytes[digits] = 0;
        output.Advance(digits + 1);
    }

    private static int LengthSize(int length) => length < ushort.MaxValue ? 2 : 2 + DecimalSize(length);

    private static int DecimalSize(int value) => value < 10 ? 2 : 1 + DecimalSize(value / 10);
}
