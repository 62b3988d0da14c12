namespace BciModule.Bci2000.Wire;

/// <summary>
/// Cuts a byte stream into messages, however it arrives. It blocks, and allocates only when a message is its largest yet.
/// </summary>
public sealed class MessageReader(Stream stream) : IDisposable
{
    private const int LongestLength = 12;

    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int end;

    internal bool HasBuffered => start < end;

    /// <summary>Reads the next message; false if the stream ends before it starts.</summary>
    /// <exception cref="BadInputException">The stream ends inside a message, or its length is malformed or past the limit.</exception>
    public bool TryRead(out Message message)
    {
        if (!Fill(1))
        {
            message = default;
            return false;
        }

        var head = Take(4);
        var kind = (MessageKind)((head[0] << 8) | head[1]);
        int length = head[2] | (head[3] << 8);
        message = new Message(kind, Take(length < ushort.MaxValue ? length : LongLength()));
        return true;
    }

    /// <summary>Closes the stream.</summary>
    public void Dispose() => stream.Dispose();

    private int LongLength()
    {
        long length = 0;
        for (int digits = 0; Take(1)[0] is var next and not 0; digits++)
        {
            length = next is >= (byte)'0' and <= (byte)'9' && digits < LongestLength
                ? (length * 10) + (next - '0')
                : throw new BadInputException($"a message's length is not a number within the limit of {Limits.Bytes} bytes");
        }

        return Limits.Require("a message's length", length, 0, Limits.Bytes);
    }

    private ReadOnlySpan<byte> Take(int count) => Fill(count)
        ? buffer.AsSpan((start += count) - count, count)
        : throw new BadInputException("the connection closed in the middle of a message", new EndOfStreamException());

    private bool Fill(int count)
    {
        int held = end - start;
        if (held < count)
        {
            byte[] target = count <= buffer.Length ? buffer : new byte[Math.Clamp(2 * buffer.Length, count, Limits.Bytes)];
            buffer.AsSpan(start, held).CopyTo(target);
            (buffer, start, end) = (target, 0, held);
            end += stream.ReadAtLeast(buffer.AsSpan(held), count - held, throwOnEndOfStream: false);
        }

        return end - start >= count;
    }
}
