using System.Globalization;

namespace BciModule.Decoding.Language;

/// <summary>A word that the person may want next.</summary>
/// <param name="Word">The whole word, as the keys write it.</param>
/// <param name="Completion">What selecting it adds to the text, with the space after it.</param>
/// <param name="Probability">That it is the word they want, given the text.</param>
public sealed record WordOffer(string Word, string Completion, double Probability);

/// <summary>
/// Follows one person's text, learns their words, and says which keys and whole words they may want next. It allocates, and is for
/// one thread: call it once a selection.
/// </summary>
public sealed class TextPredictor
{
    // Someone who wants a word that is on offer goes on spelling it this often.
    private const double Overlooked = 0.1;

    private static readonly char[] Separators = [' ', '\t', '\u00A0', ',', ';', '"'];

    private readonly Vocabulary vocabulary;
    private readonly Alphabet alphabet;
    private readonly bool writesApostrophes;
    private readonly List<(string Text, string Word)> offered = [];
    private string text = "";

    /// <summary>A predictor for an empty text.</summary>
    /// <param name="model">The language; null to know the person's own words only.</param>
    /// <param name="alphabet">What the keyboard can write.</param>
    /// <param name="learned">What <see cref="Learned"/> gave last time.</param>
    public TextPredictor(LanguageModel? model, Alphabet alphabet, IReadOnlyDictionary<string, int>? learned = null)
    {
        vocabulary = new(model ?? LanguageModel.Blank, learned ?? new Dictionary<string, int>());
        (this.alphabet, writesApostrophes) = (alphabet, alphabet.Fit(Prose.Apostrophe) == 2);
    }

    /// <summary>How often the person has written each word, pair and triple of words, for up to 5,000 of each.</summary>
    public Dictionary<string, int> Learned => vocabulary.Own.All(OwnWords.LongestPhrase).ToDictionary();

    /// <summary>Reads what <see cref="SaveLearned"/> wrote, or a list of words: a line without a count counts once.</summary>
    public static Dictionary<string, int> ParseLearned(IEnumerable<string> lines)
    {
        Dictionary<string, int> learned = [];
        foreach (string[] fields in lines.Select(line => line.Split(Separators, StringSplitOptions.RemoveEmptyEntries)))
        {
            bool isCounted = long.TryParse(fields.LastOrDefault(), CultureInfo.InvariantCulture, out long count);
            if (string.Join(' ', isCounted ? fields[..^1] : fields) is not "" and var phrase && (!isCounted || count > 0))
            {
                learned[phrase] = int.CreateSaturating(learned.GetValueOrDefault(phrase) + (isCounted ? (double)count : 1));
            }
        }

        return learned;
    }

    /// <summary><see cref="Learned"/> as plain text, a line for each: the words, and then their count.</summary>
    public string SaveLearned() => string.Concat(vocabulary.Own.All(OwnWords.LongestPhrase)
        .Select(phrase => string.Create(CultureInfo.InvariantCulture, $"{phrase.Text} {phrase.Count}\n")));

    /// <summary>Goes on from a text that the person did not just write, and learns nothing from it.</summary>
    public void Continue(string newText)
    {
        text = newText;
        offered.RemoveAll(offer => !text.StartsWith(offer.Text, StringComparison.Ordinal)
            || text[offer.Text.Length..].EnumerateRunes().Any(rune => !Prose.IsLetter(rune) && !Prose.IsApostrophe((char)rune.Value)));
    }

    /// <summary>Goes on from the person's change to the text: words that it finished are learned, and deleted ones forgotten.</summary>
    public void Follow(string newText)
    {
        vocabulary.Follow(text, newText);
        Continue(newText);
    }

    /// <summary>
    /// The likeliest words that complete the one begun, or else that come next, likeliest first. There may be fewer than asked for.
    /// Those that were offered earlier in this word, and passed over, count for less.
    /// </summary>
    public IReadOnlyList<WordOffer> Offer(int count)
    {
        offered.RemoveAll(offer => offer.Text == text);
        var (expected, start) = vocabulary.At(text);
        var passed = PassedOver(expected, start);
        double total = Math.Max(double.Epsilon, expected.Mass(start) - passed.Sum(word => word.Lost));
        WordOffer[] offers = [.. Candidates(expected, start, count > 0 ? (2 * count) + offered.Count + 4 : 0)
            .Select(word => word with { Probability = word.Probability * (WasOffered(word.Word) ? Overlooked : 1) / total })
            .OrderByDescending(word => word.Probability).ThenBy(word => word.Word, StringComparer.Ordinal).Take(count)];
        offered.AddRange(offers.Select(offer => (text, offer.Word)));
        return offers;
    }

    /// <summary>
    /// The probability that each key, and then each offer, is wanted next. An offer's is taken from that of its next letter.
    /// Commands get 0, and there is no floor.
    /// </summary>
    public double[] Predict(IReadOnlyList<Key> keys, IReadOnlyList<WordOffer> offers)
    {
        var (expected, start) = vocabulary.At(text);
        var passed = PassedOver(expected, start);
        double mass = Math.Max(double.Epsilon, expected.Mass(start)), left = 1 - (passed.Sum(word => word.Lost) / mass);
        double[] words = [.. offers.Select(offer => offer.Probability * left)], letters = vocabulary.Continuations(text, keys, "");
        var taken = passed.Select(word => (word.Completion, Share: word.Lost / mass))
            .Concat(offers.Select((offer, i) => (offer.Completion, Share: words[i])))
            .Select(word => (Completion: Fold(word.Completion), word.Share)).ToList();
        for (int i = 0; i < letters.Length; i++)
        {
            string key = Fold(keys[i].Text);
            double share = taken.Where(word => Begins(word.Completion, key)).Sum(word => word.Share);
            letters[i] = Math.Max(0.001 * letters[i], letters[i] - share);
        }

        double total = letters.Sum() + words.Sum();
        return [.. letters.Concat(words).Select(p => total > 0 ? p / total : 1.0 / (letters.Length + words.Length))];

        static bool Begins(string completion, string key) =>
            completion.StartsWith(key, StringComparison.Ordinal) || Prose.Bare(completion).StartsWith(key, StringComparison.Ordinal);
    }

    private string Fold(string letters) => Alphabet.Fold(letters, vocabulary.Model.IsTurkish);

    private bool WasOffered(string word) => offered.Exists(offer => offer.Word == word && offer.Text != text);

    /// <summary>The words that were passed over and still fit, with the probability that each has lost by it.</summary>
    private List<(string Completion, double Lost)> PassedOver(Expectation expected, string start) =>
        offered.Count == 0 || start == "" ? [] : [.. Candidates(expected, start, offered.Count).Where(word => WasOffered(word.Word))
            .Select(word => (word.Completion, (1 - Overlooked) * word.Probability))];

    /// <summary>Words that can be offered, with the probability of each from the start of the word.</summary>
    private IEnumerable<WordOffer> Candidates(Expectation expected, string start, int count) => expected.Likeliest(start, count)
        .GroupBy(word => Shown(word.Word, start), word => word.Mass)
        .Where(word => !(vocabulary.Model.IsEnglish && OffensiveWords.Has(word.Key)))
        .Select(word => Write(word.Key, start, word.Sum()))
        .OfType<WordOffer>();

    // An apostrophe that was left out stays out.
    private string Shown(string word, string start) =>
        writesApostrophes && word.StartsWith(start, StringComparison.Ordinal) ? word : Prose.Bare(word);

    /// <summary>Null if the keys cannot write the word, or selecting it would save nothing.</summary>
    private WordOffer? Write(string word, string start, double mass)
    {
        if (word.Length <= start.Length || !word.StartsWith(start, StringComparison.Ordinal)
            || alphabet.Spell(word) is not { Skipped: 0 } whole)
        {
            return null;
        }

        // The rest is cut from the whole, where a final sigma has its form.
        int written = alphabet.Spell(start).Text.Length;
        return written < whole.Text.Length ? new(whole.Text, $"{whole.Text[written..]} ", mass) : null;
    }
}
