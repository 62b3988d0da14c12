namespace AdaptiveSpeller.Writing;

/// <summary>The probabilities that are not the language's. A key that would mend the last selection gets its doubt too.</summary>
internal sealed record WritingPolicy(
    double Floor = 0.03, // Spread evenly, so that no cell is ever out of reach.
    double Command = 0.002,
    double Leaving = 0.005, // A key that opens another page.
    double LeavingBetweenSentences = 0.03, // That is when a person answers with Yes, No or a phrase.
    double Sought = 0.02, // A command on a page that has just been opened, perhaps for its sake.
    double QuickWord = 0.06, // Yes, or No, on such a page.
    double Accent = 0.04,
    double ChangeOfMind = 0.01, // Deleting what was rightly selected.
    double DeletingMore = 0.1,
    double GoingBack = 0.25,
    double EndingSentence = 0.01,
    double UnlikelyEnding = 0.05, // A point where a sentence is less likely to end is not spoken until the next key.
    double SpaceAfterMark = 0.3,
    double MostForCommands = 0.7,
    double Recalled = 0.8); // The most that the evidence of a selection that was taken back may count.
