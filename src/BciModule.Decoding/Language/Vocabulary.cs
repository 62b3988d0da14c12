namespace BciModule.Decoding.Language;

/// <summary>A language, with the words of one person laid over it.</summary>
/// <param name="model">The language.</param>
/// <param name="alphabet">The keys by which their words are looked up.</param>
/// <param name="known">Counts of what they have written.</param>
/// <param name="given">Counts of what someone else has listed for them, of which none is dropped.</param>
internal sealed class Vocabulary(
    LanguageModel model, Alphabet alphabet, IReadOnlyDictionary<string, int> known, IReadOnlyDictionary<string, int>? given = null)
{
    /// <summary>How much of the text is read for the last words and for its habit of punctuation.</summary>
    public const int Remembered = 240;

    private const int MostCached = 512;

    // The share of English words in talk that have an apostrophe, and after how many of their words a person's own share counts as much.
    private const double UsualContractions = 0.05, WordsToShowHabit = 40;

    private readonly Dictionary<(string Before, bool IsPunctuated), JoinedWord> cached = [];
    private Expectation? alone;
    private double? contracting;

    public LanguageModel Model { get; } = model.Prepared();

    public OwnWords Own { get; } = new(known, alphabet, model.IsEnglish);

    public OwnWords Given { get; } = new(given ?? new Dictionary<string, int>(), alphabet, skipsOffensive: false, isLimited: false);

    /// <summary>
    /// How much less than the language this person writes don't for do not, from 0 to 1. Where apostrophes mark elisions, nobody has
    /// the choice.
    /// </summary>
    public double Contracting => contracting ??= Model.Main.Words.Elides ? 1
        : Math.Min(1, ((Own.Contractions / UsualContractions) + WordsToShowHabit) / (Own[1].Total + WordsToShowHabit));

    public void Forget(string word)
    {
        Own.Forget(word);
        Given.Forget(word);
        Refresh();
    }

    /// <summary>Counts the words that a change to the text finished, and takes back those that it deleted.</summary>
    public void Follow(string before, string after)
    {
        if (Own.Follow(before, after))
        {
            Refresh();
        }
    }

    /// <summary>What is expected of the word at the end of a text, and how much of it has been written.</summary>
    public (JoinedWord Word, string Start) At(string text) => AtNormalized(Recent(text));

    /// <summary>For each key, the probability that its text and then <paramref name="after"/> follow the text. Commands get 0.</summary>
    public double[] Continuations(string text, IReadOnlyList<Key> keys, string after)
    {
        string recent = Recent(text);
        double marked = !keys.Any(key => key.Text is [var first, ..] && Marks.EndsSentence(first)) ? 0
            : IsPunctuated(recent) ? Expectation.Marked
            : Expectation.RarelyMarked;
        return [.. keys.Select(key => key.Text == "" ? 0 : Probability(recent, key.Text, after, marked))];
    }

    private static bool IsPunctuated(string recent) => recent.Contains(Prose.Stop);

    private void Refresh()
    {
        cached.Clear();
        (alone, contracting) = (null, null);
    }

    private string Recent(string text) => Prose.Normalize(text[Math.Max(0, text.Length - Remembered)..], alphabet.IsTurkish);

    private (JoinedWord Word, string Start) AtNormalized(string recent)
    {
        int start = Prose.WordStart(recent), from = start;
        for (int words = 0; words < OwnWords.LongestPhrase && from > 0; words++)
        {
            from = recent.AsSpan(0, from - 1).LastIndexOfAny(' ', Prose.Stop) + 1;
        }

        var key = (Before: recent[from..start], IsPunctuated: IsPunctuated(recent));
        if (!cached.TryGetValue(key, out var expected))
        {
            if (cached.Count == MostCached)
            {
                cached.Clear();
            }

            string[] before = [.. Prose.Words(key.Before)];
            cached[key] = expected = new(
                new(Model, alphabet, [Own, Given], from == 0 ? [".", .. before] : before, key.IsPunctuated),
                () => alone ??= new(Model, alphabet, [Own, Given], [], isPunctuated: true),
                Model.Main.Words.Elides);
        }

        // In a script without spaces only the last letters matter, and the probability of all would underflow.
        return (expected, recent[Math.Max(start, recent.Length - Prose.LongestWord - 1)..]);
    }

    private double Probability(string recent, string key, string after, double marked)
    {
        // A mark cannot be told from a space once it is normalised, so it takes a share of that. A space may be shown as an underscore.
        var (word, start) = AtNormalized(recent);
        double share = key switch
        {
            _ when key.Any(char.IsDigit) => start == "" ? 0.001 : 0.0001,
            [' ' or '_'] => start == "" ? 0.002 : 1 - (marked * Ending()),
            [var mark, ..] when Marks.EndsSentence(mark) =>
                marked * Ending() * mark switch { '?' or '？' or '؟' => 0.25, '!' or '！' or '…' or '\n' => 0.1, _ => 0.65 },
            [var mark] when Marks.JoinsWord(mark) => start is "" or [.., Prose.Apostrophe or Prose.Hyphen] ? 0.001 : 1,
            _ when key.EnumerateRunes().Any(Prose.IsLetter) => 1,
            _ => (key[0] == ',' ? Math.Max(0.01, 0.05 * marked) : 0.002) * (start == "" ? 0.5 : 1),
        };

        // The new letters are normalised together with the word that they continue, for an accent may join its last letter.
        int from = recent.Length - start.Length;
        string text = recent[..from] + Prose.Normalize(start + key + after, alphabet.IsTurkish);
        double probability = share;
        for (int end; from < text.Length; from = end)
        {
            end = text.AsSpan(from).IndexOfAny(' ', Prose.Stop) is >= 0 and var length ? from + length + 1 : text.Length;
            string more = text[from..end].Replace(Prose.Stop, ' ');

            // An apostrophe that ends a word is no part of it. That is usual only after S.
            probability *= start is [.., Prose.Apostrophe or Prose.Hyphen] && !more.StartsWith(start, StringComparison.Ordinal)
                ? start is [.., 'S', _] ? 1 : 0.01
                : word.Mass(more) / Math.Max(word.Mass(start), double.Epsilon);
            (word, start) = end < text.Length ? AtNormalized(text[..end]) : (word, start);
        }

        return probability;

        double Ending() => start == "" ? word.Ending : AtNormalized($"{recent} ").Word.Ending;
    }
}
