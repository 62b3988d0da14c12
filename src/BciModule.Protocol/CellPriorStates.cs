using BciModule.Bci2000.States;

namespace BciModule.Protocol;

/// <summary>
/// The states in which AdaptiveSpeller sends each cell's probability before the flashes, four cells a block. <c>PriorGroup</c> says
/// which four, from 1. Each byte of <c>PriorCosts</c> is −16 ln p, and 255 is a blank cell.
/// </summary>
internal sealed class CellPriorStates(StateLayout layout)
{
    private const int CellsInGroup = 4;
    private const double StepsInNat = 16;

    // Far below any evidence against the other cells, and yet a probability above 0.
    private const double LogPriorOfBlank = -200;

    private readonly StateField group = layout["PriorGroup"], costs = layout["PriorCosts"], phase = layout["PhaseInSequence"];
    private readonly byte?[] received = new byte?[EvidenceSignal.MostCells];
    private bool wasBeforeRound;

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

    /// <summary>Takes each block's states in turn.</summary>
    public void Receive(ReadOnlySpan<byte> vector)
    {
        bool isBeforeRound = (PhaseInSequence)phase.Read(vector) == PhaseInSequence.PreSequence;
        received.AsSpan(0, isBeforeRound && !wasBeforeRound ? received.Length : 0).Clear();
        wasBeforeRound = isBeforeRound;
        long first = ((long)group.Read(vector) - 1) * CellsInGroup;
        for (int i = 0; i < CellsInGroup && first >= 0 && first + i < received.Length; i++)
        {
            received[first + i] = (byte)(costs.Read(vector) >> (8 * i));
        }
    }

    /// <summary>The latest round's log prior. A cell that no block has told of, as in a calibration, gets an even share.</summary>
    public void CopyTo(Span<double> logPrior)
    {
        for (int cell = 0; cell < logPrior.Length; cell++)
        {
            logPrior[cell] = received[cell] is not { } cost ? -Math.Log(logPrior.Length)
                : cost == byte.MaxValue ? LogPriorOfBlank
                : -cost / StepsInNat;
        }
    }
}
