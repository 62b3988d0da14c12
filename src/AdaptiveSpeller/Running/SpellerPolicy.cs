using AdaptiveSpeller.Writing;

namespace AdaptiveSpeller.Running;

/// <summary>When the speller selects, gives up, rests and wakes. Odds are natural logs, and times are seconds.</summary>
internal sealed record SpellerPolicy(
    double CostOfCommand = 4, // A stray key that rests, speaks, ends the run or changes the menu costs as much as this many letters.
    double OddsToSelect = 4.2, // That the person is attending. However likely the language makes a cell, it takes a response.
    double OddsOfResponse = 1, // A round that reaches these was not silent.
    double OddsToGiveUp = -2.5, // A person who is thinking gets a fresh start, so that the time does not count against them.
    double PatientSeconds = 10,
    double LongestSeconds = 60,
    double ProbabilityAtTheEnd = 0.5,
    double Carried = 0.9, // How much of what it found a round passes on that ran out of time. The person may have changed their mind.
    double AttentionToRest = 0.1,
    int SilentRoundsToRest = 2, // A weak response is never ruled out firmly, so attention alone would take many minutes to fall.
    double SilentSecondsToRest = 45,
    double OddsOfWake = 3,
    double OddsOfYes = 6,
    double OddsAgainstWake = -0.7,
    double OddsAgainstYes = -2.5,
    double ShortestWakingSeconds = 3,
    double FindingSeconds = 2, // For the eye to find Yes.
    double RestartSeconds = 0.6, // Between two tries at Wake.
    int CueFlashes = 180, // As many as in 15 passes over a 6 × 6 matrix.
    double LearningSeconds = 2.5, // For the decoder to learn from a cue.
    int CuesBeforeWarning = 6,
    int SelectionsAsProof = 3) // A decoder that no longer fits the person can make a stray selection or two.
{
    public WritingPolicy Writing { get; init; } = new();
}
