namespace BciModule.Decoding.Language;

/// <summary>
/// Makes a model from words, pairs and triples that someone else has counted. Those that differ only in case are added up.
/// </summary>
/// <param name="alphabet">The keys by which the words will be looked up.</param>
internal sealed class NgramBuilder(Alphabet alphabet)
{
    /// <summary>Stands for the start or the end of a sentence.</summary>
    public const string Stop = ".";

    private const int None = -1;

    // Where a list says nothing of them, the shares of the ends of sentences and of words that it lacks.
    private const double UsualEnds = 0.1, UsualNovel = 0.02;

    private readonly Dictionary<string, int> numbers = new() { [Stop] = 0 };
    private readonly Dictionary<string, int> forms = new() { [Stop] = 0 };
    private readonly Dictionary<string, double> cases = [];
    private readonly Dictionary<(int First, int Second, int Last), (double Weight, double Left)> grams = [];

    /// <summary>Adds one to three words, unless one of them is no word.</summary>
    /// <param name="words">As they are written.</param>
    /// <param name="weight">What the last gains after the others, on a scale of its row's own.</param>
    /// <param name="rest">What all words that follow these leave to a shorter context; 0 for one count for each that does.</param>
    public void Add(ReadOnlySpan<string> words, double weight, double rest = 0)
    {
        Span<int> ids = [None, None, None];
        for (int i = 0; i < words.Length; i++)
        {
            if ((ids[3 - words.Length + i] = Number(words[i])) == None)
            {
                return;
            }
        }

        var old = grams.GetValueOrDefault((ids[0], ids[1], ids[2]));
        grams[(ids[0], ids[1], ids[2])] = (old.Weight + weight, old.Left + rest);
        if (words is [not Stop and var word])
        {
            cases[word] = cases.GetValueOrDefault(word) + weight;
        }
    }

    /// <summary>Null if there is no word.</summary>
    public LanguageModel? Build()
    {
        if (numbers.Count == 1)
        {
            return null;
        }

        string[] words = NgramCounts.Ordered(numbers.Keys, alphabet);
        int[] places = new int[words.Length];
        words.Index().ToList().ForEach(word => places[numbers[word.Item]] = word.Index);
        int Place(int number) => number == None ? None : places[number];
        var placed = grams.ToDictionary(
            gram => (First: Place(gram.Key.First), Second: Place(gram.Key.Second), Last: Place(gram.Key.Last)), gram => gram.Value);

        // A triple's row is that of the pair of its first two words. Words that only longer entries have count as the rarest.
        placed.Keys.Where(key => key.First != None).ToList().ForEach(key => placed.TryAdd((None, key.First, key.Second), default));
        var singles = Enumerable.Range(0, words.Length).Select(word => placed.GetValueOrDefault((None, None, word))).ToArray();
        double least = singles.Select(single => single.Weight).Where(weight => weight > 0).DefaultIfEmpty(1).Min();
        double total = singles.Sum(single => Math.Max(single.Weight, least));
        float[] weights = [.. singles.Select(single => (float)(Math.Max(single.Weight, least) / total))];
        weights[0] = singles[0].Weight > 0 ? weights[0] : (float)UsualEnds;

        var pairs = placed.Where(gram => gram.Key is { First: None, Second: not None }).OrderBy(gram => gram.Key).ToArray();
        var rowOfPair = pairs.Index().ToDictionary(pair => (pair.Item.Key.Second, pair.Item.Key.Last), pair => pair.Index);
        var triples = placed.Where(gram => gram.Key.First != None).OrderBy(gram => gram.Key)
            .Select(gram => (rowOfPair[(gram.Key.First, gram.Key.Second)], gram.Key.Last, gram.Value.Weight));
        var counts = new NgramCounts(words, weights, UsualNovel,
            Rows(
                [.. pairs.Select(gram => (gram.Key.Second, gram.Key.Last, gram.Value.Weight))], [.. singles.Select(single => single.Left)]),
            Rows([.. triples], [.. pairs.Select(pair => pair.Value.Left)]));

        // A list that is all in capitals says nothing of case.
        return new(new NgramModel(counts, alphabet), Capitals.Commonest(
            2 * cases.Keys.Count(form => form.Any(char.IsLower)) > cases.Count ? cases : [], alphabet.IsTurkish));
    }

    private static CountRows Rows((int Row, int Word, double Weight)[] entries, double[] rests)
    {
        int[] starts = new int[rests.Length + 1];
        Array.ForEach(entries, entry => starts[entry.Row + 1]++);
        float[] left = [.. rests.Select((rest, row) => rest > 0 ? (float)Math.Max(rest, 1e-30) : Math.Max(1, starts[row + 1]))];
        for (int row = 0; row < rests.Length; row++)
        {
            starts[row + 1] += starts[row];
        }

        return new(starts, [.. entries.Select(entry => entry.Word)], [.. entries.Select(entry => (float)entry.Weight)], left);
    }

    private int Number(string form)
    {
        if (!forms.TryGetValue(form, out int number))
        {
            bool isWord = Prose.Words(Prose.Normalize($"{form} ", alphabet.IsTurkish)).ToArray() is [{ Length: <= Prose.LongestWord }]
                && Prose.WordInHand(form) == 0;
            string word = Prose.Normalize($"{form} ", alphabet.IsTurkish).TrimEnd();
            forms[form] = number = !isWord ? None : numbers.TryAdd(word, numbers.Count) ? numbers.Count - 1 : numbers[word];
        }

        return number;
    }
}
