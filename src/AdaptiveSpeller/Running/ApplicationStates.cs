using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Rig.Recordings;
using BciModule.Speller.Evidence;

namespace AdaptiveSpeller.Running;

/// <summary>The states that the speller publishes and writes.</summary>
internal sealed class ApplicationStates(StateLayout layout)
{
    private const int CellsInState = 32;

    // PauseApplication is the Operator's to write.
    private readonly StateField[] all =
        [.. Definitions.Where(state => state.Name != "PauseApplication").Select(state => layout[state.Name])];

    private readonly StateField[] litCells = [.. LitNames.Select(name => layout[name])];

    public static IReadOnlyList<StateDefinition> Definitions { get; } =
    [
        new("StimulusCode", 16), new("StimulusType", 1), new("StimulusBegin", 1), new("PhaseInSequence", 2), new("PauseApplication", 1),
        new("SelectedTarget", 16), new("SelectedRow", 8), new("SelectedColumn", 8), new("SpellerMenu", 8), new("SelectedConfidence", 16),
        new("GridRows", 8), new("GridColumns", 8), new("CueTarget", 16), new("WantedTarget", 16), new("TypedCharacter", 21),
        new("FlashDelay", 16), new("DelayedFlash", 16), new("Standby", 1), new("WantsEvidence", 1), .. PriorStates.Definitions,
        .. LitNames.Select(name => new StateDefinition(name, CellsInState)),
    ];

    public StateField Running { get; } = layout["Running"];

    public StateField Pause { get; } = layout["PauseApplication"];

    public StateField Code { get; } = layout["StimulusCode"];

    public StateField Type { get; } = layout["StimulusType"];

    public StateField Begin { get; } = layout["StimulusBegin"];

    public StateField Phase { get; } = layout["PhaseInSequence"];

    public StateField Selected { get; } = layout["SelectedTarget"];

    public StateField SelectedRow { get; } = layout["SelectedRow"];

    public StateField SelectedColumn { get; } = layout["SelectedColumn"];

    public StateField Confidence { get; } = layout["SelectedConfidence"];

    public StateField Menu { get; } = layout["SpellerMenu"];

    public StateField Rows { get; } = layout["GridRows"];

    public StateField Columns { get; } = layout["GridColumns"];

    public StateField Cue { get; } = layout["CueTarget"];

    public StateField Wanted { get; } = layout["WantedTarget"];

    public StateField Typed { get; } = layout["TypedCharacter"];

    public StateField Delay { get; } = layout["FlashDelay"];

    public StateField DelayedFlash { get; } = layout["DelayedFlash"];

    public StateField Standby { get; } = layout["Standby"];

    public StateField WantsEvidence { get; } = layout["WantsEvidence"];

    public PriorStates Prior { get; } = new(layout);

    private static IEnumerable<string> LitNames =>
        Enumerable.Range(1, EvidenceContract.MostCells / CellsInState).Select(n => $"LitCells{n}");

    /// <summary>Sets all that the speller writes to 0.</summary>
    public void Clear(Span<byte> vector)
    {
        foreach (var state in all)
        {
            state.Write(vector, 0);
        }
    }

    public void Light(Span<byte> vector, in CellSet cells)
    {
        for (int cell = cells.Next(0); cell >= 0; cell = cells.Next(cell + 1))
        {
            var state = litCells[cell / CellsInState];
            state.Write(vector, state.Read(vector) | (1u << (cell % CellsInState)));
        }
    }
}
