using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text.Unicode;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace AdaptiveSpeller.Lab;

/// <summary>
/// Sends each block's states to other programs over UDP, one line of <c>Name value</c> in each datagram. The block's thread only
/// copies the block.
/// </summary>
internal sealed class ConnectorOutput : IDisposable
{
    public const string Address = "ConnectorOutputAddress";

    private const int MostWaitingBlocks = 64;

    private readonly IPEndPoint[] addresses;
    private readonly (string Name, StateField Field)[] states;
    private readonly (byte[] Vector, float[] Signal)[] blocks;
    private readonly float[] sentSignal;
    private readonly int elements;
    private readonly byte[] line;
    private Socket[] sockets = [];
    private IOperator? output;
    private Worker? sender;
    private long written;
    private long sent;
    private bool hasWarned;

    private ConnectorOutput(IPEndPoint[] addresses, Preflight setup)
    {
        (this.addresses, elements) = (addresses, setup.Input.Elements.Count);
        states = [.. setup.States.Definitions.Where(state => !state.Name.StartsWith("__pad", StringComparison.Ordinal))
            .Select(state => (state.Name, setup.States[state.Name]))];
        sentSignal = new float[setup.Input.Channels.Count * elements];
        blocks = [.. Enumerable.Range(0, MostWaitingBlocks).Select(_ => (new byte[setup.States.UsedBytes], new float[sentSignal.Length]))];
        line = new byte[64 + (4 * states.Select(state => state.Name.Length).DefaultIfEmpty().Max())];
    }

    /// <summary>Null where there is no address. It opens no socket.</summary>
    public static ConnectorOutput? Read(Preflight preflight)
    {
        string[] given = preflight.Parameters.Text(Address).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        IPEndPoint[] addresses = [.. given.Select(text => UdpAddress.Read(preflight, Address, text)).OfType<IPEndPoint>()];
        return addresses.Length == 0 ? null : new(addresses, preflight);
    }

    public void Open(IOperator output) => (this.output, sender) = (output, new(nameof(ConnectorOutput), SendWaiting, output));

    /// <summary>Queues a block, unless the sender is far behind. Allocates nothing.</summary>
    public void Send(Signal input, StateBlock block)
    {
        if (written - Volatile.Read(ref sent) < blocks.Length)
        {
            var (vector, signal) = blocks[written % blocks.Length];
            block[0][..vector.Length].CopyTo(vector);
            input.Values.CopyTo(signal);
            Volatile.Write(ref written, written + 1);
            sender?.Wake();
        }
    }

    public void Dispose()
    {
        sender?.Dispose();
        Array.ForEach(sockets, socket => socket.Dispose());
    }

    private void SendWaiting()
    {
        for (; sent < Volatile.Read(ref written); Volatile.Write(ref sent, sent + 1))
        {
            var (vector, signal) = blocks[sent % blocks.Length];
            foreach (var (name, field) in states)
            {
                Utf8.TryWrite(line, CultureInfo.InvariantCulture, $"{name} {field.Read(vector)}\n", out int length);
                SendLine(length);
            }

            // Hundreds of datagrams a block would overrun a listener, so only changes are sent. Signal(0,0) marks the block's end.
            for (int i = signal.Length - 1; i >= 0; i--)
            {
                if (i == 0 || !signal[i].Equals(sentSignal[i]))
                {
                    sentSignal[i] = signal[i];
                    var (channel, element) = Math.DivRem(i, elements);
                    Utf8.TryWrite(line, CultureInfo.InvariantCulture, $"Signal({channel},{element}) {signal[i]}\n", out int length);
                    SendLine(length);
                }
            }
        }
    }

    private void SendLine(int length)
    {
        for (int i = 0; i < addresses.Length; i++)
        {
            try
            {
                sockets = sockets.Length > 0 ? sockets : Array.ConvertAll(addresses, SocketFor);
                sockets[i].SendTo(line.AsSpan(0, length), addresses[i]);
            }
            catch (SocketException fault)
            {
                if (!hasWarned)
                {
                    output?.Warn($"States could not be sent to {Address} {addresses[i]} ({fault.Message}). Writing goes on.");
                }

                hasWarned = true;
            }
        }
    }

    private static Socket SocketFor(IPEndPoint address) =>
        new(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
}
