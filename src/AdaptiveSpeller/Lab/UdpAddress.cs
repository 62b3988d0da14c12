using System.Globalization;
using System.Net;
using System.Net.Sockets;
using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Lab;

/// <summary>Reads the <c>host:port</c> of a program that listens to the speller or talks to it.</summary>
internal static class UdpAddress
{
    /// <summary>Null where there is none, and after a fault. A host that cannot be found does not keep the person from writing.</summary>
    /// <param name="preflight">Where faults go.</param>
    /// <param name="parameter">The parameter that holds it.</param>
    /// <param name="text">One of several addresses in that parameter; by default its whole value.</param>
    public static IPEndPoint? Read(Preflight preflight, string parameter, string? text = null)
    {
        text ??= preflight.Parameters.Text(parameter).Trim();
        if (text == "")
        {
            return null;
        }

        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(colon, 0)].Trim('[', ']');
        if (Uri.CheckHostName(host) == UriHostNameType.Unknown
            || !ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) || port == 0)
        {
            preflight.Fail(parameter, "that is no address", "Write host:port, as in localhost:20321, or leave it empty");
            return null;
        }

        try
        {
            // Programs that were made for P3Speller use IPv4.
            var addresses = IPAddress.TryParse(host, out var literal) ? [literal] : Dns.GetHostAddresses(host);
            return new(addresses.OrderBy(address => address.AddressFamily != AddressFamily.InterNetwork).First(), port);
        }
        catch (Exception fault) when (fault is SocketException or ArgumentException or InvalidOperationException)
        {
            preflight.Warn($"The host {host} of {parameter} was not found, so that address is not used. Check its name.");
            return null;
        }
    }
}
