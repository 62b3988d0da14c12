using System.Buffers;
using System.Net;
using System.Net.Sockets;

namespace BciModule.Bci2000.Wire;

/// <summary>One TCP link between two modules. One thread may read while another writes.</summary>
public sealed class Connection : IDisposable
{
    private readonly NetworkStream stream;
    private readonly ArrayBufferWriter<byte> outgoing = new(4096);

    /// <summary>Takes over a connected socket. A peer that accepts no bytes for <paramref name="patience"/> makes a send fail.</summary>
    public Connection(Socket socket, TimeSpan patience)
    {
        socket.NoDelay = true;
        socket.SendTimeout = (int)patience.TotalMilliseconds;
        stream = new NetworkStream(socket, ownsSocket: true);
        Reader = new MessageReader(stream);
    }

    /// <summary>The incoming messages.</summary>
    public MessageReader Reader { get; }

    /// <summary>Where messages are gathered until <see cref="Send"/>.</summary>
    public IBufferWriter<byte> Outgoing => outgoing;

    /// <summary>This end's address.</summary>
    public IPAddress LocalAddress => ((IPEndPoint)stream.Socket.LocalEndPoint!).Address;

    /// <summary>The other end's address.</summary>
    internal IPAddress RemoteAddress => ((IPEndPoint)stream.Socket.RemoteEndPoint!).Address;

    /// <summary>Whether the peer of a link that only sends has closed or reset it.</summary>
    internal bool HasClosed => WaitForBytes(TimeSpan.Zero) && stream.Socket.Available == 0;

    /// <summary>Connects over IPv4, as BCI2000 does, unless the host is an IPv6 address.</summary>
    /// <exception cref="IOException">Nobody answered within <paramref name="patience"/>.</exception>
    public static Connection Open(DnsEndPoint peer, TimeSpan patience, CancellationToken cancellation)
    {
        bool literal = IPAddress.TryParse(peer.Host, out var address);
        var socket = new Socket(address?.AddressFamily ?? AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(patience);
        try
        {
            // After any asynchronous call a socket waits through the thread pool, which delays every block.
            using (deadline.Token.Register(socket.Dispose))
            {
                socket.Connect(literal ? new IPEndPoint(address!, peer.Port) : peer);
            }

            return new Connection(socket, patience);
        }
        catch (Exception fault) when (fault is SocketException or ObjectDisposedException)
        {
            socket.Dispose();
            throw new IOException($"nobody answers at {peer.Host}:{peer.Port}", fault);
        }
    }

    /// <summary>Sends what was gathered, in one write.</summary>
    public void Send()
    {
        stream.Write(outgoing.WrittenSpan);
        outgoing.ResetWrittenCount();
    }

    /// <summary>Closes the link, which also ends a read that is waiting on it.</summary>
    public void Dispose() => stream.Dispose();

    /// <summary>Waits until there are bytes to read or the link has ended, and takes none.</summary>
    internal bool WaitForBytes(TimeSpan longest) => stream.Socket.Poll(longest, SelectMode.SelectRead);
}
