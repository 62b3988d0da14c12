using System.Globalization;
using System.Text;
using BciModule.Decoding.Language;

namespace BciModule.LanguageData;

/// <summary>Unicode's decompositions of the letters, digits and accents of the Basic Multilingual Plane.</summary>
internal static class Decompositions
{
    /// <summary>A line for each: the character, then = and its canonical form, or ~ and its compatible one.</summary>
    public static IEnumerable<string> Lines()
    {
        // Korean is taken apart by rule, and the second copies of Chinese characters are not met in ordinary text.
        foreach (char c in Enumerable.Range(0x80, 0xFF7E).Select(code => (char)code)
            .Where(c => c is not ((>= '\u3130' and <= '\u318F') or (>= '\uAC00' and <= '\uFAFF') or (>= '\uFFA0' and <= '\uFFDC')))
            .Where(c => char.IsLetterOrDigit(c) || Accents.IsMark(c)))
        {
            string letter = $"{c}";
            string canonical = letter.Normalize(NormalizationForm.FormD), plain = letter.Normalize(NormalizationForm.FormKC);
            if (canonical != letter)
            {
                yield return $"{c}={canonical}";
            }
            else if (plain != letter && !plain.Contains(' ', StringComparison.Ordinal) && c is not ('ª' or 'º') && !IsRaised(c))
            {
                yield return $"{c}~{plain}";
            }
        }
    }

    private static bool IsRaised(char c) => char.GetUnicodeCategory(c) == UnicodeCategory.ModifierLetter && c < '\uFF00';
}
