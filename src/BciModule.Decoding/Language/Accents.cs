using System.Globalization;
using System.Text;

namespace BciModule.Decoding.Language;

/// <summary>
/// Takes letters apart and puts them together, as Unicode defines. <see cref="string.Normalize()"/> cannot serve: in a program built
/// with <c>InvariantGlobalization</c> it returns its input unchanged.
/// </summary>
internal static class Accents
{
    private static readonly Lazy<Tables> Loaded = new(() => new());

    private static Dictionary<string, char> Composed => Loaded.Value.Composed;

    public static bool IsMark(char c) =>
        char.GetUnicodeCategory(c) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>The text with each letter and its accents as one character, wherever Unicode has one.</summary>
    public static string Compose(string text)
    {
        var result = new StringBuilder(text.Length);
        foreach (char given in text)
        {
            char c = given > '\u02FF' && Parts(given) is { } parts ? Composed.GetValueOrDefault(parts, parts[0]) : given;
            if (c > '\u02FF' && result.Length > 0 && Join(result[^1], c) is { } joined)
            {
                result[^1] = joined;
            }
            else
            {
                result.Append(c);
            }
        }

        return result.ToString();
    }

    /// <summary>A letter's base and then its accents; null if it has none.</summary>
    public static string? Parts(char letter) => Loaded.Value.Canonical.GetValueOrDefault(letter);

    /// <summary>The plain letters of a ligature, a full-width letter, a Korean syllable or the like; else null.</summary>
    public static string? Plain(char letter) =>
        Hangul.IsSyllable(letter) ? Hangul.Letters(letter) : Loaded.Value.Compatible.GetValueOrDefault(letter);

    private static char? Join(char letter, char next)
    {
        if (IsMark(next))
        {
            // Two accents may be stored in either order.
            string parts = Parts(letter) ?? $"{letter}";
            return Composed.TryGetValue(parts + next, out char joined) || Composed.TryGetValue(parts.Insert(1, $"{next}"), out joined)
                ? joined
                : null;
        }

        return Hangul.Join(letter, next);
    }

    private sealed class Tables
    {
        // A line has a character, then = where what follows is the same letter or ~ where it only reads alike, then its parts.
        public Tables()
        {
            using var reader = new StreamReader(typeof(Accents).Assembly.GetManifestResourceStream("decompositions.txt")!);
            while (reader.ReadLine() is { } line)
            {
                (line[1] == '=' ? Canonical : Compatible)[line[0]] = line[2..];
                if (line is [_, '=', _, _, ..])
                {
                    Composed.TryAdd(line[2..], line[0]);
                }
            }
        }

        public Dictionary<char, string> Canonical { get; } = [];

        public Dictionary<char, string> Compatible { get; } = [];

        public Dictionary<string, char> Composed { get; } = [];
    }
}
