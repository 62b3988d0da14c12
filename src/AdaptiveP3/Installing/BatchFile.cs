using System.Text;
using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Installing;

/// <summary>Makes the adaptive copy of a lab's batch file.</summary>
internal static partial class BatchFile
{
    // Latin-1 maps bytes to characters one to one, so it carries UTF-8 and every code page through unchanged.
    private static readonly Encoding[] Encodings = [Encoding.Latin1, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];

    /// <summary>The copy, to lie beside the original. It differs in the module's name and in no other byte.</summary>
    public static InstallFile Adapt(string path) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] bytes = new byte[Limits.Require("its size in bytes", stream.Length, 0, 1 << 20)];
        stream.ReadExactly(bytes);
        var encoding = Array.Find(
            Encodings, each => each.GetBytes(each.GetString(bytes)).SequenceEqual(bytes) && StockModule().IsMatch(each.GetString(bytes)))
            ?? throw new BadInputException("it does not start P3SignalProcessing; name a batch file that does");
        return new InstallFile(
            Path.GetFullPath($"{Path.ChangeExtension(path, null)}_Adaptive{Path.GetExtension(path)}"),
            encoding.GetBytes(StockModule().Replace(encoding.GetString(bytes), Program.Name)),
            IsExecutable: true);
    });

    // The name as a whole word or file name, on a line that is no comment in an Operator script (#) or in cmd (rem, ::).
    [GeneratedRegex(
        """(?<![\w-])P3SignalProcessing(?=(\.exe)?(["'\s;]|$))(?<!(^|[\r\n])(\uFEFF|\xEF\xBB\xBF)?[ \t]*(#|::|@?rem\s)[^\r\n]{0,500})""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex StockModule();
}
