using System.IO.Compression;
using System.Text;

namespace BciModule.Decoding.Language;

/// <summary>
/// The stored form of a model, packed with Brotli. Numbers of one kind lie together, seven bits to a byte. A word is stored as what
/// it adds to the one before, a pair's word as the gap from the last, a triple's word as a gap in the row of its last two, and a
/// weight as its rounded logarithm.
/// </summary>
internal static class NgramFile
{
    private const double Step = 0.5;

    private static readonly float[] Weights = [.. Enumerable.Range(0, 256).Select(level => level == 0 ? 0 : (float)Math.Exp(Step * level))];

    /// <summary>Weights are to be counts, since any below 1 is stored as 0.</summary>
    public static byte[] Write(NgramCounts model)
    {
        var (pairs, triples) = (model.Pairs, model.Triples);
        using var plain = new MemoryStream();
        using var packed = new MemoryStream();
        using (var brotli = new BrotliStream(packed, CompressionLevel.SmallestSize))
        {
            int[] shared = [.. model.Words.Select((word, i) => i == 0 ? 0 : word.AsSpan().CommonPrefixLength(model.Words[i - 1]))];
            Numbers([model.Words.Length, Level(model.Novel), .. shared]);
            Section(Encoding.UTF8.GetBytes(string.Join(' ', model.Words.Select((word, i) => word[shared[i]..]))));
            Numbers(model.Singles.Select(weight => Level(weight)));
            Rows(pairs, (_, word) => word);
            Rows(triples, (row, word) => Array.BinarySearch(pairs.Words, Start(row), Start(row, 1) - Start(row), word) - Start(row));

            int Start(int pair, int later = 0) => pairs.Starts[pairs.Words[pair] + later];

            void Rows(CountRows rows, Func<int, int, int> place)
            {
                var all = Enumerable.Range(0, rows.Rests.Length);
                Numbers(all.Select(row => rows.Starts[row + 1] - rows.Starts[row]));
                Numbers(all.SelectMany(row => Enumerable.Range(rows.Starts[row], rows.Starts[row + 1] - rows.Starts[row])
                    .Select(i => place(row, rows.Words[i]) - (i == rows.Starts[row] ? 0 : place(row, rows.Words[i - 1]) + 1))));
                Numbers(rows.Weights.Select(weight => Level(weight)));
                Numbers(all.Where(row => rows.Starts[row + 1] > rows.Starts[row]).Select(row => Math.Max(1, Level(rows.Rests[row]))));
            }

            void Numbers(IEnumerable<int> numbers)
            {
                plain.SetLength(0);
                using var writer = new BinaryWriter(plain, Encoding.UTF8, leaveOpen: true);
                numbers.ToList().ForEach(writer.Write7BitEncodedInt);
                Section(plain.ToArray());
            }

            // Flushing lets each section have codes of its own.
            void Section(byte[] bytes)
            {
                brotli.Write([.. BitConverter.GetBytes(bytes.Length), .. bytes]);
                brotli.Flush();
            }
        }

        return packed.ToArray();
    }

    public static NgramCounts Read(Stream packed)
    {
        using var reader = new BinaryReader(new BrotliStream(packed, CompressionMode.Decompress));
        var head = new Section(reader);
        string[] words = new string[head.Next()];
        float novel = Weights[head.Next()];
        string[] endings = Encoding.UTF8.GetString(reader.ReadBytes(reader.ReadInt32())).Split(' ');
        for (int i = 0; i < words.Length; i++)
        {
            words[i] = string.Concat((i == 0 ? "" : words[i - 1]).AsSpan(0, head.Next()), endings[i]);
        }

        float[] singles = ReadWeights(reader, words.Length);
        var pairs = ReadRows(reader, words.Length, null);
        return new(words, singles, novel, pairs, ReadRows(reader, pairs.Words.Length, pairs));
    }

    private static int Level(double weight) => weight < 1 ? 0 : (int)Math.Round(Math.Log(weight) / Step);

    private static CountRows ReadRows(BinaryReader reader, int rows, CountRows? pairs)
    {
        var lengths = new Section(reader);
        int[] starts = new int[rows + 1];
        for (int row = 0; row < rows; row++)
        {
            starts[row + 1] = starts[row] + lengths.Next();
        }

        var gaps = new Section(reader);
        int[] words = new int[starts[rows]];
        float[] weights = ReadWeights(reader, words.Length), rests = new float[rows];
        var levels = new Section(reader);
        for (int row = 0; row < rows; row++)
        {
            for (int i = starts[row], place = -1; i < starts[row + 1]; i++)
            {
                place += gaps.Next() + 1;
                words[i] = pairs is null ? place : pairs.Words[pairs.Starts[pairs.Words[row]] + place];
            }

            rests[row] = starts[row + 1] > starts[row] ? Weights[levels.Next()] : 1;
        }

        return new(starts, words, weights, rests);
    }

    private static float[] ReadWeights(BinaryReader reader, int count)
    {
        var levels = new Section(reader);
        float[] weights = new float[count];
        for (int i = 0; i < count; i++)
        {
            weights[i] = Weights[levels.Next()];
        }

        return weights;
    }

    private sealed class Section(BinaryReader reader)
    {
        private readonly byte[] bytes = reader.ReadBytes(reader.ReadInt32());
        private int position;

        public int Next()
        {
            int number = 0;
            for (int shift = 0; ; shift += 7)
            {
                byte next = bytes[position++];
                number |= (next & 0x7F) << shift;
                if (next < 0x80)
                {
                    return number;
                }
            }
        }
    }
}
