using System.Buffers.Binary;
using System.Numerics;
using System.Text;

namespace BciModule.LanguageData;

/// <summary>
/// A back-off model of triples in the binary trie format of CMU Sphinx. After a header come three tables of quantised values, a record
/// for each word, bit-packed pairs under their last word, triples under their last two, and the words' names.
/// </summary>
internal sealed class SphinxModel
{
    private const string Signature = "Trie Language Model";
    private const int TableSize = 1 << 16, TablesAt = 36, WordRecord = 12;

    private readonly byte[] bytes;
    private readonly int[] firstPairs;

    public SphinxModel(byte[] bytes)
    {
        this.bytes = bytes;
        if (!bytes.AsSpan().StartsWith(Encoding.ASCII.GetBytes($"{Signature}\u0003")))
        {
            throw new InvalidDataException("That is no Sphinx model of triples; give en-us.lm.bin from pocketsphinx-en-us.");
        }

        int words = Whole(20), pairRecords = Whole(24), tripleRecords = Whole(28), wordsAt = TablesAt + (3 * 4 * TableSize);
        Singles = [.. Enumerable.Range(0, words).Select(w => (Value(wordsAt + (WordRecord * w)), Value(wordsAt + (WordRecord * w) + 4)))];
        firstPairs = [.. Enumerable.Range(0, words + 1).Select(w => Whole(wordsAt + (WordRecord * w) + 8))];

        int wordBits = BitOperations.Log2((uint)words) + 1, linkBits = BitOperations.Log2((uint)tripleRecords) + 1;
        int pairBits = wordBits + 32 + linkBits, tripleBits = wordBits + 16;
        int pairsAt = wordsAt + (WordRecord * (words + 1)), triplesAt = pairsAt + Size(pairRecords, pairBits);
        Pairs = new (int, int, double, double)[firstPairs[words]];
        Triples = new (int, int, double)[Link(Pairs.Length)];
        for (int last = 0; last < words; last++)
        {
            for (int pair = firstPairs[last]; pair < firstPairs[last + 1]; pair++)
            {
                long at = (8L * pairsAt) + ((long)pair * pairBits);
                Pairs[pair] = (Field(at, wordBits), last, Table(0, at + wordBits + 16), Table(1, at + wordBits));
                for (int triple = Link(pair); triple < Link(pair + 1); triple++)
                {
                    at = (8L * triplesAt) + ((long)triple * tripleBits);
                    Triples[triple] = (Field(at, wordBits), pair, Table(2, at + wordBits));
                }
            }
        }

        Words = Encoding.UTF8.GetString(bytes.AsSpan(triplesAt + Size(tripleRecords, tripleBits) + 4)).Split('\0')[..words];

        int Link(int pair) => Field((8L * pairsAt) + ((long)pair * pairBits) + wordBits + 32, linkBits);
    }

    public string[] Words { get; }

    public (double Probability, double Backoff)[] Singles { get; }

    public (int First, int Last, double Probability, double Backoff)[] Pairs { get; }

    /// <summary>Each with its first word, and its last two as an index of <see cref="Pairs"/>.</summary>
    public (int First, int Tail, double Probability)[] Triples { get; }

    /// <summary>The index of a pair, or -1.</summary>
    public int Find(int first, int last)
    {
        int from = firstPairs[last], to = firstPairs[last + 1];
        while (from < to)
        {
            int middle = (from + to) / 2;
            (from, to) = Pairs[middle].First < first ? (middle + 1, to) : (from, middle);
        }

        return from < firstPairs[last + 1] && Pairs[from].First == first ? from : -1;
    }

    private static int Size(int records, int bits) => (int)((((records + 1L) * bits) + 7) / 8) + 8;

    private int Whole(int at) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(at));

    // Logarithms are to the base 1.0001.
    private double Value(int at) => Math.Pow(1.0001, BinaryPrimitives.ReadSingleLittleEndian(bytes.AsSpan(at)));

    private double Table(int table, long bit) => Value(TablesAt + (4 * ((table * TableSize) + Field(bit, 16))));

    private int Field(long bit, int bits) =>
        (int)(BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan((int)(bit >> 3))) >> (int)(bit & 7)) & ((1 << bits) - 1);
}
