using AdaptiveSpeller.Writing;

namespace AdaptiveSpeller.Running;

/// <summary>When the speller selects, gives up, rests and wakes. Odds are natural logs, and times are seconds.</summary>
internal sealed record SpellerPolicy(
    double CostOfCommand = 4, // A stray key that rests, speaks, ends the run or changes the menu costs as much as this many letters.
    double LongestSeconds = 60,
    double ProbabilityAtTheEnd = 0.5, // For a letter, once time has run out.
    double Carried = 0.9, // How much of what it found a round passes on that ran out of time. The person may have changed their mind.
    double AbsenceToForget = 0.7, // If it is more probable than this that they were not counting, it passes on nothing.
    double SelectedSeconds = 0.1, // From a self-paced selection to the new words, which are found meanwhile.
    double AttentionToRest = 0.1,
    int SilentRoundsToRest = 2, // A weak response is never ruled out firmly, so attention alone would take many minutes to fall.
    double SilentSecondsToRest = 42,
    double OddsOfWake = 1.5,
    double OddsOfYes = 5.5,
    double OddsAgainstWaking = -2.5,
    double OddsInOneStep = 9, // What Wake and Yes take together, for the keyboard's Help and for a cue that ends standby.
    double MarkedCorner = 0.85, // The probability that someone who counts a corner counts Wake, or Yes.
    double WakingSeconds = 16,
    double ShortestConfirmingSeconds = 6,
    double WakingGapSeconds = 0.14, // On average. Gaps vary by half of it, so that no rhythm of the brain can keep time with a corner.
    double RestartSeconds = 0.6, // Between two rounds of standby.
    int CueFlashes = 180, // As many as in 15 passes over a 6 × 6 matrix.
    double LearningSeconds = 2.5, // For the decoder to learn from a cue.
    int ExtraCuesBeforeRest = 4,
    double SecondsBetweenOffers = 30, // Of a calibration to someone who is seen, times the offers that came to nothing.
    int MostOffersCounted = 4,
    double PatienceUnseen = 8, // How many times longer standby waits to calibrate a person of whom there is no sign.
    int SelectionsAsProof = 12) // A decoder that no longer fits the person can make several stray selections.
{
    public WritingPolicy Writing { get; init; } = new();

    /// <summary>Where a round follows a fixed pause. Its odds are the EEG's alone.</summary>
    public RoundPolicy FixedPause { get; init; } = new(OddsToSelect: 4.2, OddsOfResponse: 1, OddsToGiveUp: -2.5, PatientSeconds: 10);

    /// <summary>Where the person starts when they are ready. Its odds allow for their not having started.</summary>
    public RoundPolicy SelfPaced { get; init; } = new(OddsToSelect: 3, OddsOfResponse: 2, OddsToGiveUp: 0.5, PatientSeconds: 25);
}

/// <summary>What a free round makes of the log odds that the person is counting some cell.</summary>
/// <param name="OddsToSelect">However likely the language makes a cell, it takes a response.</param>
/// <param name="OddsOfResponse">A round that reaches these was not silent.</param>
/// <param name="OddsToGiveUp">Below these it ends, so that the person gets a fresh start.</param>
/// <param name="PatientSeconds">But not sooner than this.</param>
internal sealed record RoundPolicy(double OddsToSelect, double OddsOfResponse, double OddsToGiveUp, double PatientSeconds);
