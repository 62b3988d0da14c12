namespace BciModule.Rig.Spelling;

/// <summary>What came of one character, as the application saw it.</summary>
/// <param name="Wanted">What the attended cell enters; null where that is unknown.</param>
/// <param name="Spelled">What the selected cell enters; null if nothing was selected.</param>
/// <param name="Confidence">The probability that the module stated for its verdict; null if it stated none.</param>
/// <param name="Sequences">Passes over the matrix that were shown.</param>
/// <param name="FlashSeconds">The flashes shown, times their mean interval.</param>
/// <param name="Symbols">Cells in the menu.</param>
public sealed record Outcome(string? Wanted, string? Spelled, double? Confidence, int Sequences, double FlashSeconds, int Symbols)
{
    /// <summary>Its place among the person's characters, from 1.</summary>
    public int Number { get; init; }

    /// <summary>Whether it was one of the few that the decoder is told in advance.</summary>
    public bool IsCalibration { get; init; }

    /// <summary>By how many characters the text grew, where a selection may write a word or take one back; otherwise null.</summary>
    public int? Gain { get; init; }

    public bool IsCorrect => Wanted is not null && Wanted == Spelled;

    /// <summary>A round of AdaptiveSpeller that selected nothing is no mistake: the same choice goes on in the next.</summary>
    internal bool IsUndecided => Gain is not null && Spelled is null;

    internal bool IsScorable => Wanted is not null && !IsUndecided;

    /// <summary>The flashes that were shown, in a recording.</summary>
    internal int Flashes { get; init; }

    /// <summary><see cref="Sequences"/> with its fraction, where flashing may stop within a pass.</summary>
    internal double? Passes { get; init; }

    /// <summary>The time between its flashes and the next character's, where that is measured.</summary>
    internal double? PauseSeconds { get; init; }

    /// <summary>The recording that it comes from.</summary>
    internal string? File { get; init; }

    /// <summary>When its flashes began, in seconds of its run.</summary>
    internal double? Onset { get; init; }

    /// <summary>What AdaptiveSpeller did on the day; null for other applications.</summary>
    internal RecordedEdit? Edit { get; init; }
}

/// <summary>A recorded selection's change to AdaptiveSpeller's text, which also places spaces, capitals and accents.</summary>
/// <param name="Codes">The values of <c>TypedCharacter</c>, in which a backspace takes a character back.</param>
/// <param name="WasWanted">Whether the selection was the wanted one.</param>
/// <param name="IsRepeated">Whether a replay has made the same selection.</param>
internal sealed record RecordedEdit(string Codes, bool WasWanted, bool IsRepeated);
