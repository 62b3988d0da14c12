using System.Numerics;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;
using BciModule.Decoding;

namespace BciModule.Speller.Settings;

/// <summary>The states <c>LitCells1</c>, <c>LitCells2</c>, …, in which an application names any group of cells, one bit a cell.</summary>
internal sealed class LitCells(StateField[] fields)
{
    private const int Bits = 32;

    /// <summary>The states for this many cells, all of which must exist.</summary>
    public static LitCells Require(Preflight preflight, int cells) =>
        new([.. Enumerable.Range(1, (cells + Bits - 1) / Bits).Select(n => preflight.RequireState($"LitCells{n}"))]);

    public CellSet Read(StateBlock states, int sample)
    {
        var cells = default(CellSet);
        for (int i = 0; i < fields.Length; i++)
        {
            for (uint bits = states.Get(fields[i], sample); bits != 0; bits &= bits - 1)
            {
                cells = cells.With((i * Bits) + BitOperations.TrailingZeroCount(bits));
            }
        }

        return cells;
    }
}
