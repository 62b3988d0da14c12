namespace BciModule.Studies.Bids;

/// <summary>Writes tables as BIDS defines them: UTF-8, tabs, and <c>n/a</c> for what is unknown.</summary>
internal static class Tsv
{
    public static void Write(string path, IEnumerable<object?> headings, IEnumerable<IEnumerable<object?>> rows) =>
        File.WriteAllText(path, string.Concat(rows.Prepend(headings).Select(row => $"{string.Join('\t', row.Select(Field))}\n")));

    /// <summary>Readers differ on quoting, so text loses the characters that would need it.</summary>
    public static string Plain(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c == '"' ? '″' : c));

    private static string Field(object? value) => value switch
    {
        null or "" => "n/a",
        double number => double.IsFinite(number) ? $"{number:0.#########}" : "n/a",
        bool flag => flag ? "1" : "0",

        // A spreadsheet would run such text as a formula.
        string text when text.TrimStart() is ['=' or '+' or '-' or '@', ..] => $"'{Plain(text)}",
        _ => Plain($"{value}"),
    };
}
