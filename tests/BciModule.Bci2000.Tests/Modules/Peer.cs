using System.Buffers;
using System.Net.Sockets;
using System.Text;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>A message that outlives its reader.</summary>
internal sealed record Packet(MessageKind Kind, byte[] Payload)
{
    public Message Message => new(Kind, Payload);

    public string Text => Message.Text;

    /// <summary>The message on the wire, framed here rather than by the writer under test.</summary>
    public byte[] Bytes =>
    [
        (byte)((int)Kind >> 8),
        (byte)Kind,
        .. Payload.Length < 0xFFFF ? [(byte)Payload.Length, (byte)(Payload.Length >> 8)] : Latin1($"\u00ff\u00ff{Payload.Length}\0"),
        .. Payload,
    ];

    public static byte[] Latin1(string text) => Encoding.Latin1.GetBytes(text);

    public static Packet Of(MessageKind kind, string payload) => new(kind, Latin1(payload));

    public static List<Packet> ReadAll(Stream stream)
    {
        using var reader = new MessageReader(stream);
        var packets = new List<Packet>();
        while (reader.TryRead(out var message))
        {
            packets.Add(new(message.Kind, message.Payload.ToArray()));
        }

        return packets;
    }

    public static List<Packet> ReadAll(byte[] bytes) => ReadAll(new MemoryStream(bytes));

    public static byte[] Written(Action<IBufferWriter<byte>> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        write(buffer);
        return buffer.WrittenSpan.ToArray();
    }
}

/// <summary>The far end of one of the module's links. A read that waits too long fails, so that no test can hang.</summary>
internal sealed class Peer : IDisposable
{
    public static readonly TimeSpan Timeout = TimeSpan.FromSeconds(30);

    private readonly MessageReader reader;

    public Peer(Socket socket)
    {
        Socket = socket;
        socket.NoDelay = true;
        socket.ReceiveTimeout = socket.SendTimeout = (int)Timeout.TotalMilliseconds;
        reader = new MessageReader(new NetworkStream(socket, ownsSocket: true));
    }

    public Socket Socket { get; }

    /// <summary>The most bytes in one write.</summary>
    public int Chunk { get; set; } = int.MaxValue;

    /// <summary>Everything read so far.</summary>
    public List<Packet> Received { get; } = [];

    public IEnumerable<string> Statuses => Received.Where(packet => packet.Kind == MessageKind.Status).Select(packet => packet.Text);

    public void Send(byte[] bytes)
    {
        for (int sent = 0; sent < bytes.Length;)
        {
            sent += Socket.Send(bytes.AsSpan(sent, Math.Min(Chunk, bytes.Length - sent)));
        }
    }

    public void Send(Action<IBufferWriter<byte>> write) => Send(Packet.Written(write));

    public Packet Read()
    {
        Received.Add(reader.TryRead(out var message)
            ? new(message.Kind, message.Payload.ToArray())
            : throw new EndOfStreamException($"The module closed the link after: {string.Join(" | ", Statuses)}"));
        return Received[^1];
    }

    /// <summary>Reads up to a status with this code, and returns its text. Another error status fails at once.</summary>
    public string Expect(int code)
    {
        while (true)
        {
            if (Read() is { Kind: MessageKind.Status, Text: var text } && (text[..3] == $"{code}" || text[0] == '4'))
            {
                return text[..3] == $"{code}" ? text[5..] : throw new InvalidDataException($"Expected {code}, but got {text}");
            }
        }
    }

    public void Dispose() => reader.Dispose();
}
