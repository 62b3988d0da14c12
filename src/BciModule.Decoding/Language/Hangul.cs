using System.Text;

namespace BciModule.Decoding.Language;

/// <summary>Korean syllables, which Unicode numbers by their initial, vowel and final. Letters are as a keyboard shows them.</summary>
internal static class Hangul
{
    private const char FirstSyllable = '가', LastSyllable = '힣', FirstInitial = '\u1100', FirstVowel = '\u1161', NoFinal = '\u11A7';
    private const string Initials = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
    private const string Vowels = "ㅏㅐㅑㅒㅓㅔㅕㅖㅗㅘㅙㅚㅛㅜㅝㅞㅟㅠㅡㅢㅣ";
    private const string Finals = " ㄱㄲㄳㄴㄵㄶㄷㄹㄺㄻㄼㄽㄾㄿㅀㅁㅂㅄㅅㅆㅇㅈㅊㅋㅌㅍㅎ";

    /// <summary>Each letter that is typed as two, and then those.</summary>
    public const string Compounds = "ㅘㅗㅏ ㅙㅗㅐ ㅚㅗㅣ ㅝㅜㅓ ㅞㅜㅔ ㅟㅜㅣ ㅢㅡㅣ ㄳㄱㅅ ㄵㄴㅈ ㄶㄴㅎ ㄺㄹㄱ ㄻㄹㅁ ㄼㄹㅂ ㄽㄹㅅ ㄾㄹㅌ ㄿㄹㅍ ㅀㄹㅎ ㅄㅂㅅ";

    /// <summary>Each doubled consonant, which most keyboards have, and then its halves.</summary>
    public const string Doubles = "ㄲㄱㄱ ㄸㄷㄷ ㅃㅂㅂ ㅆㅅㅅ ㅉㅈㅈ";

    private static readonly string[] Joined = $"{Compounds} {Doubles}".Split(' ');

    public static bool IsSyllable(char c) => c is >= FirstSyllable and <= LastSyllable;

    public static bool IsLetter(char c) => c is >= 'ㄱ' and <= 'ㅣ';

    public static string Letters(char syllable)
    {
        var (open, final) = Math.DivRem(syllable - FirstSyllable, Finals.Length);
        return $"{Initials[open / Vowels.Length]}{Vowels[open % Vowels.Length]}{Finals[final]}".TrimEnd();
    }

    /// <summary>Unicode's composition of the conjoining letters in which a file may store a syllable.</summary>
    public static char? Join(char letter, char next)
    {
        int initial = letter - FirstInitial, vowel = next - FirstVowel, final = next - NoFinal;
        bool isOpen = IsSyllable(letter) && (letter - FirstSyllable) % Finals.Length == 0;
        return (uint)initial < Initials.Length && (uint)vowel < Vowels.Length ? Syllable(Initials[initial], Vowels[vowel])
            : isOpen && final > 0 && final < Finals.Length ? (char)(letter + final) : null;
    }

    /// <summary>What a character and the letter typed after it become. A vowel takes the consonant before it into a new syllable.</summary>
    /// <param name="last">The character.</param>
    /// <param name="typed">The letter.</param>
    /// <param name="hasKey">Whether the keyboard has a letter. One that it has is never made of two.</param>
    public static string Type(char last, char typed, Func<char, bool> hasKey)
    {
        var letters = new StringBuilder(IsSyllable(last) ? Letters(last) : $"{last}");
        char? both =
            Array.Find(Joined, each => each[1] == letters[^1] && each[2] == typed && !(hasKey(each[0]) && Doubles.Contains(each[0])))?[0];
        return (letters.ToString(), Vowels.Contains(typed)) switch
        {
            ([var initial], true) when Initials.Contains(initial) => $"{Syllable(initial, typed)}",
            ([_], false) when both is { } twice && Initials.Contains(twice) => $"{twice}",
            ([var initial, _], true) when both is { } vowel => $"{Syllable(initial, vowel)}",
            ([var initial, var vowel], false) when Finals.Contains(typed) => $"{Syllable(initial, vowel, typed)}",
            ([var initial, var vowel, _], false) when both is { } final && Finals.Contains(final) => $"{Syllable(initial, vowel, final)}",
            ([var initial, var vowel, var final], true) => Initials.Contains(final)
                ? $"{Syllable(initial, vowel)}{Syllable(final, typed)}"
                : Split(initial, vowel, Array.Find(Joined, each => each[0] == final)!),
            _ => $"{last}{typed}",
        };

        string Split(char initial, char vowel, string final) => $"{Syllable(initial, vowel, final[1])}{Syllable(final[2], typed)}";
    }

    private static char Syllable(char initial, char vowel, char final = ' ') =>
        (char)(FirstSyllable + (((Initials.IndexOf(initial) * Vowels.Length) + Vowels.IndexOf(vowel)) * Finals.Length)
            + Finals.IndexOf(final));
}
