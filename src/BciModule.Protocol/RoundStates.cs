using BciModule.Bci2000.States;

namespace BciModule.Protocol;

/// <summary>The values of the state of this name.</summary>
internal enum PhaseInSequence
{
    None,
    PreSequence,
    Sequence,
    PostSequence,
}

/// <summary>The states in which AdaptiveSpeller says what it shows, asks for and selects. One that a layout lacks reads 0.</summary>
internal sealed class RoundStates(StateLayout layout)
{
    /// <summary><see cref="Confidence"/> at certainty, <see cref="Delay"/> at a second, and what takes a typed character back.</summary>
    public const int FullConfidence = 10_000, DelayUnitsPerSecond = 10_000, Backspace = 8;

    /// <summary>The <see cref="Delay"/> of a flash that never reached the screen.</summary>
    public const int NeverShown = ushort.MaxValue;

    /// <summary>From a selection to the first flash of the next round, if that is <see cref="SelfPaced"/>.</summary>
    public const double SelfPacedPauseSeconds = 1;

    /// <summary>Chosen flashes have no passes. For comparison, they are counted in those of a 6 × 6 matrix.</summary>
    public const int FlashesInPass = 12;

    // PauseApplication is the Operator's to write.
    private readonly StateField[] written =
        [.. Definitions.Where(state => state.Name != "PauseApplication").Select(state => layout[state.Name])];

    public static IReadOnlyList<StateDefinition> Definitions { get; } =
    [
        new("StimulusCode", 16), new("StimulusType", 1), new("StimulusBegin", 1), new("PhaseInSequence", 2), new("PauseApplication", 1),
        new("SelectedTarget", 16), new("SelectedRow", 8), new("SelectedColumn", 8), new("SpellerMenu", 8), new("SelectedConfidence", 16),
        new("GridRows", 8), new("GridColumns", 8), new("CueTarget", 16), new("WantedTarget", 16), new("TypedCharacter", 21),
        new("FlashDelay", 16), new("DelayedFlash", 16), new("Standby", 1), new("WantsEvidence", 1),
        new("SelfPacedRound", 1), new("TookBack", 8),
        .. CellPriorStates.Definitions, .. LitCellStates.Definitions(EvidenceSignal.MostCells),
    ];

    /// <summary>Those without which the decoder cannot answer, apart from the lit cells.</summary>
    public static IReadOnlyList<string> Required { get; } = ["GridRows", "GridColumns", "SelectedConfidence", "WantsEvidence"];

    /// <summary>Whether the application is one that asks for evidence.</summary>
    public bool Exist => Cue.Exists;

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

    /// <summary>1 if the person may start to count at any time in this round.</summary>
    public StateField SelfPaced { get; } = layout["SelfPacedRound"];

    /// <summary>With <see cref="Selected"/>: how many selections back lies the one that this undoes; otherwise 0.</summary>
    public StateField TookBack { get; } = layout["TookBack"];

    public CapFaultState Cap { get; } = new(layout);
    public CellPriorStates Prior { get; } = new(layout);
    public LitCellStates LitCells { get; } = new(layout);

    /// <summary>Sets all that the speller writes to 0.</summary>
    public void Clear(Span<byte> vector)
    {
        foreach (var state in written)
        {
            state.Write(vector, 0);
        }
    }

    /// <summary>States count cells from 1, and 0 is none.</summary>
    public static uint Number(int? cell) => (uint)(cell + 1 ?? 0);

    public static int? Cell(uint number, int cells) => number >= 1 && number <= cells ? (int)number - 1 : null;

    /// <summary>By how many characters a value of <see cref="Typed"/> makes the text longer. A line break costs no selection.</summary>
    public static int Gain(uint typed) => typed switch { Backspace => -1, 0 or '\n' => 0, _ => 1 };
}
