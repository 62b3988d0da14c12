using System.Numerics;
using System.Runtime.CompilerServices;

namespace BciModule.Decoding;

/// <summary>Some cells of a <see cref="Layout"/>, counted from 0 in reading order. As a value, it allocates nothing.</summary>
public readonly struct CellSet : IEquatable<CellSet>
{
    private const int WordBits = 64;

    private readonly Words words;

    private CellSet(in Words words) => this.words = words;

    /// <summary>The number of cells in it.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            foreach (ulong word in words)
            {
                count += BitOperations.PopCount(word);
            }

            return count;
        }
    }

    /// <summary>Whether it has no cell.</summary>
    public bool IsEmpty => !Bits.ContainsAnyExcept(0ul);

    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    private ReadOnlySpan<ulong> Bits => words;

    /// <summary>Whether two sets have the same cells.</summary>
    public static bool operator ==(CellSet left, CellSet right) => left.Equals(right);

    /// <summary>Whether two sets differ.</summary>
    public static bool operator !=(CellSet left, CellSet right) => !left.Equals(right);

    /// <summary>The set of these cells.</summary>
    /// <exception cref="ArgumentOutOfRangeException">One is negative, or not below <see cref="Layout.MostSymbols"/>.</exception>
    public static CellSet Of(params ReadOnlySpan<int> cells) => default(CellSet).With(cells);

    /// <summary>This set and these cells.</summary>
    /// <exception cref="ArgumentOutOfRangeException">One is negative, or not below <see cref="Layout.MostSymbols"/>.</exception>
    public CellSet With(params ReadOnlySpan<int> cells)
    {
        var more = words;
        foreach (int cell in cells)
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)cell, (uint)Layout.MostSymbols, nameof(cells));
            more[cell / WordBits] |= 1ul << (cell % WordBits);
        }

        return new(more);
    }

    /// <summary>Whether a cell is in it.</summary>
    public bool Contains(int cell) => (uint)cell < Layout.MostSymbols && ((words[cell / WordBits] >> (cell % WordBits)) & 1) != 0;

    /// <summary>The first of its cells from <paramref name="from"/> on, or -1.</summary>
    public int Next(int from)
    {
        for (int cell = Math.Max(from, 0); cell < Layout.MostSymbols; cell += WordBits - (cell % WordBits))
        {
            if (words[cell / WordBits] >> (cell % WordBits) is not 0 and var rest)
            {
                return cell + BitOperations.TrailingZeroCount(rest);
            }
        }

        return -1;
    }

    /// <summary>Its cells in order.</summary>
    public int[] ToArray()
    {
        int[] cells = new int[Count];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = Next(i == 0 ? 0 : cells[i - 1] + 1);
        }

        return cells;
    }

    /// <inheritdoc/>
    public bool Equals(CellSet other) => Bits.SequenceEqual(other.Bits);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is CellSet other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Count, Next(0), words[0]);

    /// <inheritdoc/>
    public override string ToString() => $"{{{string.Join(' ', ToArray())}}}";

    [InlineArray(Layout.MostSymbols / WordBits)]
    private struct Words
    {
        private ulong first;
    }
}
