using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using BciModule.Bci2000;

namespace BciModule.Speller.Storage;

/// <summary>Where the module's files go. Names that people type stay text: none can lead out of <c>DataDirectory</c>.</summary>
public static partial class DataPaths
{
    private const int LongestName = 80;

    /// <summary>
    /// The run's data file without its extension, by BCI2000's usual pattern; null where there is no <c>DataDirectory</c>.
    /// </summary>
    public static string? RunStem(Func<string, string> parameter)
    {
        string subject = parameter("SubjectName"), session = parameter("SubjectSession");
        return Directory(parameter("DataDirectory")) is { } directory
            ? Path.Combine(directory, FileName(subject + session), FileName($"{subject}S{session}R{parameter("SubjectRun")}"))
            : null;
    }

    /// <summary>As in BCI2000, a relative <c>DataDirectory</c> starts at the executable's folder.</summary>
    public static string? Directory(string dataDirectory) =>
        dataDirectory == "" || dataDirectory.Contains('\0') ? null : Path.GetFullPath(Portable(dataDirectory), AppContext.BaseDirectory);

    /// <summary>A file that a parameter names: from the working directory, unless it exists only from the executable's folder.</summary>
    public static string Resolve(string path)
    {
        if (path.Contains('\0'))
        {
            throw new BadInputException("a path cannot hold a NUL character");
        }

        string here = Path.GetFullPath(Portable(path)), installed = Path.GetFullPath(Portable(path), AppContext.BaseDirectory);
        return !Path.Exists(here) && Path.Exists(installed) ? installed : here;
    }

    /// <summary>Any text as a name that every system allows. Different texts give different names.</summary>
    public static string FileName(string text)
    {
        string name = Unsafe().Replace(text, match => string.Concat(Encoding.UTF8.GetBytes(match.Value).Select(b => $"%{b:X2}")));
        return name == "" ? "%"
            : Encoding.UTF8.GetByteCount(name) <= 2 * LongestName ? name
            : $"{name[..(LongestName / 2)]}~{Digest(text)}";
    }

    internal static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12];

    // Parameter files travel between systems, and BCI2000 takes either slash.
    private static string Portable(string path) => path.Replace('\\', Path.DirectorySeparatorChar);

    // All but letters, digits and a few marks; a dot or space at either end; and the first letter of Windows' device names.
    [GeneratedRegex(@"[^\p{L}\p{N}_\-. ()+,]+|^[. ]|[. ]\z|^(?=(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|\z)).", RegexOptions.IgnoreCase)]
    private static partial Regex Unsafe();
}
