namespace AdaptiveP3.Reports;

/// <summary>What the report of a study shows: one decoder or several, on the same people.</summary>
/// <param name="Title">Such as the study's folder.</param>
/// <param name="Method">A sentence or two on what was labelled, what was scored and how flashing stopped.</param>
/// <param name="Decoders">The decoders.</param>
internal sealed record StudyReport(string Title, string Method, IReadOnlyList<ReportedDecoder> Decoders);

internal sealed record ReportedDecoder(string Name, IReadOnlyList<ReportedPerson> People);

/// <summary>One person under one decoder. A figure that could not be measured is NaN.</summary>
/// <param name="Name">The person.</param>
/// <param name="Accuracy">From 0 to 1.</param>
/// <param name="Sequences">The mean for a character.</param>
/// <param name="BitsPerMinute">The information transfer rate.</param>
/// <param name="Utility">BCI utility in bit/min.</param>
/// <param name="Curve">Accuracy against the characters learned from; may be empty.</param>
/// <param name="CharactersTo70">Characters learned from when the accuracy reached 70%; null if it never did or was not followed.</param>
internal sealed record ReportedPerson(
    string Name,
    double Accuracy,
    double Sequences,
    double BitsPerMinute,
    double Utility,
    IReadOnlyList<(double Characters, double Accuracy)> Curve,
    double? CharactersTo70 = null);
