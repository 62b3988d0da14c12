using System.Globalization;
using System.IO.Enumeration;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using AdaptiveSpeller.Screen.Frames;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace AdaptiveSpeller.Lab;

/// <summary>
/// Lets another program set states and signal values in a run, with lines of <c>Name value</c> over UDP. A thread of its own reads
/// them, and the block's thread only takes the values.
/// </summary>
internal sealed partial class ConnectorInput(IPEndPoint address, string[] allowed, Preflight setup) : IDisposable
{
    public const string Address = "ConnectorInputAddress", Filter = "ConnectorInputFilter";

    private const int MostComplaints = 5;

    private readonly SingleProducerQueue<Assignment> assignments = new();
    private IOperator? output;
    private Socket? socket;
    private int complaints;

    /// <summary>Null where there is no address, and after a fault. It opens no socket.</summary>
    public static ConnectorInput? Read(Preflight preflight)
    {
        if (UdpAddress.Read(preflight, Address) is not { } address)
        {
            return null;
        }

        string[] allowed = [.. preflight.Parameters[Filter]?.Values.Where(name => name != "") ?? []];
        if (allowed.Length == 0)
        {
            preflight.Warn($"{Filter} is empty, so nothing that arrives at {Address} is used. List the states that may be set, or *.");
        }

        return new(address, allowed, preflight);
    }

    /// <summary>Listens from now on, or fails Set Config. A run's first block has no time to start a thread.</summary>
    public void Open(IOperator output)
    {
        var opened = socket = new Socket(address.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
        this.output = output;
        try
        {
            opened.Bind(address);
            new Thread(() => Receive(opened)) { IsBackground = true, Name = nameof(ConnectorInput) }.Start();
        }
        catch (SocketException fault)
        {
            string problem = $"it cannot be listened on ({fault.Message.TrimEnd('.')})";
            setup.Fail(Address, problem, "Give an address of this computer, with a port that is free");
        }
    }

    /// <summary>Drops what came between runs.</summary>
    public void StartRun()
    {
        complaints = 0;
        while (assignments.TryTake(out _))
        {
        }
    }

    /// <summary>Puts in what has arrived since the last block. Allocates nothing.</summary>
    public void Apply(Signal input, StateBlock states)
    {
        while (assignments.TryTake(out var next))
        {
            if (next.State.Exists)
            {
                states.Set(next.State, unchecked((uint)long.CreateSaturating(next.Value)));
            }
            else
            {
                input.Values[next.Element] = (float)next.Value;
            }
        }
    }

    public void Dispose() => socket?.Dispose();

    [GeneratedRegex(@"^Signal\(([0-9]{1,6}),([0-9]{1,6})\)$", RegexOptions.IgnoreCase)]
    private static partial Regex SignalElement();

    private void Receive(Socket open)
    {
        byte[] datagram = new byte[ushort.MaxValue];
        try
        {
            while (true)
            {
                string text = Encoding.UTF8.GetString(datagram, 0, open.Receive(datagram));
                Array.ForEach(text.Split(['\n', '\r', '\0'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries), Take);
            }
        }
        catch (Exception fault) when (fault is SocketException or ObjectDisposedException)
        {
            // Another Set Config has closed it.
        }
    }

    private void Take(string line)
    {
        if (line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is not [var name, var number]
            || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) || !double.IsFinite(value))
        {
            Complain(line, "it is not a name, a space and a number");
        }
        else if (Array.Exists(allowed, pattern => FileSystemName.MatchesSimpleExpression(pattern, name)))
        {
            if (Find(name) is { } target)
            {
                assignments.Offer(target with { Value = value });
            }
            else
            {
                Complain(line, "there is no such state or element of the signal");
            }
        }
    }

    private Assignment? Find(string name)
    {
        if (SignalElement().Match(name) is not { Success: true, Groups: var indices })
        {
            return setup.States[name] is { Exists: true } state ? new(state, 0, 0) : null;
        }

        int channel = int.Parse(indices[1].ValueSpan, CultureInfo.InvariantCulture), elements = setup.Input.Elements.Count;
        int element = int.Parse(indices[2].ValueSpan, CultureInfo.InvariantCulture);
        return channel < setup.Input.Channels.Count && element < elements ? new(default, (channel * elements) + element, 0) : null;
    }

    private void Complain(string line, string why)
    {
        if (complaints < MostComplaints)
        {
            string last = ++complaints == MostComplaints ? " Further such lines of this run are not reported." : "";
            output?.Log($"ConnectorInput passed over {BadInputException.Quote(line)}: {why}.{last}");
        }
    }

    private readonly record struct Assignment(StateField State, int Element, double Value);
}
