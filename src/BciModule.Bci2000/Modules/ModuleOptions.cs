using System.Globalization;
using System.Net;

namespace BciModule.Bci2000.Modules;

/// <summary>How a module was started.</summary>
public sealed record ModuleOptions
{
    /// <summary>Where the Operator listens for this module.</summary>
    public DnsEndPoint Operator { get; init; } = new("127.0.0.1", RingPlace.Of(ModuleRole.SignalProcessing).OperatorPort);

    /// <summary>
    /// Where to listen for the module before this one. Null takes the address through which the Operator was
    /// reached or, if the Operator is on this computer, every address. Only that module's computer and this one are let in.
    /// </summary>
    public IPAddress? ListeningAddress { get; init; }

    /// <summary>Parameter values from the command line, which outrank those of any file.</summary>
    public IReadOnlyDictionary<string, string> Overrides { get; init; } = new Dictionary<string, string>();

    /// <summary>How long a peer may take to connect, or to accept bytes. A quarter of it without a block brings a warning.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>How far one link may lag behind another: 1.5 s by default.</summary>
    internal TimeSpan Grace => Patience * 0.075;

    /// <summary>Reads a signal-processing module's command line: <c>[host[:port]] [--local] [--Name=Value ...]</c>.</summary>
    /// <exception cref="BadInputException">An address is malformed, or there are two.</exception>
    public static ModuleOptions Parse(IEnumerable<string> arguments) => Parse(arguments, ModuleRole.SignalProcessing);

    /// <summary>Reads the command line of a module in any role, which gives the Operator's port where the line does not.</summary>
    /// <exception cref="BadInputException">An address is malformed, or there are two.</exception>
    public static ModuleOptions Parse(IEnumerable<string> arguments, ModuleRole role)
    {
        var options = new ModuleOptions();
        var overrides = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        string? address = null;
        foreach (string argument in arguments.Where(argument => !argument.Equals("AUTOSTART", StringComparison.OrdinalIgnoreCase)))
        {
            if (SplitOption(argument) is var (name, value))
            {
                overrides[name] = value;
            }
            else
            {
                address = address is null ? argument : throw new BadInputException(
                    $"{BadInputException.Quote(address)} and {BadInputException.Quote(argument)} "
                    + "cannot both be the Operator's address; give one.");
            }
        }

        // Nothing here limits the number of modules on a machine, so there is no limit to lift.
        overrides.Remove("AllowMultipleInstances");
        address = overrides.Remove("OperatorIP", out string? named) ? named : address;
        if (overrides.Remove("ListeningAddress", out string? listening) || overrides.Remove($"{role}IP", out listening))
        {
            options = options with
            {
                ListeningAddress = IPEndPoint.TryParse(listening, out var given) ? given.Address : throw new BadInputException(
                    $"--ListeningAddress is {BadInputException.Quote(listening)}; give an IP address of this computer."),
            };
        }

        return options with
        {
            Operator = ParseAddress(address ?? options.Operator.Host, RingPlace.Of(role).OperatorPort),
            ListeningAddress = overrides.Remove("local") ? IPAddress.Loopback : options.ListeningAddress,
            Overrides = overrides,
        };
    }

    /// <summary>
    /// Splits <c>--Name=Value</c>, <c>--Name:Value</c> or <c>--Name-Value</c>; a bare <c>--Name</c> means 1. Null for other text.
    /// </summary>
    public static (string Name, string Value)? SplitOption(string argument)
    {
        if (argument is not ['-', '-', var first, ..] || !char.IsAsciiLetter(first))
        {
            return null;
        }

        int end = argument.IndexOfAny(['=', ':', '-'], 2);
        return end < 0 ? (argument[2..], "1") : (argument[2..end], argument[(end + 1)..]);
    }

    internal static DnsEndPoint ParseAddress(string address, ushort port = 0)
    {
        int colon = address.EndsWith(']') ? -1 : address.LastIndexOf(':');
        string host = (colon < 0 ? address : address[..colon]).Trim('[', ']');
        return Uri.CheckHostName(host) != UriHostNameType.Unknown && !host.StartsWith('-')
            && (colon < 0 || ushort.TryParse(address.AsSpan(colon + 1), CultureInfo.InvariantCulture, out port)) && port > 0
            ? new DnsEndPoint(host, port)
            : throw new BadInputException($"{BadInputException.Quote(address)} is no address; write host:port, as in 127.0.0.1:4001.");
    }
}
