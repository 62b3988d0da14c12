using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace BciModule.Bci2000.Files;

/// <summary>Turns the text of parameters into paths that mean the same on every system.</summary>
public static partial class PortablePath
{
    private const int LongestName = 80;

    /// <summary>
    /// A path that starts, as in BCI2000, at the executable's folder if it is relative. Either slash divides it. Null if the text is
    /// empty or can be no path.
    /// </summary>
    public static string? FromInstallation(string path) =>
        path == "" || path.Contains('\0') ? null : Path.GetFullPath(path.Replace('\\', '/'), AppContext.BaseDirectory);

    /// <summary>
    /// Any text as a name that every system allows, and that leads to no other folder. Different texts give different names.
    /// </summary>
    public static string FileName(string text)
    {
        string name = Unsafe().Replace(text, match => string.Concat(Encoding.UTF8.GetBytes(match.Value).Select(b => $"%{b:X2}")));
        return name == "" ? "%"
            : Encoding.UTF8.GetByteCount(name) <= 2 * LongestName ? name
            : $"{name[..(LongestName / 2)]}~{Digest(text)}";
    }

    /// <summary>Twelve hexadecimal digits that stand for a text.</summary>
    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)))[..12];

    // All but letters, digits and a few marks; a dot or space at either end; and the first letter of Windows' device names.
    [GeneratedRegex(@"[^\p{L}\p{N}_\-. ()+,]+|^[. ]|[. ]\z|^(?=(CON|PRN|AUX|NUL|COM\d|LPT\d) *(\.|\z)).", RegexOptions.IgnoreCase)]
    private static partial Regex Unsafe();
}
