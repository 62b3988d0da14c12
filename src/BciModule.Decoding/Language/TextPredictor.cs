using System.Globalization;

namespace BciModule.Decoding.Language;

/// <summary>A word that the person may want next.</summary>
/// <param name="Word">The whole word, as the keys write it.</param>
/// <param name="Completion">What selecting it adds to the text, with the space after it.</param>
/// <param name="Probability">That it is the word they want, given the text.</param>
public sealed record WordOffer(string Word, string Completion, double Probability)
{
    /// <summary>The word with its accents and apostrophes, also those that no key has. It is in capitals, unless it is literal.</summary>
    internal string Spelling { get; init; } = Word;

    /// <summary>Whether it is a number, an address or a carer's entry, which is written exactly so.</summary>
    internal bool IsLiteral { get; init; }

    /// <summary>How many characters at the text's end are its start.</summary>
    internal int Written { get; init; }
}

/// <summary>
/// Follows one person's text, learns their words, and says which keys and whole words they may want next. It allocates, and is for
/// one thread: call it once a selection.
/// </summary>
public sealed class TextPredictor
{
    // Someone who wants a word that is on offer goes on spelling it this often.
    private const double Overlooked = 0.15;

    // Pairs are looked for after a word this likely, and offered from this probability. A longer one would be too small on its key.
    private const double LeastFirst = 0.05, LeastPair = 0.02;
    private const int MostSeconds = 3, LongestPair = 14;

    // A second word belongs with the first if that makes it this many times as likely.
    private const double Belonging = 2;

    // How likely the words make a start that holds a digit or a sign.
    private const double NoWord = 1e-4;

    private static readonly char[] Separators = [' ', '\t', '\u00A0', ',', ';', '"'];

    private readonly Vocabulary vocabulary;
    private readonly Alphabet alphabet;
    private readonly PersonalWords? personal;
    private readonly PassedOver passedOver = new();
    private string text = "";
    private string wording = "";

    /// <summary>A predictor for an empty text.</summary>
    /// <param name="model">The language; null to know the person's own words only.</param>
    /// <param name="alphabet">What the keyboard can write.</param>
    /// <param name="learned">What <see cref="Learned"/> gave last time.</param>
    public TextPredictor(LanguageModel? model, Alphabet alphabet, IReadOnlyDictionary<string, int>? learned = null)
    {
        vocabulary = new(model ?? LanguageModel.Blank, alphabet, learned ?? new Dictionary<string, int>());
        this.alphabet = alphabet;
    }

    /// <summary>A predictor for a speller that writes an offer's <see cref="WordOffer.Spelling"/>, and teaches the words itself.</summary>
    internal TextPredictor(PersonalWords words) => (personal, vocabulary, alphabet) = (words, words.Vocabulary, words.Alphabet);

    /// <summary>How often the person has written each word, pair and triple of words, for up to 5,000 of each.</summary>
    public Dictionary<string, int> Learned => vocabulary.Own.All(OwnWords.LongestPhrase).ToDictionary();

    /// <summary>The probability that the sentence ends after the last finished word.</summary>
    internal double Ending => vocabulary.At(wording).Word.Ending;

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
        (text, wording) = (newText, personal?.Wording(newText[Math.Max(0, newText.Length - Vocabulary.Remembered)..]) ?? newText);
        passedOver.Continue(text, alphabet);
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
    public IReadOnlyList<WordOffer> Offer(int count) => Offer(count, onlyNumbers: false);

    /// <summary>As <see cref="Offer(int)"/>, or only the numbers and addresses among those.</summary>
    internal IReadOnlyList<WordOffer> Offer(int count, bool onlyNumbers)
    {
        var (candidates, mass) = Candidates(count > 0 ? (2 * count) + passedOver.Words.Count + 4 : 0);
        double total = Math.Max(double.Epsilon, mass - Losses().Sum(word => word.Lost));
        var offers = Likeliest(candidates.Where(word => !onlyNumbers || Literals.Is(word.Spelling))
            .Select(word => word with { Probability = word.Probability * (WasOffered(word) ? Overlooked : 1) / total }));
        offers = personal is null ? offers : Likeliest(offers.SelectMany(WithPairs));
        passedOver.Note(text, offers);
        return offers;

        WordOffer[] Likeliest(IEnumerable<WordOffer> words) =>
            [.. words.OrderByDescending(word => word.Probability).ThenBy(word => word.Word, StringComparer.Ordinal).Take(count)];
    }

    /// <summary>
    /// The probability that each key, and then each offer, is wanted next. An offer's is taken from that of its next letter, which
    /// keeps the share of those who overlook it. Commands get 0, and there is no floor.
    /// </summary>
    public double[] Predict(IReadOnlyList<Key> keys, IReadOnlyList<WordOffer> offers)
    {
        var passed = Losses();
        double mass = Math.Max(double.Epsilon, Candidates(0).Mass), left = 1 - (passed.Sum(word => word.Lost) / mass);
        double[] words = [.. offers.Select(offer => offer.Probability * left * (1 - Overlooked))];
        double[] letters = vocabulary.Continuations(wording, keys, "");
        var taken = passed.Select(word => (word.Offer, Share: word.Lost / mass))
            .Concat(offers.Zip(words, (offer, share) => (Offer: offer, Share: share)))
            .Where(word => !word.Offer.IsLiteral).Select(word => (Completion: alphabet.Upper(word.Offer.Completion), word.Share)).ToList();
        for (int i = 0; i < letters.Length; i++)
        {
            string key = alphabet.Upper(keys[i].Text);
            double share = taken.Where(word => Begins(word.Completion, key)).Sum(word => word.Share);
            letters[i] = Math.Max(0.001 * letters[i], letters[i] - share);
        }

        double total = letters.Sum() + words.Sum();
        return [.. letters.Concat(words).Select(p => total > 0 ? p / total : 1.0 / (letters.Length + words.Length))];

        static bool Begins(string completion, string key) =>
            completion.StartsWith(key, StringComparison.Ordinal) || Prose.Bare(completion).StartsWith(key, StringComparison.Ordinal);
    }

    private bool WasOffered(WordOffer word) => passedOver.Words.Contains(word.Spelling);

    /// <summary>The words that were passed over and still fit, with the probability that each has lost by it.</summary>
    private List<(WordOffer Offer, double Lost)> Losses() =>
        [.. Candidates(passedOver.Words.Count).Words.Where(WasOffered).Select(word => (word, (1 - Overlooked) * word.Probability))];

    /// <summary>
    /// A word, and the pairs that begin with it. A pair saves a selection as a word does, so it earns a place by its probability.
    /// </summary>
    private IEnumerable<WordOffer> WithPairs(WordOffer first)
    {
        if (first.IsLiteral || first.Probability < LeastFirst)
        {
            return [first];
        }

        var next = vocabulary.At($"{wording[..Prose.WordInHand(wording)]}{first.Spelling} ").Word;
        double share = first.Probability * (1 - next.Ending) / next.Mass("");
        WordOffer[] pairs = [.. Words(next, "", 0, MostSeconds)
            .Where(second => first.Spelling.Length + second.Spelling.Length < LongestPair && second.Spelling != first.Spelling
                && second.Probability >= Belonging * next.Alone(second.Spelling))
            .Select(second => new WordOffer($"{first.Word} {second.Word}", first.Completion + second.Completion, share * second.Probability)
            {
                Spelling = $"{first.Spelling} {second.Spelling}",
                Written = first.Written,
            })
            .Where(pair => pair.Probability >= LeastPair)];
        return [first with { Probability = first.Probability - ((1 - Overlooked) * pairs.Sum(pair => pair.Probability)) }, .. pairs];
    }

    /// <summary>What can be offered, with the probability of each from the start of the word; and that of the start itself.</summary>
    private (IEnumerable<WordOffer> Words, double Mass) Candidates(int count)
    {
        var (expected, start) = vocabulary.At(wording);
        int written = start == "" ? 0 : text.Length - Prose.WordInHand(text);
        double mass = expected.Mass(start);
        var literals = (personal?.Literals.Continuing(text) ?? []).ConvertAll(each => new WordOffer(
            each.Text, $"{each.Text[each.Written..]} ", each.Written == written ? each.Mass : each.Mass * mass / NoWord)
        { IsLiteral = true, Written = each.Written });
        return (Words(expected, start, written, count).Concat(literals), mass + literals.Sum(each => each.Probability));
    }

    private IEnumerable<WordOffer> Words(JoinedWord expected, string start, int written, int count)
    {
        double habit = personal is null || start.Contains(Prose.Apostrophe) ? 1 : vocabulary.Contracting;
        return expected.Likeliest(start, count).GroupBy(word => personal is null ? alphabet.Spell(Typed(word.Word, start)).Text : word.Word)
            .Select(same => Write(same.First().Word, start, written, same.Sum(Mass))).OfType<WordOffer>();

        double Mass((string Word, double Mass) word) => word.Mass * (word.Word.Contains(Prose.Apostrophe) ? habit : 1);
    }

    // An apostrophe that was left out stays out.
    private string Typed(string word, string start) =>
        alphabet.Keyed(word) is var keyed && keyed.StartsWith(alphabet.Keyed(start), StringComparison.Ordinal) ? keyed : Prose.Bare(keyed);

    /// <summary>Null if the word is offensive, the keys cannot write it, or selecting it would gain nothing.</summary>
    private WordOffer? Write(string word, string start, int written, double mass)
    {
        var whole = alphabet.Spell(Typed(word, start));
        bool isOffensive = vocabulary.Model.IsEnglish && OffensiveWords.Has(personal is null ? alphabet.Upper(whole.Text) : word);
        if (word == start || written > Prose.LongestWord || whole.Skipped > 0 || (isOffensive && !vocabulary.Given.Has(word)))
        {
            return null;
        }

        // The rest is cut from the whole, where a final sigma has its form.
        int typed = Math.Min(whole.Text.Length, alphabet.Spell(start).Text.Length);
        return typed == whole.Text.Length && personal is null ? null
            : new(whole.Text, $"{whole.Text[typed..]} ", mass) { Spelling = word, Written = written };
    }
}
