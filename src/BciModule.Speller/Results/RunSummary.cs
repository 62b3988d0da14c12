using BciModule.Bci2000.Modules;

namespace BciModule.Speller.Results;

/// <summary>What the decoder could say of the person's response in one attempt.</summary>
public enum ResponseStrength
{
    /// <summary>It was there, and the decoder was sure of its choice.</summary>
    Clear,

    /// <summary>It was there, but all the sequences left the decoder unsure.</summary>
    Weak,

    /// <summary>The person was probably not attending, or the signal was lost.</summary>
    Absent,

    /// <summary>The decoder was not ready: it had not yet shown that it decodes.</summary>
    Unproven,
}

/// <summary>What a learning decoder made of one attempt at a character.</summary>
/// <param name="Typed">What the selected cell enters, such as <c>A</c> or <c>&lt;BS&gt;</c>; null if nothing was selected.</param>
/// <param name="Wanted">What the wanted cell enters, where copy spelling or <c>CalibrationText</c> tells; otherwise null.</param>
/// <param name="IsCalibration">Whether it was a letter of <c>CalibrationText</c>, which is typed as given and is never a success.</param>
/// <param name="Taught">Whether its label was learned from, after the verdict.</param>
/// <param name="Confidence">The probability of the typed symbol, or of the best if none was typed.</param>
/// <param name="Sequences">Passes over the matrix.</param>
/// <param name="FlashSeconds">Its flashes times their mean interval.</param>
/// <param name="BestAfterPass">What the best cell would have entered after each pass.</param>
public sealed record Verdict(
    string? Typed,
    string? Wanted,
    bool IsCalibration,
    bool Taught,
    double Confidence,
    double Sequences,
    double FlashSeconds,
    IReadOnlyList<string> BestAfterPass)
{
    /// <summary>What the decoder's choice would have entered, where the speller selected another cell; otherwise null.</summary>
    public string? Overruled { get; init; }

    /// <summary>Whether there was a response, and whether it sufficed.</summary>
    public ResponseStrength Response { get; init; }

    /// <summary>By how many characters the text grew, where a selection may write a word or take one back; otherwise null.</summary>
    public int? Gain { get; init; }

    /// <summary>When its flashes began, in seconds of the run's signal.</summary>
    internal double? Onset { get; init; }
}

/// <summary>One channel over a run.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Microvolts">The robust standard deviation of its filtered signal; 0 if it never had any.</param>
/// <param name="UsableShare">The share of the flashing time in which it could be used, from 0 to 1.</param>
/// <param name="Fault">What was wrong with it, or null.</param>
/// <param name="Target">The mean response to flashes of the wanted (else the typed) symbol, in µV, a value a frame from the onset.</param>
/// <param name="NonTarget">The same for all other flashes.</param>
public sealed record ChannelSummary(
    string Name,
    double Microvolts,
    double UsableShare,
    string? Fault,
    IReadOnlyList<float> Target,
    IReadOnlyList<float> NonTarget);

/// <summary>One run of a learning decoder.</summary>
/// <param name="Subject">The <c>SubjectName</c>.</param>
/// <param name="Symbols">The number of cells in the first menu.</param>
/// <param name="PauseSeconds">The rest between characters.</param>
/// <param name="Verdicts">The attempts in order; of a very long run, the last 2,000.</param>
/// <param name="FrameRate">Values a second in the responses.</param>
/// <param name="Channels">The channels.</param>
/// <param name="Timing">How long the blocks took.</param>
public sealed record RunSummary(
    string Subject,
    int Symbols,
    double PauseSeconds,
    IReadOnlyList<Verdict> Verdicts,
    double FrameRate,
    IReadOnlyList<ChannelSummary> Channels,
    BlockTiming Timing)
{
    /// <summary>Whether the application was set to select nothing (<c>InterpretMode=0</c>).</summary>
    public bool NeverSelects { get; init; }

    /// <summary>See <see cref="RunSetup.DayOf"/>.</summary>
    internal string Day { get; init; } = "";
}
