using System.Buffers;
using System.Globalization;
using System.Text;

namespace BciModule.Decoding.Language;

/// <summary>Text as the models see it: words of capitals, each followed by one space, or by one full stop where a sentence ends.</summary>
internal static class Prose
{
    public const char Stop = '.';
    public const char Apostrophe = '\'';
    public const char Hyphen = '-';

    /// <summary>Longer runs of letters, as in scripts without spaces, are not counted as words.</summary>
    public const int LongestWord = 40;

    private const int LongestPiece = 1 << 14;

    /// <summary>Whether it is one of the marks that a normalised word may hold.</summary>
    public static bool IsJoiner(char c) => c is Apostrophe or Hyphen;

    /// <summary>
    /// Whether it belongs in a word. Many scripts write their vowels as marks, and some shape letters with unseen joiners.
    /// </summary>
    public static bool IsLetter(Rune rune) =>
        Rune.IsLetter(rune) || (rune.IsBmp && Accents.IsMark((char)rune.Value)) || rune.Value is '゛' or '゜' or '\u200C' or '\u200D';

    /// <summary>Whether there is anything in it to say.</summary>
    public static bool HasWords(ReadOnlySpan<char> text)
    {
        foreach (var rune in text.EnumerateRunes())
        {
            if (Rune.IsLetterOrDigit(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.OtherSymbol)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a word in capitals begins with a vowel or an H.</summary>
    public static bool MayFollowElision(ReadOnlySpan<char> word) =>
        word is [var first, ..] && "AEIOUYHŒ".Contains(first < 128 ? first : Accents.Parts(first)?[0] ?? first);

    /// <summary>A word without its apostrophes and hyphens. People leave them out, and most matrices have none.</summary>
    public static string Bare(string word) => word.Replace("'", "", StringComparison.Ordinal).Replace("-", "", StringComparison.Ordinal);

    /// <summary>Where the unfinished word at the end of any text begins.</summary>
    public static int WordInHand(string text)
    {
        int start = text.Length, end = start;
        while (Rune.DecodeLastFromUtf16(text.AsSpan(0, end), out var rune, out int length) == OperationStatus.Done)
        {
            bool joins = rune.IsBmp && Marks.JoinsWord((char)rune.Value);
            if (joins ? end != start : !IsLetter(rune))
            {
                break;
            }

            end -= length;
            start = joins ? start : end;
        }

        return start;
    }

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
            if (inWord && Marks.JoinsWord(c) && !IsJoiner(result[^1]))
            {
                result.Append(Marks.IsApostrophe(c) ? Apostrophe : Hyphen);
            }
            else if (Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format)
            {
                result.Append(c, inWord && IsLetter(rune) ? 1 : 0);
            }
            else if (IsLetter(rune) && !Marks.IsApostrophe(c))
            {
                result.Append(units[..rune.EncodeToUtf16(units)]);
            }
            else if (inWord || (Marks.EndsSentence(c) && result.Length > 0))
            {
                // What ends a word replaces a closing quotation mark or a dash, and a stop replaces a space.
                result.Length -= inWord && !IsJoiner(result[^1]) ? 0 : 1;
                result.Append(Marks.EndsSentence(c) ? Stop : ' ');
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
