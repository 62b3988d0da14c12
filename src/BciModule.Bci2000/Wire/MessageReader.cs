namespace BciModule.Bci2000.Wire;

/// <summary>Cuts a byte stream into messages, however it arrives. It blocks, and allocates only when a message is its largest yet.</summary>
public sealed class MessageReader(Stream stream) : IDisposable
{
    private const int LongestLength = 12;

    private readonly BufferedStream stream = new(stream, 1 << 16);
    private byte[] payload = new byte[4096];

    /// <summary>Reads the next message; false if the stream ends before it starts.</summary>
    /// <exception cref="BadInputException">The stream ends inside a message, or its length is malformed or past the limit.</exception>
    public bool TryRead(out Message message)
    {
        message = default;
        int descriptor = stream.ReadByte();
        if (descriptor < 0)
        {
            return false;
        }

        var kind = (MessageKind)((descriptor << 8) | NextByte());
        int length = NextByte() | (NextByte() << 8);
        length = length < ushort.MaxValue ? length : LongLength();
        if (length > payload.Length)
        {
            payload = new byte[Math.Max(length, Math.Min(2 * payload.Length, Limits.Bytes))];
        }

        var bytes = payload.AsSpan(0, length);
        message = stream.ReadAtLeast(bytes, length, throwOnEndOfStream: false) == length ? new Message(kind, bytes) : throw CutOff();
        return true;
    }

    /// <summary>Closes the stream. Not to be called while another thread is reading.</summary>
    public void Dispose() => stream.Dispose();

    private static BadInputException CutOff() => new("the connection closed in the middle of a message");

    private int NextByte() => stream.ReadByte() is >= 0 and var value ? value : throw CutOff();

    private int LongLength()
    {
        long length = 0;
        for (int digits = 0; NextByte() is var next and not 0; digits++)
        {
            length = next is >= '0' and <= '9' && digits < LongestLength
                ? (length * 10) + (next - '0')
                : throw new BadInputException($"a message's length is not a number within the limit of {Limits.Bytes} bytes");
        }

        return Limits.Require("a message's length", length, 0, Limits.Bytes);
    }
}
