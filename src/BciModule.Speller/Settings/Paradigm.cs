using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Protocol;
using BciModule.Speller.Blocks;
using BciModule.Speller.Deciding;
using BciModule.Speller.Evidence;
using BciModule.Speller.Learning;
using BciModule.Speller.P3Speller;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;

namespace BciModule.Speller.Settings;

/// <summary>What the decoder's core needs to know of an application module, whichever it is. Durations are in blocks.</summary>
internal abstract record Paradigm
{
    /// <summary>From one onset to the next.</summary>
    public required (int Shortest, int Longest) Interval { get; init; }

    /// <summary>From the last onset to the earliest decision.</summary>
    public required int Deadline { get; init; }

    public required double PauseSeconds { get; init; }

    public required FlashFinder Onsets { get; init; }

    /// <summary>Null where <c>StimulusCode</c> says which cells are lit.</summary>
    public required LitCellStates? LitCells { get; init; }

    public required SpellerStates States { get; init; }

    /// <summary>Null where the module does not end a trial's flashes itself.</summary>
    public StoppingRule? Stopping { get; init; }

    public virtual bool NeverSelects => false;

    /// <summary>Whether the application calibrates whenever the decoder needs it, so that the decoder need never guess.</summary>
    public virtual bool CanAsk => false;

    /// <summary>What left the decoder unsure, and how the lab gives it more; null where the application sees to that.</summary>
    public virtual string? WeakResponseAdvice => null;

    /// <summary>The cells of the screen that most is written on, where the settings tell.</summary>
    public virtual int? UsualSymbols => null;

    /// <summary>The most flashes and cells in a trial.</summary>
    public abstract (int Flashes, int Symbols) Largest { get; }

    public static Paradigm Read(Preflight preflight) =>
        new RoundStates(preflight.States).Exist ? EvidenceParadigm.From(preflight) : P3SpellerParadigm.From(preflight);

    /// <summary>What is on show at a trial's first flash.</summary>
    public abstract TrialScreen ScreenOf(StateBlock states);

    public abstract ISignalFilter CreateFilter(FilterParts parts);

    /// <summary>Null where the application keeps the text and the language itself, and gives labels until the decoder is ready.</summary>
    public virtual ITextModel? FollowText(Profile profile, ITextModel? earlier) => null;

    /// <summary>The log's line for a calibration that is still due after so many characters, or null.</summary>
    public virtual string? DueCalibration(int? knownCharacters) => null;

    /// <summary>The log's line for a start with neither profile nor prior; null if there is no good way.</summary>
    public abstract string? FreshStart();

    /// <summary>The log's words for how long a trial flashed, and its line for a trial of a calibration.</summary>
    public abstract (string Length, string Calibration) Describe(Verdict verdict, int flashes);

    /// <summary>The same application with short, labelled trials, for the <see cref="WarmUp"/>.</summary>
    public abstract Paradigm Shortened();

    /// <summary>Sets the states of a flash in such a trial, counted from 0, or of a block without one.</summary>
    public abstract void Rehearse(StateBlock states, int? flash);

    protected static LitCellStates RequireLitCells(Preflight preflight, int cells)
    {
        LitCellStates.Definitions(cells).ToList().ForEach(state => preflight.RequireState(state.Name));
        return new(preflight.States);
    }

    protected static string Count(double count, string one, string many) => $"{count:0.#} {(count == 1 ? one : many)}";
}
