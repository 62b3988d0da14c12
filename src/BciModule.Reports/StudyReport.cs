using BciModule.Rig.Spelling;
using BciModule.Studies.Comparing;
using BciModule.Studies.Scores;

namespace BciModule.Reports;

/// <summary>What the report of a study shows: one decoder or several, on the same people.</summary>
/// <param name="Method">A sentence or two on what was labelled, what was scored and how flashing stopped.</param>
/// <param name="Decoders">The decoders.</param>
internal sealed record StudyReport(string Method, IReadOnlyList<ReportedDecoder> Decoders);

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
    double? CharactersTo70 = null)
{
    /// <summary>A replay's curve shows the accuracy over this many of the latest characters.</summary>
    public const int CurveWindow = 10;

    /// <summary>Characters of finished text a minute.</summary>
    public double CharactersPerMinute { get; init; } = double.NaN;

    public static ReportedPerson Of(PersonResult person)
    {
        Outcome[] known = [.. person.Counted.Where(character => character.IsScorable)];
        var curve = known.Select((c, i) =>
            (c.Number - 1.0, known[Math.Max(0, i + 1 - CurveWindow)..(i + 1)].Average(k => k.IsCorrect ? 1.0 : 0)));
        return Of(person.Name, person.Score, curve);
    }

    public static ReportedPerson Of(PersonCurve person)
    {
        var curve = person.Curve.Select(point => (point.TrainingCharacters, point.Stopped.Accuracy));
        return Of(person.Name, person.Final.Stopped, curve) with { CharactersTo70 = person.CharactersTo70 };
    }

    public static ReportedPerson Of(string name, Score score, IEnumerable<(double, double)> curve) =>
        new(name, score.Accuracy, score.Sequences, score.BitsPerMinute, score.Utility, [.. curve])
        {
            CharactersPerMinute = score.CharactersPerMinute,
        };
}
