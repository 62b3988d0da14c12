using System.Text.Json;
using System.Text.RegularExpressions;
using BciModule.Bci2000;

namespace BciModule.Speller.Language;

/// <summary>Takes the messages out of an exported chat, without its dates, senders, links and notices.</summary>
internal static partial class ChatExport
{
    private const int LinesTried = 200;
    private const int LinesOfHeading = 10;

    // What WhatsApp on a phone of Apple's puts before each text that is its own.
    private const char NoticeMark = '\u200E';

    /// <summary>The messages of a chat, a line each. The lines of any other text stay as they are.</summary>
    /// <exception cref="BadInputException">It is markup, or JSON without messages.</exception>
    public static string[] Messages(string[] lines)
    {
        if (Markup.KindOf(lines) is { } kind)
        {
            return kind == Markup.Json && FromJson(lines) is [_, ..] messages ? messages
                : throw new BadInputException($"this is {kind} with no messages that can be read; save the words as a .txt file in UTF-8");
        }

        // A message may go on for many lines, of which only the first has a stamp.
        string[] tried = [.. lines.Where(line => line.Trim() != "").Take(LinesTried).Select(Unquoted)];
        int stamped = tried.Count(line => Stamp().Match(line).Groups["sender"].Success);
        if (stamped == 0 || 5 * stamped < tried.Length)
        {
            return lines;
        }

        int heading = Math.Max(0, lines.Take(LinesOfHeading).Select(Unquoted).ToList().FindIndex(Stamp().IsMatch));
        return [.. lines.Skip(heading).Select(Unquoted).Select(Message).Select(Cleaned)];
    }

    // A spreadsheet takes the comma after the date for the end of a field.
    private static string Unquoted(string line) => line.Replace("\"", "", StringComparison.Ordinal);

    // A stamp without a sender is a notice, such as that someone has left.
    private static string Message(string line) => Stamp().Match(line) switch
    {
        { Success: false } => line,
        var stamp => stamp.Groups["sender"].Success ? line[stamp.Length..] : "",
    };

    // A message is a sentence, however it ends.
    private static string Cleaned(string message) =>
        message.TrimStart() is [NoticeMark, ..] || Notice().IsMatch(message) ? "" : $"{Aside().Replace(message, " ").Trim()}.";

    // Telegram calls a message's text "text", and Facebook "content".
    private static string[] FromJson(string[] lines)
    {
        using var document = Markup.ParseJson(lines);
        return [.. Texts(document.RootElement, isText: false).SelectMany(text => text.Split('\n')).Select(Cleaned)];

        static IEnumerable<string> Texts(JsonElement element, bool isText) => element.ValueKind switch
        {
            JsonValueKind.String when isText && Markup.TextOf(element) is { } text => [text],
            JsonValueKind.Array => element.EnumerateArray().SelectMany(item => Texts(item, isText)),
            JsonValueKind.Object => element.EnumerateObject().Where(field => field.Name != "text_entities")
                .SelectMany(field => Texts(field.Value, field.Name is "text" or "content" or "body")),
            _ => [],
        };
    }

    // A time with a date before or after it, or in brackets, and then the sender with a colon.
    [GeneratedRegex(
        """
        ^[\u200E\u200F\s]*(?=[\[(]|\d{1,4}[./-]\s?\d{1,2}[./-])[\[(]?(\d{1,4}[./-]\s?\d{1,2}[./-]\s?\d{1,4}\.?[,،;|T]?\s*(\p{L}{1,6}\s*)?)?
        \d{1,2}[:.]\d\d([:.]\d\d)?(\s*([ap]\.?\s?m\.?|\p{Lo}{1,2}\b))?(,?\s*\d{1,4}[./-]\d{1,2}[./-]\d{1,4})?[\])]?\s*[-–:]?\s*
        (?<sender>[^:<>]{1,60}:(\s|$)|<[^<>]{1,60}>\s)?
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Stamp();

    [GeneratedRegex(
        """
        ^\s*(null|(image|video|audio|sticker|GIF|document|contact\ card)\ omitted|(this\ message\ was|you)\ deleted.{0,15}
        |missed\ (voice|video)\ call|se\ eliminó\ este\ mensaje|eliminaste\ este\ mensaje
        |d(iese|u\ hast\ diese)\ Nachricht\ (wurde\ )?gelöscht
        |ce\ message\ a\ été\ supprimé|vous\ avez\ supprimé\ ce\ message|\S+\.\w{3,4}\ \([^()]+\))\.?\s*$
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Notice();

    // What the program has put in angle brackets, in any language, and links.
    [GeneratedRegex(@"<\p{L}[^<>]{0,80}>|https?://\S+", RegexOptions.IgnoreCase)]
    private static partial Regex Aside();
}
