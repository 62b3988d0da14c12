using System.Text;

namespace BciModule.Decoding.Language;

/// <summary>Text as the models see it: words of capitals, each followed by one space, or by one full stop where a sentence ends.</summary>
internal static class Prose
{
    public const char Stop = '.';
    public const char Apostrophe = '\'';

    /// <summary>Longer runs of letters, as in scripts without spaces, are not counted as words.</summary>
    public const int LongestWord = 40;

    private const int LongestPiece = 1 << 14;

    public static bool EndsSentence(char c) => c is '.' or '!' or '?' or '\n' or '\r' or '…' or '。' or '！' or '？' or '؟' or '।' or '\u037E';

    public static bool IsApostrophe(char c) => c is Apostrophe or '’' or 'ʼ';

    /// <summary>Whether it belongs in a word. Many scripts write their vowels as marks.</summary>
    public static bool IsLetter(Rune rune) =>
        Rune.IsLetter(rune) || (rune.IsBmp && Accents.IsMark((char)rune.Value)) || rune.Value is '゛' or '゜';

    /// <summary>A word as it is looked up. People leave apostrophes out, and most matrices have none.</summary>
    public static string Bare(string word) => word.Replace("'", "", StringComparison.Ordinal);

    /// <summary>A line in pieces that are cheap to copy, each ending in its space where it has one. A file may be a single line.</summary>
    public static IEnumerable<string> Pieces(string line)
    {
        int from = 0;
        for (int length; line.Length - from > LongestPiece; from += length)
        {
            length = line.AsSpan(from, LongestPiece).LastIndexOf(' ') is >= 0 and var space ? space + 1 : LongestPiece;
            yield return line.Substring(from, length);
        }

        yield return line[from..];
    }

    public static string Normalize(string text, bool isTurkish)
    {
        var result = new StringBuilder(text.Length);
        Span<char> units = stackalloc char[2];
        foreach (var rune in Alphabet.Fold(text, isTurkish).EnumerateRunes())
        {
            bool inWord = result.Length > 0 && result[^1] is not (' ' or Stop);
            char c = rune.IsBmp ? (char)rune.Value : ' ';
            if (IsApostrophe(c))
            {
                result.Append(Apostrophe, inWord && result[^1] != Apostrophe ? 1 : 0);
            }
            else if (IsLetter(rune))
            {
                result.Append(units[..rune.EncodeToUtf16(units)]);
            }
            else if (inWord || (EndsSentence(c) && result.Length > 0))
            {
                // What ends a word replaces a closing quotation mark, and a stop replaces a space.
                result.Length -= inWord && result[^1] != Apostrophe ? 0 : 1;
                result.Append(EndsSentence(c) ? Stop : ' ');
            }
        }

        return result.ToString();
    }

    /// <summary>The finished words of normalised text, with <see cref="Stop"/> as a word of its own.</summary>
    public static IEnumerable<string> Words(string text)
    {
        for (int from = 0, length; (length = text.AsSpan(from).IndexOfAny(' ', Stop)) >= 0; from += length + 1)
        {
            yield return text.Substring(from, length);
            if (text[from + length] == Stop)
            {
                yield return ".";
            }
        }
    }

    /// <summary>Where the unfinished word at the end of normalised text begins.</summary>
    public static int WordStart(string text) => text.AsSpan().LastIndexOfAny(' ', Stop) + 1;
}
