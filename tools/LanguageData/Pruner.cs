using BciModule.Decoding.Language;

namespace BciModule.LanguageData;

/// <summary>
/// Makes a small interpolated model from a large one. Each entry is given the count expected of it in a long text. One that is dropped
/// hands its count to the next shorter entry, so that every word stays as frequent as it was. Those are kept whose loss would
/// add most to the relative entropy (Stolcke 1998).
/// </summary>
internal sealed class Pruner
{
    private const double TextLength = 1e10;

    // The weight, with no context, of words that the source never had.
    private const double Unlisted = 0.02;

    private readonly SphinxModel source;
    private readonly string[] names;
    private readonly int start, stop;

    // How often each word and pair is the context, and each triple's first two words as a pair.
    private readonly double[] wordCounts, pairCounts;
    private readonly int[] heads;
    private readonly bool[] keptWords, keptPairs, keptTriples;

    // The counts of the pruned model. A context's arrivals are those that no longer context has dealt with.
    private readonly double[] singles, pairs, triples, arrivals, pairRests, tripleRests;

    public Pruner(SphinxModel source, int words)
    {
        this.source = source;
        (start, stop) = (Array.IndexOf(source.Words, "<s>"), Array.IndexOf(source.Words, "</s>"));
        names = [.. source.Words.Select(word => word.Replace(".", "", StringComparison.Ordinal).Trim('\'').ToUpperInvariant())];
        wordCounts = Frequencies();
        pairCounts = [.. source.Pairs.Select(pair => wordCounts[pair.First] * pair.Probability)];
        heads = [.. source.Triples.Select(triple => source.Find(triple.First, source.Pairs[triple.Tail].First))];

        keptWords = new bool[names.Length];
        Enumerable.Range(0, names.Length).Where(w => names[w].All(c => c is (>= 'A' and <= 'Z') or '\'') && !OffensiveWords.Has(names[w]))
            .OrderByDescending(w => wordCounts[w]).Take(words).Append(start).Append(stop).ToList().ForEach(w => keptWords[w] = true);
        keptPairs = [.. source.Pairs.Select((_, pair) => IsUsable(pair))];
        keptTriples = [.. source.Triples.Select((triple, t) => heads[t] >= 0 && keptPairs[heads[t]] && keptPairs[triple.Tail])];
        (singles, arrivals, pairRests) = (new double[names.Length], new double[names.Length], new double[names.Length]);
        (pairs, tripleRests, triples) = (new double[keptPairs.Length], new double[keptPairs.Length], new double[keptTriples.Length]);
    }

    /// <param name="least">What a triple must be worth to be kept, in nats a word. A pair takes more room, and must be worth more.</param>
    public NgramCounts Prune(double least)
    {
        // What an entry is worth depends on which others are kept, so they are dropped in stages.
        foreach (double stage in new[] { 0.25, 0.5, 1 })
        {
            Count();
            Select(stage * least * TextLength);
        }

        Count();
        return Gather();
    }

    private static double Worth(double count, double otherwise) => ((count + otherwise) * Math.Log(1 + (count / otherwise))) - count;

    private bool IsUsable(int pair) =>
        source.Pairs[pair] is var (first, last, _, _) && keptWords[first] && keptWords[last] && first != stop && last != start;

    private double Single(int word) => word == start ? 0 : source.Singles[word].Probability;

    /// <summary>The stationary distribution of the model of pairs, in which each sentence is followed by another.</summary>
    private double[] Frequencies()
    {
        double[] counts = [.. names.Select((_, w) => Single(w))];
        for (int step = 0; step < 30; step++)
        {
            double backedOff = counts.Select((count, w) => count * source.Singles[w].Backoff).Sum();
            double[] next = [.. names.Select((_, w) => backedOff * Single(w))];
            foreach (var (first, last, probability, _) in source.Pairs)
            {
                next[last] += counts[first] * (probability - (source.Singles[first].Backoff * Single(last)));
            }

            (next[start], next[stop]) = (next[stop], 0);
            double scale = TextLength / next.Sum();
            counts = Array.ConvertAll(next, count => Math.Max(0, count * scale));
        }

        return counts;
    }

    private void Count()
    {
        // In the source, a context passes on whatever its own entries do not take beyond their backed-off share.
        Array.ForEach([singles, pairs], Array.Clear);
        pairCounts.CopyTo(tripleRests, 0);
        wordCounts.CopyTo(arrivals, 0);
        double[] passedOn = [.. wordCounts];
        for (int t = 0; t < triples.Length; t++)
        {
            if (heads[t] is >= 0 and var head && source.Triples[t] is var (_, tail, probability))
            {
                triples[t] = pairCounts[head] * Math.Max(0, probability - (source.Pairs[head].Backoff * source.Pairs[tail].Probability));
                passedOn[source.Pairs[head].Last] -= triples[t];
                pairs[tail] += keptTriples[t] ? 0 : triples[t];
                tripleRests[head] -= keptTriples[t] ? triples[t] : 0;
                arrivals[source.Pairs[head].Last] -= keptTriples[t] ? triples[t] : 0;
            }
        }

        arrivals.CopyTo(pairRests, 0);
        double unexplained = passedOn.Sum(count => Math.Max(0, count));
        for (int p = 0; p < pairs.Length; p++)
        {
            var (first, last, probability, _) = source.Pairs[p];
            double count = Math.Max(0, passedOn[first]) * Math.Max(0, probability - (source.Singles[first].Backoff * Single(last)));
            unexplained -= count;
            pairs[p] += count;
            singles[last] += keptPairs[p] ? 0 : pairs[p];
            pairRests[first] -= keptPairs[p] ? pairs[p] : 0;
        }

        for (int w = 0; w < singles.Length; w++)
        {
            singles[w] += unexplained * Single(w);
            pairRests[w] = Math.Max(pairRests[w], 0.001 * wordCounts[w]);
        }
    }

    private void Select(double least)
    {
        double total = singles.Sum();
        bool[] needed = new bool[pairs.Length];
        for (int t = 0; t < triples.Length; t++)
        {
            if (keptTriples[t] && source.Triples[t].Tail is var tail && heads[t] is var head)
            {
                double shorter = (pairs[tail] + Otherwise(tail)) / Math.Max(1, arrivals[source.Pairs[tail].First]);
                keptTriples[t] = Worth(triples[t], Math.Max(0.01 * pairCounts[head], tripleRests[head]) * shorter) > least;
                needed[head] |= keptTriples[t];
                needed[tail] |= keptTriples[t];
            }
        }

        for (int p = 0; p < pairs.Length; p++)
        {
            keptPairs[p] = needed[p] || (keptPairs[p] && Worth(pairs[p], Otherwise(p)) > 1.2 * least);
        }

        double Otherwise(int pair) => pairRests[source.Pairs[pair].First] * singles[source.Pairs[pair].Last] / total;
    }

    private NgramCounts Gather()
    {
        int[] order = [stop, .. Enumerable.Range(0, names.Length).Where(w => keptWords[w] && w != start && w != stop)
            .OrderBy(w => names[w], Comparer<string>.Create(NgramCounts.Compare))];
        int[] numbers = new int[names.Length];
        order.Index().ToList().ForEach(word => numbers[word.Item] = word.Index);

        // The end of a sentence and the start of the next are one word, number 0.
        int[] pairOrder = [.. Enumerable.Range(0, pairs.Length).Where(p => keptPairs[p])
            .OrderBy(p => (numbers[source.Pairs[p].First], numbers[source.Pairs[p].Last]))];
        int[] pairNumbers = new int[pairs.Length];
        pairOrder.Index().ToList().ForEach(pair => pairNumbers[pair.Item] = pair.Index);
        return new(
            [".", .. order.Skip(1).Select(w => names[w])],
            [.. order.Select(w => (float)singles[w])],
            singles.Where((_, w) => !keptWords[w]).Sum() + (Unlisted * singles.Sum()),
            Rows(
                pairOrder.Select(p => (numbers[source.Pairs[p].First], numbers[source.Pairs[p].Last], pairs[p])),
                order.Select(w => pairRests[w == stop ? start : w])),
            Rows(
                Enumerable.Range(0, triples.Length).Where(t => keptTriples[t])
                    .Select(t => (pairNumbers[heads[t]], numbers[source.Pairs[source.Triples[t].Tail].Last], triples[t])),
                pairOrder.Select(p => Math.Max(0.01 * pairCounts[p], tripleRests[p]))));
    }

    private static CountRows Rows(IEnumerable<(int Row, int Word, double Count)> unsorted, IEnumerable<double> rests)
    {
        var entries = unsorted.Order().ToArray();
        float[] rowRests = [.. rests.Select(rest => (float)rest)];
        int[] starts = new int[rowRests.Length + 1];
        for (int row = 0, i = 0; row < rowRests.Length; starts[++row] = i)
        {
            while (i < entries.Length && entries[i].Row == row)
            {
                i++;
            }
        }

        return new(starts, [.. entries.Select(entry => entry.Word)], [.. entries.Select(entry => (float)entry.Count)], rowRests);
    }
}
