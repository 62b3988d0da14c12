using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace BciModule.Decoding.Language;

/// <summary>
/// What a keyboard can write, and how any text is written with it. A letter is looked for as it is, then in the other case, then
/// with fewer accents, and last as the letters that stand in for it, such as SS for ß.
/// </summary>
public sealed partial class Alphabet
{
    private const int MostMissingNamed = 8;

    // Letters that Unicode does not take apart, with what is usually written for them. Case follows from the keys.
    private static readonly Dictionary<char, string> StandIns =
        ("ßSS ẞSS ÆAE ŒOE ØO ŁL ĐD ÐD ÞTH ĦH ŦT ŊN ƏE ıI ҐГ ’' ‘' ʼ' “\" ”\" „\" «\" »\" –- —- ‐- ‑- …... \u3099゛ \u309A゜ "
        + "ךכ םמ ןנ ףפ ץצ ぁあ ぃい ぅう ぇえ ぉお っつ ゃや ゅゆ ょよ "
        + $"{Hangul.Compounds} {Hangul.Doubles} "
        + "\u0629\u0647 \u0649\u064A \u06CC\u064A \u06A9\u0643").Split(' ').ToDictionary(pair => pair[0], pair => pair[1..]);

    // Letters that have a key of their own, and those that only occur within longer keys.
    private readonly Dictionary<Rune, string> own = [], inside = [];
    private readonly ConcurrentDictionary<Rune, string?> written = [];

    /// <summary>The alphabet of a keyboard.</summary>
    /// <param name="keys">The text that each key adds.</param>
    public Alphabet(IEnumerable<string> keys)
    {
        foreach (string key in keys)
        {
            Rune[] letters = [.. Compose(key).EnumerateRunes()];
            foreach (var letter in letters)
            {
                _ = letters.Length == 1 ? own.TryAdd(letter, key) : inside.TryAdd(letter, $"{letter}");
            }
        }

        IsTurkish = own.ContainsKey(new Rune('İ')) || own.ContainsKey(new Rune('ı'));
    }

    /// <summary>Whether I and İ are different letters, whose small forms are ı and i.</summary>
    internal bool IsTurkish { get; }

    /// <summary>A form for comparing texts: capitals, with each letter and its accents as one character.</summary>
    public static string Fold(string text) => Fold(text, isTurkish: false);

    /// <summary>The text as the keys write it, with one space for any white space. What no key writes is left out.</summary>
    public SpelledText Spell(string text) => Spell(text, keepsMissing: false);

    /// <summary>As <see cref="Spell(string)"/>, but white space and what no key writes stay as they are.</summary>
    public string Adapt(string text) => Spell(text, keepsMissing: true).Text;

    /// <summary>What <see cref="Spell(string)"/> would count of a long text's letters, without its digits. No text is made.</summary>
    public SpelledText CountLetters(IEnumerable<string> lines)
    {
        Dictionary<Rune, int> met = [];
        foreach (string piece in lines.SelectMany(Prose.Pieces))
        {
            foreach (var rune in Compose(piece).EnumerateRunes())
            {
                CollectionsMarshal.GetValueRefOrAddDefault(met, rune, out _)++;
            }
        }

        KeyValuePair<Rune, int>[] letters = [.. met.Where(each => Rune.IsLetter(each.Key))];
        var missing = letters.Where(each => Written(each.Key) is null)
            .AggregateBy(each => Capital(each.Key, IsTurkish), 0, (sum, each) => sum + each.Value);
        return Counted("", letters.Sum(each => each.Value), new(missing));
    }

    /// <summary>2 if a key has this character in either case, 1 if the keys can stand in for it, and else 0.</summary>
    public int Fit(char character) =>
        !Rune.TryCreate(character, out var rune) ? 0 : InAnyCase(own, rune) is not null ? 2 : Written(rune) is null or "" ? 0 : 1;

    internal static string Fold(string text, bool isTurkish) =>
        Ascii.IsValid(text) && !isTurkish
            ? text.ToUpperInvariant()
            : Compose(string.Concat(Compose(text).EnumerateRunes().Select(letter => Capital(letter, isTurkish))));

    private SpelledText Spell(string text, bool keepsMissing)
    {
        text = Compose(text);
        var result = new StringBuilder(text.Length);
        Dictionary<Rune, int> missing = [];
        int letters = 0, end = 0;
        foreach (var rune in text.EnumerateRunes())
        {
            end += rune.Utf16SequenceLength;
            if (Rune.IsWhiteSpace(rune))
            {
                _ = keepsMissing ? result.Append((char)rune.Value) : result.Length > 0 && result[^1] == ' ' ? result : result.Append(' ');
                continue;
            }

            bool endsWord = rune.Value == 'Σ' && end > 1 && char.IsLetter(text[end - 2])
                && (end == text.Length || !char.IsLetter(text[end]));
            string? keys = Written(endsWord && !own.ContainsKey(rune) ? new Rune('ς') : rune);
            result.Append(keys ?? (keepsMissing ? $"{rune}" : ""));
            if (Rune.IsLetterOrDigit(rune))
            {
                letters++;
                if (keys is null)
                {
                    var capital = Capital(rune, IsTurkish);
                    missing[capital] = missing.GetValueOrDefault(capital) + 1;
                }
            }
        }

        return Counted($"{result}", letters, missing);
    }

    private static SpelledText Counted(string text, int letters, Dictionary<Rune, int> missing)
    {
        var commonest = missing.OrderByDescending(letter => letter.Value).Take(MostMissingNamed).Select(letter => letter.Key);
        return new(text, letters, missing.Values.Sum(), string.Join(' ', commonest));
    }

    private static string Compose(string text) => Ascii.IsValid(text) ? text : Accents.Compose(text);

    // Invariant casing leaves out the Turkish letters and the capital ß.
    private static Rune Capital(Rune letter, bool isTurkish) => letter.Value switch
    {
        'i' when isTurkish => new('İ'),
        'ı' => new('I'),
        'ẞ' => new('ß'),
        _ => Rune.ToUpperInvariant(letter),
    };

    private Rune Small(Rune capital) => capital.Value switch
    {
        'I' when IsTurkish => new('ı'),
        'İ' when IsTurkish => new('i'),
        _ => Rune.ToLowerInvariant(capital),
    };

    private string? Written(Rune letter) =>
        written.GetOrAdd(letter, static (letter, self) => self.Find(self.own, letter) ?? self.Find(self.inside, letter), this);

    private string? InAnyCase(Dictionary<Rune, string> keys, Rune letter)
    {
        var capital = Capital(letter, IsTurkish);
        int twin = capital.Value switch
        {
            'ß' => 'ẞ',
            'Σ' => 'ς',
            >= 'ぁ' and <= 'ゖ' => capital.Value + ('ァ' - 'ぁ'),
            >= 'ァ' and <= 'ヶ' => capital.Value - ('ァ' - 'ぁ'),
            _ => capital.Value,
        };
        return keys.GetValueOrDefault(letter) ?? keys.GetValueOrDefault(capital) ?? keys.GetValueOrDefault(Small(capital))
            ?? keys.GetValueOrDefault(new Rune(twin));
    }

    /// <summary>The keys for a character; empty for an accent that can be done without, and null if there are none.</summary>
    private string? Find(Dictionary<Rune, string> keys, Rune letter)
    {
        if (InAnyCase(keys, letter) is var key && (key is not null || !letter.IsBmp || letter.IsAscii))
        {
            return key;
        }

        char c = (char)letter.Value;
        if (Accents.Parts(c) is [_, _, ..] parts)
        {
            // Vietnamese Ệ is Ê on a keyboard that has that, and E on one that does not.
            return Enumerable.Range(1, parts.Length - 1)
                .Select(i => Accents.Compose(parts.Remove(i, 1)) is [var fewer] && InAnyCase(keys, new(fewer)) is { } near
                    ? near + Find(keys, new(parts[i]))
                    : null)
                .FirstOrDefault(found => found is not null) ?? FindAll(keys, parts);
        }

        string? plain = StandIns.GetValueOrDefault((char)Capital(letter, IsTurkish).Value) ?? StandIns.GetValueOrDefault(c);
        return FindAll(keys, plain ?? Accents.Plain(c)) ?? (Accents.IsMark(c) || IsInvisible(c) ? "" : null);

        static bool IsInvisible(char c) => char.GetUnicodeCategory(c) == UnicodeCategory.Format;
    }

    private string? FindAll(Dictionary<Rune, string> keys, string? letters) =>
        letters?.EnumerateRunes().Select(letter => Find(keys, letter)).ToArray() is { } found && !found.Contains(null)
            ? string.Concat(found)
            : null;
}
