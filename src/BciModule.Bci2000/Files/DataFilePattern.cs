using System.Globalization;
using System.Text.RegularExpressions;

namespace BciModule.Bci2000.Files;

/// <summary>
/// The <c>DataFile</c> parameter: a path below <c>DataDirectory</c>, in which <c>${Name}</c> stands for a parameter's value and
/// <c>${DateTime:format}</c> for the time.
/// </summary>
internal sealed partial class DataFilePattern
{
    private const string Usual = "${SubjectName}${SubjectSession}/${SubjectName}S${SubjectSession}R${SubjectRun}.${FileFormat}";
    private const string Time = "DateTime:";

    private readonly Func<string, string> parameter;
    private readonly string[] parts;

    public DataFilePattern(Func<string, string> parameter)
    {
        this.parameter = parameter;
        parts = Split(parameter("DataFile").Replace("\0", "", StringComparison.Ordinal)) is { Length: > 0 } given ? given : Split(Usual);
    }

    /// <summary>The file that the parameters announce. A value stays text, and so cannot lead out of <paramref name="folder"/>.</summary>
    public string Announced(string folder, DateTime now) => Fill(folder, parts, now);

    /// <summary>The stem of a session's files: the name without its extension, its run and the letters before that.</summary>
    public string Session(string folder, DateTime now)
    {
        string name = RunTag().Replace(Path.GetFileNameWithoutExtension(parts[^1]), "");
        var folders = parts[..^1].Select(part => part.Replace("${SubjectRun}", "_MultipleRuns_", StringComparison.OrdinalIgnoreCase));
        return Fill(folder, [.. folders, name == "" ? "Session${SubjectSession}" : name], now);
    }

    /// <summary>
    /// The files that fit, whatever their run and time: the source steps the run past any file that exists, and tells nobody.
    /// </summary>
    public IEnumerable<FileInfo> Matches(string folder)
    {
        // Values are put in first, because the source takes a slash in one for a folder.
        string[] steps = Split(Tag().Replace(string.Join('/', parts), tag => Varies(tag) ? tag.Value : Value(tag, default)));
        IEnumerable<DirectoryInfo> folders = [new(folder)];
        foreach (string step in steps.SkipLast(1))
        {
            folders = folders.Where(parent => parent.Exists).SelectMany(parent => Tag().IsMatch(step)
                ? parent.EnumerateDirectories().Where(child => Regex.IsMatch(child.Name, $"^{Expression(step)}$", Matching))
                : [new DirectoryInfo(Path.Combine(parent.FullName, step))]);
        }

        // Where the pattern has no run, the source puts one before the extension.
        string last = steps.LastOrDefault(""), extension = Tag().IsMatch(Path.GetExtension(last)) ? "" : Path.GetExtension(last);
        var name = new Regex($@"^{Expression(last[..^extension.Length])}\d*{Regex.Escape(extension)}$", Matching);
        return folders.Where(parent => parent.Exists).SelectMany(parent => parent.EnumerateFiles()).Where(file => name.IsMatch(file.Name));
    }

    private static RegexOptions Matching => RegexOptions.NonBacktracking | (OperatingSystem.IsLinux() ? 0 : RegexOptions.IgnoreCase);

    private static string[] Split(string path) => path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);

    private static bool Varies(Match tag) => tag.Groups[1].Value is var name
        && (name.StartsWith(Time, StringComparison.Ordinal) || name.Equals("SubjectRun", StringComparison.OrdinalIgnoreCase));

    // Splitting on a tag leaves its name at the odd places.
    private static string Expression(string step) => string.Concat(Tag().Split(step).Select((piece, place) =>
        place % 2 == 0 ? Regex.Escape(piece) : piece.StartsWith(Time, StringComparison.Ordinal) ? ".*" : @"\d+"));

    private static string Padded(string number, int digits, int least) =>
        Math.Max(least, int.TryParse(LeadingDigits().Match(number).ValueSpan, CultureInfo.InvariantCulture, out int value) ? value : 0)
            .ToString($"D{digits}", CultureInfo.InvariantCulture);

    // The usual fields of C's strftime.
    private static string Formatted(string format, DateTime now) => TimeField().Replace(format, field => field.Value[1] switch
    {
        'Y' => $"{now:yyyy}",
        'y' => $"{now:yy}",
        'm' => $"{now:MM}",
        'd' => $"{now:dd}",
        'H' => $"{now:HH}",
        'M' => $"{now:mm}",
        'S' => $"{now:ss}",
        'F' => $"{now:yyyy-MM-dd}",
        _ => field.Value[1..],
    });

    [GeneratedRegex(@"\$\{([^{}]*)\}")]
    private static partial Regex Tag();

    [GeneratedRegex(@"^\s*[0-9]+")]
    private static partial Regex LeadingDigits();

    [GeneratedRegex("%.")]
    private static partial Regex TimeField();

    [GeneratedRegex(@"[a-z]*\$\{SubjectRun\}", RegexOptions.IgnoreCase)]
    private static partial Regex RunTag();

    private string Fill(string folder, string[] steps, DateTime now) => Path.GetFullPath(Path.Combine(
    [
        folder,
        .. steps.Select(step => step is "." or ".." ? step : PortablePath.FileName(Tag().Replace(step, tag => Value(tag, now)))),
    ]));

    private string Value(Match tag, DateTime now) => tag.Groups[1].Value is var name && name.StartsWith(Time, StringComparison.Ordinal)
        ? Formatted(name[Time.Length..], now)
        : name.ToUpperInvariant() switch
        {
            "SUBJECTSESSION" => Padded(parameter(name), 3, least: 0),
            "SUBJECTRUN" => Padded(parameter(name), 2, least: 1),
            "FILEFORMAT" when parameter(name) is "" => "dat",
            _ => parameter(name).Replace("\0", "", StringComparison.Ordinal),
        };
}
