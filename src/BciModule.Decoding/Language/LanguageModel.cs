using System.Globalization;

namespace BciModule.Decoding.Language;

/// <summary>
/// How words of a language begin and end. Pairs of words back off to single words, and those to runs of letters, so that any
/// string has some probability. Letter case does not matter.
/// </summary>
public sealed class LanguageModel
{
    /// <summary>Longer runs of letters are not counted as words.</summary>
    internal const int LongestWord = 40;

    private const int LettersOfContext = 3;
    private const string Accented = "ÀÁÂÃÄÅĀĂĄÇĆČĎÈÉÊËĒĘĚĞÌÍÎÏĪİŁÑŃŇÒÓÔÕÖØŌŐŘŚŞŠŢŤÙÚÛÜŪŮŰÝŸŹŻŽ";
    private const string Unaccented = "AAAAAAAAACCCDEEEEEEEGIIIIIILNNNOOOOOOOORSSSTTUUUUUUUYYZZZ";

    private static readonly Lazy<LanguageModel> BuiltIn = new(LoadEnglish);

    // Every word in a key ends with a space.
    private readonly PrefixCounts words;
    private readonly PrefixCounts pairs;
    private readonly PrefixCounts runs;
    private readonly double unseenWords;

    private LanguageModel(Dictionary<string, int> wordCounts, Dictionary<string, int> pairCounts)
    {
        (words, pairs) = (new(wordCounts), new(pairCounts));
        runs = new(wordCounts.Keys.Select(word => $" {word}")
            .SelectMany(word => Enumerable.Range(0, word.Length).Select(i => word[i..Math.Min(word.Length, i + LettersOfContext + 1)]))
            .CountBy(run => run));

        // Witten and Bell (1991): new words are about as likely as they have been.
        unseenWords = Math.Max(1, wordCounts.Count);
    }

    /// <summary>Everyday English, from SCOWL's word lists and the example sentences of WordNet.</summary>
    public static LanguageModel English => BuiltIn.Value;

    /// <summary>Learns a language from text; null if there is no word in it.</summary>
    /// <param name="lines">The text.</param>
    /// <param name="alphabet">The letters that can be typed. An accented letter that is not among them counts as the plain one.</param>
    public static LanguageModel? Learn(IEnumerable<string> lines, string alphabet)
    {
        alphabet = alphabet.ToUpperInvariant();
        Dictionary<string, int> words = [], pairs = [];
        string? previous = null;
        foreach (string word in lines.SelectMany(line => Words(string.Concat(Normalize(line).Select(Fold)) + ' ')))
        {
            words[word] = words.GetValueOrDefault(word) + 1;
            if (previous is not null)
            {
                pairs[previous + word] = pairs.GetValueOrDefault(previous + word) + 1;
            }

            previous = word;
        }

        return words.Count > 0 ? new LanguageModel(words, pairs) : null;

        char Fold(char letter) => Accented.IndexOf(letter) is >= 0 and var at && !alphabet.Contains(letter) ? Unaccented[at] : letter;
    }

    /// <summary>Capitals, with a space for anything that is no letter. Apostrophes and combining accents are dropped.</summary>
    internal static string Normalize(string text) => string.Concat(text
        .Where(c => c is not ('\'' or '’') && char.GetUnicodeCategory(c) != UnicodeCategory.NonSpacingMark)
        .Select(c => char.IsLetter(c) ? char.ToUpperInvariant(c) : ' '));

    /// <summary>The finished words of normalised text, each with its space.</summary>
    internal static IEnumerable<string> Words(string text) =>
        text.Split(' ').SkipLast(1).Where(word => word.Length is > 0 and <= LongestWord).Select(word => $"{word} ");

    /// <summary>
    /// The probability that the word after <paramref name="previous"/> (with its space, or empty) starts so. A space ends it.
    /// </summary>
    internal double Probability(string previous, string start)
    {
        double single = (words[start] + (unseenWords * Spelling(start))) / (words.Total + unseenWords);
        double seen = previous == "" ? 0 : pairs[previous], unseen = 20 + (seen / 2);
        return ((seen > 0 ? pairs[previous + start] : 0) + (unseen * single)) / (seen + unseen);
    }

    private static LanguageModel LoadEnglish()
    {
        // A line is a word and its count, or two words and theirs.
        Dictionary<string, int> words = [], pairs = [];
        using var reader = new StreamReader(typeof(LanguageModel).Assembly.GetManifestResourceStream("english.txt")!);
        while (reader.ReadLine() is { } line)
        {
            int count = line.LastIndexOf(' ') + 1;
            (line.IndexOf(' ') + 1 == count ? words : pairs)[line[..count].ToUpperInvariant()] =
                int.Parse(line[count..], CultureInfo.InvariantCulture);
        }

        return new LanguageModel(words, pairs);
    }

    private double Spelling(string start)
    {
        const double smoothing = 8, anyLetter = 1 / 30.0;
        string word = $" {start}";
        double probability = 1;
        for (int i = 1; i < word.Length; i++)
        {
            double letter = anyLetter;
            for (int from = i; from >= Math.Max(0, i - LettersOfContext); from--)
            {
                letter = (runs[word[from..(i + 1)]] + (smoothing * letter)) / (runs[word[from..i]] + smoothing);
            }

            probability *= letter;
        }

        return probability;
    }
}
