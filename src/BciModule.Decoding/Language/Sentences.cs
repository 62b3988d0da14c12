using System.Text.RegularExpressions;

namespace BciModule.Decoding.Language;

/// <summary>Finds where sentences end. A point does not end one in a number, an abbreviation or an address.</summary>
/// <param name="abbreviations">The language's, with their points and in their usual case.</param>
/// <param name="letterWords">Single letters that are words and may end a sentence. Any other, before a point, is an initial.</param>
/// <param name="hasOrdinals">Whether a small number with a point is an ordinal, as in German.</param>
internal sealed partial class Sentences(IEnumerable<string> abbreviations, IEnumerable<string> letterWords, bool hasOrdinals)
{
    // In a script without spaces, only so much is taken for one word.
    private const int LongestToken = 100;

    private readonly HashSet<string> abbreviated = new(abbreviations, StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> letters = new(letterWords, StringComparer.OrdinalIgnoreCase);

    /// <summary>Knows no language's abbreviations.</summary>
    public static Sentences Plain { get; } = new([], [], hasOrdinals: false);

    /// <summary>Whether a piece of text between spaces is an address for mail or the web, or the start of one.</summary>
    /// <param name="token">The piece.</param>
    /// <param name="isFinished">Whether nothing more will be added. If more may, "ok.co" is as likely to become "OK.Come".</param>
    public static bool IsAddress(string token, bool isFinished) => Address().IsMatch(isFinished ? $"{token} " : token);

    /// <summary>Where the piece of text between spaces begins that holds, or ends at, a position.</summary>
    public static int TokenStart(string text, int position)
    {
        int start = position;
        for (; start > 0 && position - start < LongestToken && !char.IsWhiteSpace(text[start - 1]); start--)
        {
        }

        return start < text.Length && char.IsLowSurrogate(text[start]) && start > 0 ? start - 1 : start;
    }

    /// <summary>The usual form of a listed abbreviation; null for any other text.</summary>
    public string? Abbreviation(string token) => abbreviated.TryGetValue(token, out string? usual) ? usual : null;

    /// <summary>Whether a token that ends with a point is an abbreviation: a listed one, an initial, or letters with points.</summary>
    public bool IsAbbreviation(string token) =>
        abbreviated.Contains(token) || (Initials().IsMatch(token) && !letters.Contains(token[..^1]));

    /// <summary>Where the last sentence begins: after the last line break or mark that ends one. That may be the text's end.</summary>
    public int LastStart(string text) => StartOf(text, text.Length);

    /// <summary>Where the sentence begins that holds a position, or that would.</summary>
    public int StartOf(string text, int position)
    {
        for (int at = Math.Min(position, text.Length) - 1; at >= 0; at--)
        {
            if (Marks.EndsSentence(text[at]) && Ends(text, at))
            {
                return Math.Min(position, AfterClosing(text, at));
            }
        }

        return 0;
    }

    /// <summary>The sentences of a text, the last one first, finished or not.</summary>
    public IEnumerable<string> Backwards(string text)
    {
        int end = text.Length;
        for (int at = text.Length - 1; at >= -1; at--)
        {
            if (at < 0 || (Marks.EndsSentence(text[at]) && Ends(text, at)))
            {
                int start = at < 0 ? 0 : Math.Min(AfterClosing(text, at), end);
                if (Prose.HasWords(text.AsSpan(start..end)))
                {
                    yield return text[start..end].Trim();
                    end = start;
                }
            }
        }
    }

    [GeneratedRegex(@"\w@|://|^\W*www\.|\w\.(com|org|net|edu|gov|info|io|co|uk|eu|ch|fr|nl|nz|au|de|es)\W", RegexOptions.IgnoreCase)]
    private static partial Regex Address();

    [GeneratedRegex(@"^([\p{Lu}\p{Ll}]\.)+$")]
    private static partial Regex Initials();

    private static int AfterClosing(string text, int mark)
    {
        int after = mark + 1;
        for (; text[mark] != '\n' && after < text.Length && (Marks.Closes(text[after]) || text[after] == '"'); after++)
        {
        }

        return after;
    }

    private bool Ends(string text, int at)
    {
        if (char.IsWhiteSpace(text[at]))
        {
            return true;
        }

        int start = TokenStart(text, at), end = at;
        for (; end < text.Length && end - at < LongestToken && !char.IsWhiteSpace(text[end]); end++)
        {
        }

        bool isFollowedBySpace = end < text.Length && end == AfterClosing(text, at);
        if (IsAddress(text[start..end], isFinished: end < text.Length))
        {
            return isFollowedBySpace;
        }

        if (text[at] != '.')
        {
            return true;
        }

        for (; start < at && Marks.Opens(text[start]); start++)
        {
        }

        string before = text[start..at];
        return !(at + 1 < text.Length && char.IsDigit(text[at + 1])) && !IsAbbreviation($"{before}.")
            && !abbreviated.Contains($"{Marks.Trim(text[start..end])}.")
            && (before != "" && !char.IsDigit(before[^1]) ? true
                : isFollowedBySpace && !(hasOrdinals && before.Length is 1 or 2 && char.IsDigit(before[0])));
    }
}
