using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using AdaptiveSpeller.Keys;
using AdaptiveSpeller.Writing;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Settings;

namespace AdaptiveSpeller.Saving;

/// <summary>Sends each selection to <c>DestinationAddress</c> as P3Speller does: one line in one UDP datagram.</summary>
internal sealed class SelectionSender(IPEndPoint destination, IOperator output)
{
    private const string Parameter = "DestinationAddress";

    private bool hasWarned;

    /// <summary>Null where there is none, and after a fault. A host that cannot be found does not keep the person from writing.</summary>
    public static IPEndPoint? ReadAddress(Preflight preflight)
    {
        string text = preflight.Parameters.Text(Parameter).Trim();
        if (text == "")
        {
            return null;
        }

        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(colon, 0)].Trim('[', ']');
        if (Uri.CheckHostName(host) == UriHostNameType.Unknown
            || !ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) || port == 0)
        {
            preflight.Fail(Parameter, "that is no address", "Write host:port, as in localhost:20321, or leave it empty");
            return null;
        }

        try
        {
            // P3Speller's receivers listen on IPv4.
            var addresses = IPAddress.TryParse(host, out var literal) ? [literal] : Dns.GetHostAddresses(host);
            return new(addresses.OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork).First(), port);
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException or InvalidOperationException)
        {
            preflight.Warn($"The host {host} of {Parameter} was not found, so no selection is sent. Check its name.");
            return null;
        }
    }

    /// <summary>The change to the text, as backspaces and letters, and then the key's other commands.</summary>
    public void Send(Selection selection)
    {
        // A receiver must not take the person's text for a command.
        var added = EntryPart.Parse(selection.Change.Added).Select(part => part.Command is null ? part.Text : $"‹{part.Text[1..^1]}›");
        var commands = selection.Key.Steps.Where(step => step.Action > KeyAction.Undo).Select(step => step.Text);
        string entered = string.Concat([.. Enumerable.Repeat("<BS>", selection.Change.Removed), .. added, .. commands]);
        string line = string.Concat(entered.ReplaceLineEndings(" ").Select(c => char.IsControl(c) ? ' ' : c));
        try
        {
            using var socket = new Socket(destination.AddressFamily, SocketType.Dgram, ProtocolType.Udp) { Blocking = false };
            socket.SendTo(Encoding.UTF8.GetBytes($"P3Speller_Output {line}\n"), destination);
        }
        catch (SocketException fault)
        {
            if (!hasWarned)
            {
                output.Warn($"A selection could not be sent to {Parameter} {destination} ({fault.Message}). Writing goes on.");
            }

            hasWarned = true;
        }
    }
}
