using System.Globalization;
using System.Text.RegularExpressions;

namespace BciModule.Speller.Settings;

/// <summary>A piece of what a cell enters: some text, or one command in angle brackets.</summary>
/// <param name="Text">The piece as it is written.</param>
/// <param name="Command">The command's full name in capitals; null for text.</param>
/// <param name="Number">The number after the name, such as the menu of <c>GOTO</c>; 0 if there is none.</param>
internal readonly partial record struct EntryPart(string Text, string? Command, int Number)
{
    public bool Deletes => Command is "BS" or "DW" or "UNDO";

    public static IEnumerable<EntryPart> Parse(string entry) => Parts().Matches(entry).Select(part => new EntryPart(
        part.Value,
        part.Groups["name"].Value.ToUpperInvariant() switch { "" => null, "GTO" => "GOTO", "BK" => "BACK", var name => name },
        int.TryParse(part.Groups["number"].Value, CultureInfo.InvariantCulture, out int number) ? number : 0));

    [GeneratedRegex("<(?<name>[A-Za-z]+)[# ]*(?<number>[0-9]*)[^<>]*>|<?[^<]+|<")]
    private static partial Regex Parts();
}
