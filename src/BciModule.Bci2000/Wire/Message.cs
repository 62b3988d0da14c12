using System.Buffers.Binary;
using System.Buffers.Text;
using System.Runtime.InteropServices;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Wire;

/// <summary>What a message holds: its descriptor in the high byte, and its supplement in the low byte.</summary>
public enum MessageKind
{
    /// <summary>A protocol version, such as <c>2.1</c>.</summary>
    Version = 0x0000,

    /// <summary>A status line, such as <c>201: initialized</c>.</summary>
    Status = 0x0100,

    /// <summary>A parameter line.</summary>
    Parameter = 0x0200,

    /// <summary>A state line.</summary>
    State = 0x0300,

    /// <summary>A state line in the form of protocol 2.5.</summary>
    StateWithKind = 0x0301,

    /// <summary>The values of a signal.</summary>
    Signal = 0x0401,

    /// <summary>The shape and units of a signal.</summary>
    SignalProperties = 0x0403,

    /// <summary>A setting of a display.</summary>
    DisplaySetting = 0x04FF,

    /// <summary>The state vectors of a block.</summary>
    StateVectors = 0x0500,

    /// <summary>A command, such as <c>EndOfParameter</c>.</summary>
    Command = 0x0600,
}

/// <summary>
/// One message, valid until its reader reads the next. Each method throws <see cref="BadInputException"/> for a bad payload.
/// </summary>
public readonly ref struct Message(MessageKind kind, ReadOnlySpan<byte> payload)
{
    private const byte SharedMemory = 0x40;

    /// <summary>The kind, which may be none of those named.</summary>
    public MessageKind Kind { get; } = kind;

    /// <summary>The bytes after the length.</summary>
    public ReadOnlySpan<byte> Payload { get; } = payload;

    /// <summary>The text of a version, status, parameter, state or command, without its terminator.</summary>
    public string Text => EncodedText.FromBytes(Payload.TrimEnd("\0\r\n"u8));

    /// <summary>The display that a signal or its properties are meant for; empty for the ring's own signal.</summary>
    public string Display => Payload is [< 0xFF and var number, ..] ? $"{number}" : EncodedText.FromBytes(Payload[1..^(Body.Length + 1)]);

    /// <summary>Whether this is a signal, or its properties, on their way round the ring.</summary>
    public bool IsForRing => Payload is [0xFF, 0, ..];

    private ReadOnlySpan<byte> Body => Payload switch
    {
        [< 0xFF, .. var rest] => rest,
        _ when Payload.IndexOf((byte)0) is > 0 and var end => Payload[(end + 1)..],
        _ => throw new BadInputException("a signal message ends inside its name"),
    };

    /// <summary>Reads a state in either form.</summary>
    public StateDefinition ToState() => Kind == MessageKind.State ? StateDefinition.Parse(Text) : StateDefinition.ParseWithKind(Text);

    /// <summary>Reads signal properties.</summary>
    public SignalProperties ToProperties() => SignalProperties.Parse(EncodedText.FromBytes(Body));

    /// <summary>Reads state vectors, into <paramref name="reuse"/> if it has their shape and otherwise into a new block.</summary>
    public StateBlock ToStates(StateBlock? reuse)
    {
        var rest = Payload;
        int length = TakeDecimal(ref rest), samples = TakeDecimal(ref rest);
        if ((long)length * samples != rest.Length)
        {
            throw new BadInputException($"a message declares {samples} state vectors of {length} bytes, but holds {rest.Length} bytes");
        }

        var block = reuse?.VectorLength == length && reuse.Samples == samples ? reuse : new StateBlock(length, samples);
        rest.CopyTo(block.Bytes);
        return block;
    }

    /// <summary>Reads values of any sample format into a signal, which must have their shape.</summary>
    public void CopyTo(Signal signal)
    {
        var format = Body switch
        {
            [<= (byte)SampleFormat.Integer32 and var type, ..] => (SampleFormat)type,
            [var type, ..] when (type & SharedMemory) != 0 =>
                throw new BadInputException("a signal came in shared memory, which protocol 2.1 forbids"),
            _ => throw new BadInputException("a signal has an unknown sample format"),
        };
        var rest = Body[1..];
        int channels = TakeLength(ref rest), elements = TakeLength(ref rest), size = format.Size();
        var values = signal.Values;
        if (channels != signal.Channels || elements != signal.Elements || rest.Length != values.Length * size)
        {
            throw new BadInputException(
                $"a signal has {channels} × {elements} values in {rest.Length} bytes, "
                + $"but Set Config announced {signal.Channels} × {signal.Elements}");
        }

        if (format == SampleFormat.Real32 && BitConverter.IsLittleEndian)
        {
            rest.CopyTo(MemoryMarshal.AsBytes(values));
            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (float)format.Read(rest[(i * size)..]);
        }
    }

    private static int TakeLength(ref ReadOnlySpan<byte> bytes)
    {
        if (!BinaryPrimitives.TryReadUInt16LittleEndian(bytes, out ushort length))
        {
            throw new BadInputException("a signal message ends inside its dimensions");
        }

        bytes = bytes[2..];
        return length < ushort.MaxValue ? length : TakeDecimal(ref bytes);
    }

    private static int TakeDecimal(ref ReadOnlySpan<byte> bytes)
    {
        if (!Utf8Parser.TryParse(bytes, out int value, out int digits) || value < 0 || bytes[digits..] is not [0, ..])
        {
            throw new BadInputException("a message has a malformed size in it");
        }

        bytes = bytes[(digits + 1)..];
        return value;
    }
}
