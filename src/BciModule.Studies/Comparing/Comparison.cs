using BciModule.Bci2000;
using BciModule.Studies.People;
using BciModule.Studies.Scores;

namespace BciModule.Studies.Comparing;

/// <summary>One person's learning curve under one decoder.</summary>
public sealed record PersonCurve(string Name, IReadOnlyList<CurvePoint> Curve)
{
    public CurvePoint Final => Curve[^1];

    /// <summary>Training characters when the accuracy with dynamic stopping first reached 70%; null if it never did.</summary>
    public double? CharactersTo70 => Curve.FirstOrDefault(point => point.Stopped.Accuracy >= Score.UsableAccuracy)?.TrainingCharacters;
}

/// <summary>Everyone under one decoder. The scores are those after all training, as means over people.</summary>
public sealed record DecoderCurves(string Name, IReadOnlyList<PersonCurve> People)
{
    public Score Mean => Score.Over([.. People.Select(person => person.Final.Stopped)]);

    public double AccuracyWithoutStopping => People.Average(person => person.Final.AccuracyWithoutStopping);

    public int PeopleReaching70 => People.Count(person => person.CharactersTo70 is not null);

    public int PeopleEndingAt70 => People.Count(person => person.Final.Stopped.Accuracy >= Score.UsableAccuracy);

    /// <summary>The mean over those who reach it.</summary>
    public double? CharactersTo70 => People.Average(person => person.CharactersTo70);
}

/// <summary>The result of the real-data study.</summary>
/// <param name="Method">What was labelled, what was scored and how flashing stopped.</param>
/// <param name="Decoders">The decoders, with the same people in each.</param>
public sealed record Comparison(string Method, IReadOnlyList<DecoderCurves> Decoders)
{
    /// <summary>The decoders that can be compared.</summary>
    public static IReadOnlyList<string> DecoderNames { get; } = [.. LearningCurves.Decoders.Select(decoder => decoder.Name)];

    /// <summary>Freezes each decoder after every update, and scores it on each person's held-out runs.</summary>
    /// <param name="people">The recordings.</param>
    /// <param name="decoders">Some of <see cref="DecoderNames"/>.</param>
    /// <param name="study">The constants.</param>
    /// <param name="progress">Hears the share of people done.</param>
    /// <exception cref="BadInputException">Nobody has both something to learn from and something to score.</exception>
    public static Comparison Run(
        IReadOnlyList<ScannedPerson> people, IReadOnlyList<string> decoders, StudySettings study, Action<double>? progress = null)
    {
        var chosen = decoders.Select(name => LearningCurves.Decoders.Single(decoder => decoder.Name == name).Curve).ToArray();
        var curves = Cohort.Study([.. people.Select(SetUps.Commonest)], (person, _) => CurvesOf(person), progress);
        return new(Describe(study), [.. decoders.Select((name, i) => new DecoderCurves(name, [.. curves.Select(person => person[i])]))]);

        PersonCurve[] CurvesOf(ScannedPerson person)
        {
            var own = new LearningCurves(person, new HeldOut(person, study), study);
            return [.. chosen.Select(curve => new PersonCurve(person.Name, curve(own)))];
        }
    }

    private static string Describe(StudySettings study) =>
        $"Each person's last {study.HeldOutRuns switch { null => "third of runs", 1 => "run", var runs => $"{runs} runs" }} held out. "
        + (study.Labelled == int.MaxValue
            ? "All training characters labelled"
            : $"{study.Labelled} training characters labelled, and all for swLDA")
        + $"{(study.XdawnOnAll ? " and xDAWN" : "")}. Flashing stops at {study.StopProbability} or after {study.MaxSequences} sequences; "
        + $"a character's time includes a pause of {study.PauseSeconds} s.";
}
