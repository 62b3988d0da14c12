using System.Text.Json;
using System.Text.RegularExpressions;
using BciModule.Bci2000;

namespace BciModule.Speller.Language;

/// <summary>Tells structured files from plain text, whose lines could be taken for sentences.</summary>
internal static partial class Markup
{
    public const string Json = "JSON";

    /// <summary>Null for plain text.</summary>
    public static string? KindOf(string[] lines)
    {
        string start = string.Join(' ', lines.Where(line => line.Trim() != "").Take(3).Select(line => line[..Math.Min(line.Length, 300)]));
        return JsonStart().IsMatch(start) ? Json : XmlStart().IsMatch(start) ? "XML or HTML" : null;
    }

    /// <exception cref="BadInputException">It is broken.</exception>
    public static JsonDocument ParseJson(IEnumerable<string> lines)
    {
        try
        {
            return JsonDocument.Parse(
                string.Join('\n', lines), new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
        }
        catch (JsonException fault)
        {
            throw new BadInputException($"its JSON is broken in line {fault.LineNumber + 1}", fault);
        }
    }

    /// <summary>A string's or a number's text; null for anything else, and for a string with half a character.</summary>
    public static string? TextOf(JsonElement value)
    {
        try
        {
            return value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value.ToString() : null;
        }
        catch (InvalidOperationException)
        {
            return null;
        }
    }

    [GeneratedRegex("""^\s*(\{\s*("|\}|/[/*])|\[\s*["{\[\]])""")]
    private static partial Regex JsonStart();

    // A tag with attributes, or one that another follows or that is closed. A line such as <END> alone is still text.
    [GeneratedRegex(@"^\s*<([?!]|[\w:.-]+\s+[\w:.-]+=|[\w:.-]+>\s*<|[\w:.-]+>.*</)")]
    private static partial Regex XmlStart();
}
