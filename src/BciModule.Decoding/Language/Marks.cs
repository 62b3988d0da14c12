using System.Buffers;
using System.Globalization;

namespace BciModule.Decoding.Language;

/// <summary>What punctuation does, by Unicode's classes, so that it holds in any script.</summary>
internal static class Marks
{
    // Unicode's property Sentence_Terminal, which .NET does not offer; then the ellipsis, the Greek question mark and the Tibetan shad.
    private static readonly SearchValues<char> Terminals = SearchValues.Create(
        "!.?\u0589\u061D\u061E\u061F\u06D4\u0700\u0701\u0702\u07F9\u0837\u0839\u083D\u083E\u0964\u0965\u104A\u104B\u1362\u1367\u1368\u166E"
        + "\u1735\u1736\u17D4\u17D5\u1803\u1809\u1944\u1945\u1AA8\u1AA9\u1AAA\u1AAB\u1B5A\u1B5B\u1B5E\u1B5F\u1B7D\u1B7E\u1C3B\u1C3C\u1C7E"
        + "\u1C7F\u203C\u203D\u2047\u2048\u2049\u2E2E\u2E3C\u2E53\u2E54\u3002\uA4FF\uA60E\uA60F\uA6F3\uA6F7\uA876\uA877\uA8CE\uA8CF\uA92F"
        + "\uA9C8\uA9C9\uAA5D\uAA5E\uAA5F\uAAF0\uAAF1\uABEB\uFE52\uFE56\uFE57\uFF01\uFF0E\uFF1F\uFF61\u2026\u037E\u0F0D");

    public static bool EndsSentence(char c) => c is '\n' or '\r' || Terminals.Contains(c);

    public static bool IsApostrophe(char c) => c is '\'' or '’' or 'ʼ';

    /// <summary>Whether it joins the parts of one word, as in O'Hare and peux-tu.</summary>
    public static bool JoinsWord(char c) => IsApostrophe(c) || c is '-' or '\u2010' or '\u2011';

    /// <summary>Whether it has no space on either side.</summary>
    public static bool Joins(char c) =>
        JoinsWord(c) || c is '@' or '/' || char.GetUnicodeCategory(c) == UnicodeCategory.ConnectorPunctuation;

    /// <summary>Whether it follows a word with no space between, and has one after it.</summary>
    public static bool Closes(char c) => !Joins(c) && char.GetUnicodeCategory(c) switch
    {
        UnicodeCategory.ClosePunctuation or UnicodeCategory.FinalQuotePunctuation => true,
        UnicodeCategory.OtherPunctuation => c is not ('"' or '#' or '&' or '*' or '\\' or '§' or '¶' or '¿' or '¡'),
        _ => false,
    };

    /// <summary>Whether it stands before a word with no space between. A straight quotation mark may do either.</summary>
    public static bool Opens(char c) =>
        c is '"' or '¿' or '¡' || char.GetUnicodeCategory(c) is UnicodeCategory.OpenPunctuation or UnicodeCategory.InitialQuotePunctuation;

    /// <summary>A piece of text between spaces, without the marks around it. The point of .5 belongs to the number.</summary>
    public static string Trim(string token)
    {
        int from = 0, to = token.Length;
        for (; from < to && Opens(token[from]); from++)
        {
        }

        for (; to > from && token[to - 1] is not '%' and var last && (Closes(last) || last == '"'); to--)
        {
        }

        return token[from..to];
    }
}
