using System.Buffers;

namespace BciModule.Decoding.Language;

/// <summary>
/// A language's distribution of the word that follows some others. The words before may be read in several ways, since WERE may be
/// WE'RE and a sentence may have ended with no mark, so this is a mixture over readings, weighted by the forward algorithm.
/// </summary>
internal sealed class NextWord
{
    private const int Unknown = -1;
    private const double LeastEnding = 0.01;

    // People who spell write shorter sentences than a corpus has, so the odds of an end are raised by this factor.
    private const double Brevity = 3;

    private readonly NgramModel model;
    private readonly bool spellsNewWords;
    private readonly List<(NgramRows Rows, int Row, double Weight)> parts = [];
    private readonly double singles;

    /// <param name="model">The language.</param>
    /// <param name="before">The last few words, as <see cref="Prose.Words"/> gives them.</param>
    /// <param name="unmarked">The share of sentences that end without a mark.</param>
    /// <param name="spellsNewWords">Whether <see cref="Mass(string)"/> includes <see cref="Novel"/>.</param>
    public NextWord(NgramModel model, IEnumerable<string> before, double unmarked, bool spellsNewWords = true)
    {
        (this.model, this.spellsNewWords) = (model, spellsNewWords);
        Dictionary<(int Pair, int Last), double> readings = new() { [(Unknown, Unknown)] = 1 };
        foreach (string word in before)
        {
            readings = word == "." ? new() { [(Unknown, NgramCounts.Stop)] = 1 } : Follow(WithSentenceEnds(readings, unmarked), word);
        }

        double ended = Ended(readings);
        Ending = Math.Max(LeastEnding, Brevity * ended / (1 + ((Brevity - 1) * ended)));
        foreach (var ((pair, last), share) in WithSentenceEnds(readings, unmarked))
        {
            double weight = share;
            foreach (var (rows, row) in new[] { (model.Triples, pair), (model.Pairs, last) }.Where(part => part.Item2 != Unknown))
            {
                parts.Add((rows, row, weight));
                weight *= rows.Rest(row);
            }

            singles += weight;
        }
    }

    /// <summary>The probability that the sentence ends before the next word.</summary>
    public double Ending { get; }

    /// <summary>The probability of a word that the model does not know.</summary>
    public double Novel => singles * model.Novel;

    /// <summary>The probability that the word begins so. A space at the end of <paramref name="start"/> ends the word.</summary>
    public double Mass(string start)
    {
        string letters = model.Words.Alphabet.Bare(start);
        var (from, to) = model.Words.Range(letters);
        double novel = spellsNewWords ? Novel * model.Spelling.Probability(letters) : 0;
        if (letters == start)
        {
            return novel + Mass(from, to);
        }

        // Few new words have an apostrophe or an accent.
        var fitting = Enumerable.Range(from, to - from).Where(word => model.Words.Fits(word, start));
        return (0.05 * novel) + fitting.Sum(word => Mass(word, word + 1));
    }

    /// <summary>The likeliest words that begin so, in no order.</summary>
    public IEnumerable<string> Likeliest(string start, int count)
    {
        string letters = model.Words.Alphabet.Bare(start);
        var (from, to) = count > 0 ? model.Words.Range(letters) : (0, 0);
        double[] probabilities = ArrayPool<double>.Shared.Rent(to - from);
        for (int word = from; word < to; word++)
        {
            probabilities[word - from] = singles * model.Single(word, word + 1);
        }

        parts.ForEach(part => part.Rows.AddTo(probabilities.AsSpan(0, to - from), part.Row, from, part.Weight));
        var best = new PriorityQueue<int, double>();
        double least = 0;
        for (int word = from; word < to; word++)
        {
            if (probabilities[word - from] > least && (letters == start || model.Words.Fits(word, start)))
            {
                best.Enqueue(word, probabilities[word - from]);
                if (best.Count > count)
                {
                    best.TryDequeue(out _, out least);
                }
            }
        }

        ArrayPool<double>.Shared.Return(probabilities);
        return best.UnorderedItems.Select(item => model.Words[item.Element]);
    }

    /// <summary>The probability of one spelling, marks and all.</summary>
    public double Exactly(string spelling) => model.Words.Find(spelling) is { } word ? Mass(word, word + 1) : 0;

    private double Mass(int from, int to)
    {
        double mass = singles * model.Single(from, to);
        for (int i = 0; i < parts.Count && from < to; i++)
        {
            mass += parts[i].Weight * parts[i].Rows.Mass(parts[i].Row, from, to);
        }

        return mass;
    }

    private double Probability((int Pair, int Last) reading, int word)
    {
        double p = model.Single(word, word + 1);
        p = reading.Last == Unknown ? p : model.Pairs.Mass(reading.Last, word, word + 1) + (model.Pairs.Rest(reading.Last) * p);
        return reading.Pair == Unknown ? p : model.Triples.Mass(reading.Pair, word, word + 1) + (model.Triples.Rest(reading.Pair) * p);
    }

    private double Ended(Dictionary<(int Pair, int Last), double> readings) =>
        readings.Sum(reading => reading.Value * Probability(reading.Key, NgramCounts.Stop));

    /// <summary>Adds the reading that a sentence has just ended with no mark.</summary>
    private Dictionary<(int Pair, int Last), double> WithSentenceEnds(Dictionary<(int Pair, int Last), double> readings, double unmarked)
    {
        double ended = Ended(readings);
        var start = (Unknown, NgramCounts.Stop);
        return readings.ContainsKey(start) ? readings : new(readings) { [start] = unmarked * Brevity * ended };
    }

    private Dictionary<(int Pair, int Last), double> Follow(Dictionary<(int Pair, int Last), double> readings, string written)
    {
        Dictionary<(int Pair, int Last), double> next = [];
        var (from, to) = model.Words.Range($"{model.Words.Alphabet.Bare(written)} ");
        foreach (int word in Enumerable.Range(from, to - from).Where(word => model.Words.Fits(word, written)))
        {
            foreach (var (reading, weight) in readings)
            {
                bool hasPair = reading.Last != Unknown;
                var after = (hasPair ? Math.Max(Unknown, model.Pairs.Find(reading.Last, word)) : Unknown, word);
                next[after] = next.GetValueOrDefault(after) + (weight * Probability(reading, word));
            }
        }

        double total = next.Values.Sum();
        return total > 0 ? next.ToDictionary(reading => reading.Key, reading => reading.Value / total) : new() { [(Unknown, Unknown)] = 1 };
    }
}
