using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Protocol;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Evidence;

/// <summary>AdaptiveSpeller. It owns keyboard, text and stopping, and its states tell of each round.</summary>
/// <param name="Round">Those states.</param>
/// <param name="Names">What the cells of each menu enter, for the log.</param>
internal sealed record EvidenceParadigm(RoundStates Round, string[][] Names) : Paradigm
{
    /// <summary>False where onsets come from another source, such as a photodiode, whose times hold the delay already.</summary>
    public required bool TakesDelays { get; init; }

    public override (int Flashes, int Symbols) Largest => (MostFlashes, EvidenceSignal.MostCells);

    public override bool CanAsk => true;

    private int MostFlashes { get; init; } = EvidenceSignal.MostFlashes;

    public static EvidenceParadigm From(Preflight preflight)
    {
        // The matrices' faults are the application's to report.
        var unheard = preflight.Unheard();
        var matrices = SpellerMenu.Read(unheard);
        RoundStates.Required.ToList().ForEach(name => preflight.RequireState(name));
        int flash = (int)preflight.Blocks("StimulusDuration");
        int shortest = Math.Max(1, flash + (int)preflight.Blocks("ISIMinDuration"));
        int longest = Math.Max(
            Math.Max(shortest, flash + (int)preflight.Blocks("ISIMaxDuration", absentSeconds: 0)),
            (int)Math.Ceiling((double)EvidenceSignal.MostSeconds / EvidenceSignal.MostFlashes / preflight.BlockSeconds));
        return new(new(preflight.States), unheard.Errors.Count == 0 ? [.. matrices.Select(matrix => matrix.Entries)] : [])
        {
            Interval = (shortest, longest),
            Deadline = shortest,
            PauseSeconds = preflight.Is("SelfPaced", "1")
                ? RoundStates.SelfPacedPauseSeconds
                : preflight.Seconds("CharacterPause", 0, 3600),
            Onsets = new FlashFinder(preflight),
            LitCells = RequireLitCells(preflight, EvidenceSignal.MostCells),
            States = new SpellerStates(preflight, pauses: false),
            TakesDelays =
                preflight.Parameters["OnsetExpression"]?.Value.Contains("StimulusBegin", StringComparison.OrdinalIgnoreCase) ?? true,
        };
    }

    // A size that cannot be counts as one cell, of which no flash says anything.
    public override TrialScreen ScreenOf(StateBlock states)
    {
        var grid = new Layout((int)states.Get(Round.Rows), (int)states.Get(Round.Columns));
        int? menu = RoundStates.Cell(states.Get(Round.Menu), Names.Length);
        return new(0, grid is { IsValid: true, Symbols: <= EvidenceSignal.MostCells } ? grid : new(1, 1),
            menu is null ? [] : Names[menu.Value], RoundStates.FlashesInPass);
    }

    public override ISignalFilter CreateFilter(FilterParts parts) => new EvidenceFilter(this, parts);

    public override string FreshStart() =>
        "Starting with a calibration. AdaptiveSpeller marks the cells to look at until the decoder is ready.";

    public override (string Length, string Calibration) Describe(Verdict verdict, int flashes) =>
        (Count(flashes, "flash", "flashes"), $"Calibration on {verdict.Wanted}, {Count(flashes, "flash", "flashes")}.");

    public override Paradigm Shortened() => this with { MostFlashes = 32 };

    public override void Rehearse(StateBlock states, int? flash)
    {
        uint phase = states.Get(Round.Phase);
        Round.Clear(states[0]);
        states.Set(Round.Phase, phase);
        states.Set(Round.Begin, flash is null ? 0 : 1u);
        states.Set(Round.Rows, 2);
        states.Set(Round.Columns, 3);
        states.Set(Round.Cue, 1);
        states.Set(Round.Selected, 1);
        states.Set(Round.SelfPaced, 1);
        states.Set(Round.Code, RoundStates.Number(flash));
        states.Set(Round.WantsEvidence, flash is null ? 0 : 1u);
        Round.LitCells.Light(states[0], flash % 6 ?? 0);
    }
}
