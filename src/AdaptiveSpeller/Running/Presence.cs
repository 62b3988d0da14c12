using BciModule.Decoding;

namespace AdaptiveSpeller.Running;

/// <summary>What the rounds so far say of whether the person is still looking at the keyboard.</summary>
/// <param name="Attention">The hidden Markov state.</param>
/// <param name="SilentRounds">The latest rounds in a row that selected nothing and showed no response.</param>
/// <param name="SilentSeconds">How long those flashed.</param>
internal readonly record struct Presence(Attention Attention, int SilentRounds, double SilentSeconds)
{
    private const double AttentionToRest = 0.1;

    // A weak response is never ruled out firmly, so its absence would take many minutes to show in the attention alone.
    private const int RoundsToRest = 2;
    private const double SecondsToRest = 45;

    public static Presence AtStart { get; } = new(Attention.AtStart, 0, 0);

    /// <summary>However likely the language makes a cell, it takes a response to select it, and a clearer one after a silence.</summary>
    public double LogOddsToSelect => SilentRounds == 0 ? 1 : 4;

    public bool IsAway => Attention.Probability < AttentionToRest || (SilentRounds >= RoundsToRest && SilentSeconds >= SecondsToRest);

    public Presence After(FreeRound round, bool isSelected) => !isSelected && !round.ShowsResponse
        ? new(Attention.After(round.LogOddsOfResponse), SilentRounds + 1, SilentSeconds + round.Seconds)
        : new(Attention.After(round.LogOddsOfResponse), 0, 0);
}
