using System.Globalization;
using System.Text;

namespace BciModule.Bci2000.Files;

/// <summary>
/// Finds the code page of text that is not Unicode. Nothing in such a file names it, but the keyboard that the text is meant for
/// says which letters to expect.
/// </summary>
internal static class CodePages
{
    public const int BytesTried = 16 << 10;

    // The first of equals wins, so the commonest come first: Windows, then ISO 8859, KOI8, East Asia, the Macintosh and DOS.
    private static readonly int[] Known =
        [1252, 1250, 1251, 1253, 1254, 1257, 1255, 1256, 874, 28592, 28595, 28597, 20866, 21866, 932, 949, 936, 950, 10000, 850, 852, 866];

    /// <param name="bytes">The text.</param>
    /// <param name="fit">2 for a character that has a key, 1 for one that keys can stand in for, and else 0.</param>
    public static Encoding Guess(ReadOnlySpan<byte> bytes, Func<char, int> fit)
    {
        byte[] sample = bytes[..Math.Min(bytes.Length, BytesTried)].ToArray();
        return Known.Select(page => CodePagesEncodingProvider.Instance.GetEncoding(page)!)
            .MaxBy(encoding => Plausibility($"  {encoding.GetString(sample)} ", fit))!;
    }

    /// <summary>The mean score of the characters beyond ASCII.</summary>
    private static double Plausibility(string text, Func<char, int> fit)
    {
        double sum = 0, count = 0;
        for (int i = 2; i < text.Length - 1; i++)
        {
            var (before, c, after) = (text[i - 1], text[i], text[i + 1]);
            if (char.IsAscii(c))
            {
                continue;
            }

            count++;
            if (char.IsLetter(c) || char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark)
            {
                // The wrong page gives capitals within words, runs of accented letters, and words that mix scripts.
                bool isOdd = (char.IsUpper(c) && char.IsLower(before))
                    || (IsAccented(c) && IsAccented(before) && IsAccented(text[i - 2]) && fit(c) < 2)
                    || Mixes(c, before) || Mixes(c, after);
                sum += isOdd ? -3 : fit(c);
            }
            else
            {
                bool isInWord = char.IsLetter(before) && char.IsLetter(after);
                sum += "’–—…\u00A0\u00AD、。".Contains(c) || (!isInWord && "‘“”„«»¡¿€£°§•".Contains(c)) ? 1
                    : char.IsLetter(before) || char.IsLetter(after) ? -3
                    : -1;
            }
        }

        return sum / Math.Max(1, count);

        static bool IsAccented(char c) => c is >= 'À' and <= 'ɏ';

        static bool Mixes(char c, char neighbour) => char.IsLetter(neighbour) && (c <= 'ɏ') != (neighbour <= 'ɏ');
    }
}
