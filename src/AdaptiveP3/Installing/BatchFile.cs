using System.Text;
using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Installing;

/// <summary>Makes the adaptive copy of a lab's batch file.</summary>
internal static partial class BatchFile
{
    // A name is a whole word or file name, on a line that is no comment in an Operator script (#) or in cmd (rem, ::).
    private const string WholeAndNoComment =
        """(?=(\.exe)?(["'\s;]|$))(?<!(^|[\r\n])(\uFEFF|\xEF\xBB\xBF)?[ \t]*(#|::|@?rem\s)[^\r\n]{0,500})""";

    // Latin-1 maps bytes to characters one to one, so it carries UTF-8 and every code page through unchanged.
    private static readonly Encoding[] Encodings = [Encoding.Latin1, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.UTF32];

    /// <summary>The copy, to lie beside the original. It differs in the modules' names and in no other byte.</summary>
    /// <param name="path">The lab's file.</param>
    /// <param name="swapsSpeller">Whether AdaptiveSpeller takes P3Speller's place too.</param>
    /// <param name="warn">Is told of what the new speller will not do.</param>
    public static InstallFile Adapt(string path, bool swapsSpeller, Action<string> warn) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] bytes = new byte[Limits.Require("its size in bytes", stream.Length, 0, 1 << 20)];
        stream.ReadExactly(bytes);
        var (needed, name) = swapsSpeller ? (StockSpeller(), "P3Speller") : (StockModule(), "P3SignalProcessing");
        var encoding = Array.Find(
            Encodings, each => each.GetBytes(each.GetString(bytes)).SequenceEqual(bytes) && needed.IsMatch(each.GetString(bytes)))
            ?? throw new BadInputException($"it does not start {name}; name a batch file that does");
        string text = StockModule().Replace(encoding.GetString(bytes), Program.Name);
        string suffix = swapsSpeller ? ProgramFiles.Speller : "Adaptive";
        return new InstallFile(
            Path.GetFullPath($"{Path.ChangeExtension(path, null)}_{suffix}{Path.GetExtension(path)}"),
            encoding.GetBytes(swapsSpeller ? SwapSpeller(text, warning => warn($"{path}: {warning}")) : text),
            IsExecutable: true);
    });

    private static string SwapSpeller(string text, Action<string> warn)
    {
        if (!text.Contains(Program.Name, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException("it does not start P3SignalProcessing; name a batch file that does");
        }

        foreach (Match flag in StockSpeller().Matches(text).SelectMany(start => Extension().Matches(text[start.Index..].Split('\n', 2)[0])))
        {
            warn($"{ProgramFiles.Speller} does not use {flag.Value}. BCI2000's extensions are built into its own applications only.");
        }

        return StockSpeller().Replace(text, ProgramFiles.Speller);
    }

    [GeneratedRegex(@"--Enable\w+\b(?![=:-]0)", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    // Labs also name folders and titles after the speller, so only the program of a start command counts.
    [GeneratedRegex(
        """(?<=\bstart[ \t]+(executable[ \t]+|/\w+[ \t]+|"[^"\r\n]{0,200}"[ \t]+)*["']?([^\s;]{0,200}[\\/])?)P3Speller"""
            + WholeAndNoComment,
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex StockSpeller();

    [GeneratedRegex(@"(?<![\w-])P3SignalProcessing" + WholeAndNoComment, RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex StockModule();
}
