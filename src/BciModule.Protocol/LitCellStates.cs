using System.Numerics;
using BciModule.Bci2000.States;

namespace BciModule.Protocol;

/// <summary>The states <c>LitCells1</c>, <c>LitCells2</c>, …, in which an application names any group of cells, one bit a cell.</summary>
internal sealed class LitCellStates(StateLayout layout)
{
    private const int Bits = 32;

    private readonly StateField[] fields =
        [.. Enumerable.Range(1, layout.Definitions.Count).Select(n => layout[$"LitCells{n}"]).TakeWhile(field => field.Exists)];

    public bool Exist => fields.Length > 0;

    public static IEnumerable<StateDefinition> Definitions(int cells) =>
        Enumerable.Range(1, (cells + Bits - 1) / Bits).Select(n => new StateDefinition($"LitCells{n}", Bits));

    /// <summary>The first lit cell from <paramref name="from"/> on, or -1.</summary>
    public int Next(ReadOnlySpan<byte> vector, int from)
    {
        for (int cell = from; cell < fields.Length * Bits; cell += Bits - (cell % Bits))
        {
            if (fields[cell / Bits].Read(vector) >> (cell % Bits) is not 0 and var rest)
            {
                return cell + BitOperations.TrailingZeroCount(rest);
            }
        }

        return -1;
    }

    public void Clear(Span<byte> vector)
    {
        foreach (var field in fields)
        {
            field.Write(vector, 0);
        }
    }

    public void Light(Span<byte> vector, int cell) =>
        fields[cell / Bits].Write(vector, fields[cell / Bits].Read(vector) | (1u << (cell % Bits)));
}
