using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;
using BciModule.Decoding;

namespace BciModule.Speller.Evidence;

/// <summary>The states in which AdaptiveSpeller says what it shows, asks for and selects.</summary>
internal sealed class EvidenceStates(Preflight preflight)
{
    private const string CueName = "CueTarget";

    private readonly StateField rows = preflight.RequireState("GridRows");
    private readonly StateField columns = preflight.RequireState("GridColumns");
    private readonly StateField firstCells = preflight.States["LitCells1"];
    private readonly StateField selected = preflight.States["SelectedTarget"];

    public StateField Cue { get; } = preflight.RequireState(CueName);

    public StateField Wanted { get; } = preflight.States["WantedTarget"];

    public StateField Confidence { get; } = preflight.RequireState("SelectedConfidence");

    public StateField Character { get; } = preflight.States["TypedCharacter"];

    public StateField Standby { get; } = preflight.States["Standby"];

    public StateField WantsEvidence { get; } = preflight.RequireState("WantsEvidence");

    public StateField DelayedFlash { get; } = preflight.States["DelayedFlash"];

    /// <summary>Missing where onsets come from another source, such as a photodiode, whose times hold the delay already.</summary>
    public StateField Delay { get; } =
        preflight.Parameters["OnsetExpression"]?.Value.Contains("StimulusBegin", StringComparison.OrdinalIgnoreCase) == false
            ? default
            : preflight.States["FlashDelay"];

    /// <summary>Whether the application is one that asks for evidence.</summary>
    public static bool AreIn(Preflight preflight) => preflight.States[CueName].Exists;

    /// <summary>The keyboard on show. A size that cannot be counts as one cell, of which no flash says anything.</summary>
    public Layout Grid(StateBlock states) =>
        new Layout((int)states.Get(rows), (int)states.Get(columns)) is { IsValid: true, Symbols: <= EvidenceContract.MostCells } grid
            ? grid
            : new Layout(1, 1);

    /// <summary>Sets the states of a cued trial on a small keyboard, in which a code's bits are the cells lit, for the warm-up.</summary>
    public void Rehearse(StateBlock states, int code)
    {
        states.Set(rows, 2);
        states.Set(columns, 3);
        states.Set(firstCells, (uint)code);
        states.Set(Cue, 1);
        states.Set(selected, 1);
        states.Set(WantsEvidence, code > 0 ? 1u : 0);
    }
}
