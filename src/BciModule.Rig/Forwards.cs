using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace BciModule.Rig.Recordings;

/// <summary>The released name of the states in which AdaptiveSpeller sends its prior.</summary>
public readonly struct PriorStates(StateLayout layout)
{
    private readonly CellPriorStates? states = new(layout);

    public static IReadOnlyList<StateDefinition> Definitions => CellPriorStates.Definitions;

    public void Write(Span<byte> vector, ReadOnlySpan<double> logPrior, long block) => states?.Write(vector, logPrior, block);
}
