using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace BciModule.Bci2000.Modules;

/// <summary>
/// The port at which the module before this one connects. The protocol has no passwords, so it lets in only the expected host.
/// </summary>
internal sealed class RingListener : IDisposable
{
    // Strangers wait in this queue until Set Config, and must not leave the expected module without a place.
    private const int Queue = 64;
    private const int MostStrangersNamed = 5;

    private readonly Socket port;
    private readonly IPAddress operatorHost;

    /// <param name="wanted">The address from the command line, if any.</param>
    /// <param name="towardsOperator">This end of the Operator's link.</param>
    /// <param name="operatorHost">Its other end.</param>
    /// <exception cref="IOException">This computer has no such address.</exception>
    public RingListener(IPAddress? wanted, IPAddress towardsOperator, IPAddress operatorHost)
    {
        // An Operator on this computer does not show which network leads to the other modules.
        bool isLocal = IPAddress.IsLoopback(towardsOperator);
        var address = wanted ?? (isLocal ? IPAddress.Any : towardsOperator);
        this.operatorHost = operatorHost;
        port = new Socket(address.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            port.Bind(new IPEndPoint(address, 0));
            port.Listen(Queue);
        }
        catch (SocketException fault)
        {
            port.Dispose();
            throw new IOException($"Cannot listen on {address}. Give --local, or this computer's address in --ListeningAddress.", fault);
        }

        var published = !address.Equals(IPAddress.Any) ? address : isLocal ? OutwardAddress() : towardsOperator;
        Address = new(published, ((IPEndPoint)port.LocalEndPoint!).Port);
    }

    /// <summary>The address to publish.</summary>
    public IPEndPoint Address { get; }

    /// <summary>
    /// Waits for a connection from this computer or from <paramref name="host"/>, and then closes the port. Null if none came.
    /// </summary>
    /// <param name="host">Where the expected module says that it is. If that names no other computer, it may be on the Operator's.</param>
    /// <param name="patience">How long to wait.</param>
    /// <param name="refused">Told of the first few other hosts, whose connections are closed unread.</param>
    public Socket? Admit(string host, TimeSpan patience, Action<IPAddress> refused)
    {
        IPAddress[] stated = [.. AddressesOf(host).Where(address => !IPAddress.IsLoopback(address) && !address.Equals(IPAddress.Any))];
        var strangers = new HashSet<IPAddress>();
        long start = Stopwatch.GetTimestamp();
        while (patience - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left && port.Poll(left, SelectMode.SelectRead))
        {
            if (TryAccept() is not { RemoteEndPoint: IPEndPoint { Address: var peer } } socket)
            {
                continue;
            }

            bool isHere = IPAddress.IsLoopback(peer) || peer.Equals(((IPEndPoint)socket.LocalEndPoint!).Address);
            if (isHere || (stated.Length > 0 ? stated.Contains(peer) : peer.Equals(operatorHost)))
            {
                port.Dispose();
                return socket;
            }

            socket.Dispose();
            if (strangers.Count < MostStrangersNamed && strangers.Add(peer))
            {
                refused(peer);
            }
        }

        return null;
    }

    public void Dispose() => port.Dispose();

    // A network with a gateway is the likeliest to be shared, where another may only lead to an amplifier.
    private static IPAddress OutwardAddress()
    {
        try
        {
            return NetworkInterface.GetAllNetworkInterfaces()
                .Where(network => network.OperationalStatus is OperationalStatus.Up or OperationalStatus.Unknown)
                .Select(network => network.GetIPProperties())
                .OrderByDescending(network => network.GatewayAddresses.Any(gateway => !gateway.Address.Equals(IPAddress.Any)))
                .SelectMany(network => network.UnicastAddresses, (_, unicast) => unicast.Address)
                .Where(address => address.AddressFamily == AddressFamily.InterNetwork && !IPAddress.IsLoopback(address))
                .OrderBy(address => address.GetAddressBytes() is [169, 254, ..])
                .FirstOrDefault(IPAddress.Loopback);
        }
        catch (NetworkInformationException)
        {
            return IPAddress.Loopback;
        }
    }

    private static IPAddress[] AddressesOf(string host)
    {
        try
        {
            return host == "" ? [] : IPAddress.TryParse(host, out var address) ? [address] : Dns.GetHostAddresses(host);
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException)
        {
            return [];
        }
    }

    private Socket? TryAccept()
    {
        try
        {
            return port.Accept();
        }
        catch (SocketException fault) when (fault.SocketErrorCode is SocketError.ConnectionReset or SocketError.ConnectionAborted)
        {
            // A port scanner hangs up before it is let in.
            return null;
        }
    }
}
