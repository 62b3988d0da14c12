using BciModule.Bci2000.States;

namespace BciModule.Rig.Recordings;

/// <summary>
/// The states in which AdaptiveSpeller records each cell's probability before the flashes, four cells a block, so that a replay can
/// select as it did. <c>PriorGroup</c> says which four, from 1. Each byte of <c>PriorCosts</c> is −16 ln p, and 255 is a blank cell.
/// </summary>
public readonly struct PriorStates(StateLayout layout)
{
    private const int CellsInGroup = 4;
    private const double StepsInNat = 16;

    private readonly StateField group = layout["PriorGroup"];
    private readonly StateField costs = layout["PriorCosts"];

    public static IReadOnlyList<StateDefinition> Definitions { get; } = [new("PriorGroup", 8), new("PriorCosts", 32)];

    /// <summary>Writes the group whose turn it is in this block.</summary>
    public void Write(Span<byte> vector, ReadOnlySpan<double> logPrior, long block)
    {
        int number = (int)(block % ((logPrior.Length + CellsInGroup - 1) / CellsInGroup));
        uint bytes = 0;
        for (int cell = Math.Min((number + 1) * CellsInGroup, logPrior.Length) - 1; cell >= number * CellsInGroup; cell--)
        {
            bytes = (bytes << 8) | byte.CreateSaturating(Math.Round(-logPrior[cell] * StepsInNat));
        }

        group.Write(vector, (uint)number + 1);
        costs.Write(vector, bytes);
    }

    /// <summary>Fills in the cells that a vector tells of.</summary>
    internal void Read(ReadOnlySpan<byte> vector, Span<float> logPrior)
    {
        long first = ((long)group.Read(vector) - 1) * CellsInGroup;
        for (int i = 0; i < CellsInGroup && first >= 0 && first + i < logPrior.Length; i++)
        {
            byte cost = (byte)(costs.Read(vector) >> (8 * i));
            logPrior[(int)first + i] = cost == byte.MaxValue ? float.NegativeInfinity : (float)(-cost / StepsInNat);
        }
    }
}
