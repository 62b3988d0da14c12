namespace AdaptiveP3.Cli;

/// <summary>Writes RFC 4180 tables for R, pandas and spreadsheets.</summary>
internal static class CsvFile
{
    /// <summary>Null, and a number that is not finite, give an empty field.</summary>
    public static void Write(string path, IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<object?>> rows) =>
        OutputFile.Write(path, string.Concat(rows.Prepend(headings).Select(row => $"{string.Join(',', row.Select(Field))}\r\n")));

    private static string Field(object? value) => value switch
    {
        double number when !double.IsFinite(number) => "",
        bool flag => flag ? "TRUE" : "FALSE",

        // A spreadsheet would run such text as a formula.
        string text when text.TrimStart() is ['=' or '+' or '-' or '@', ..] => Field($"'{text}"),
        string text when text.Any(",;\"\r\n\t".Contains) || text != text.Trim() => $"\"{text.Replace("\"", "\"\"")}\"",
        _ => $"{value}",
    };
}
