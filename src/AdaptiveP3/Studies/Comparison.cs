using AdaptiveP3.Cli;
using AdaptiveP3.Replaying;
using AdaptiveP3.Reports;

namespace AdaptiveP3.Studies;

/// <summary>One person's learning curve under one decoder.</summary>
internal sealed record PersonCurve(string Name, IReadOnlyList<CurvePoint> Curve)
{
    /// <summary>The accuracy from which a speller is of practical use, as the paper takes it.</summary>
    public const double Usable = Answer.UsableAccuracy;

    public CurvePoint Final => Curve[^1];

    /// <summary>Training characters when the accuracy with dynamic stopping first reached 70%; null if it never did.</summary>
    public double? CharactersTo70 => Curve.FirstOrDefault(point => point.Stopped.Accuracy >= Usable)?.TrainingCharacters;
}

/// <summary>Everyone under one decoder. The scores are those after all training, as means over people.</summary>
internal sealed record DecoderCurves(string Name, IReadOnlyList<PersonCurve> People)
{
    public Score Mean => Score.Over([.. People.Select(person => person.Final.Stopped)]);

    public double AccuracyWithoutStopping => People.Average(person => person.Final.AccuracyWithoutStopping);

    public int PeopleReaching70 => People.Count(person => person.CharactersTo70 is not null);

    public int PeopleEndingAt70 => People.Count(person => person.Final.Stopped.Accuracy >= PersonCurve.Usable);

    /// <summary>The mean over those who reach it.</summary>
    public double? CharactersTo70 => People.Average(person => person.CharactersTo70);
}

/// <summary>The result of the real-data study, in each of its forms.</summary>
/// <param name="Method">What was labelled, what was scored and how flashing stopped.</param>
/// <param name="Decoders">The decoders, with the same people in each.</param>
internal sealed record Comparison(string Method, IReadOnlyList<DecoderCurves> Decoders)
{
    private static readonly string[] ScoreHeadings =
        ["Accuracy", "Confidence", "Sequences", "ITR bit/min", "Utility bit/min", "Without stopping"];

    public void Print(Terminal terminal)
    {
        terminal.Line(Method);
        terminal.Table(
            ["Person", "Decoder", "Trained on", "Scored", .. ScoreHeadings, "Characters to 70%"],
            Decoders.SelectMany(decoder => decoder.People.Index(), (decoder, person) => (person.Index, Row: Row(decoder, person.Item)))
                .OrderBy(each => each.Index).Select(each => each.Row));
        terminal.Table(
            ["Decoder", .. ScoreHeadings, "People who reach 70%", "Characters to 70%", "People who end at 70%"],
            Decoders.Select(decoder => (string[])
            [
                decoder.Name, .. Cells(decoder.Mean, decoder.AccuracyWithoutStopping),
                $"{decoder.PeopleReaching70} of {decoder.People.Count}",
                ResultOutput.Figure(decoder.CharactersTo70 ?? double.NaN), $"{decoder.PeopleEndingAt70} of {decoder.People.Count}",
            ]));
    }

    public void WriteCsv(string path) => CsvFile.Write(
        path,
        [
            "person", "decoder", "training_characters", "training_sequences", "scored", "accuracy", "confidence", "sequences",
            "bits_per_minute", "utility", "accuracy_without_stopping",
        ],
        from decoder in Decoders
        from person in decoder.People
        from point in person.Curve
        let score = point.Stopped
        select new object?[]
        {
            person.Name, decoder.Name, point.TrainingCharacters, point.TrainingSequences, score.Scored, score.Accuracy, score.Confidence,
            score.Sequences, score.BitsPerMinute, score.Utility, point.AccuracyWithoutStopping,
        });

    public void WriteReport(string path, string title) => ReportFile.WriteStudy(
        path, new(title, Method, [.. Decoders.Select(decoder => new ReportedDecoder(decoder.Name, [.. decoder.People.Select(Reported)]))]));

    private static ReportedPerson Reported(PersonCurve person) => new(
        person.Name,
        person.Final.Stopped.Accuracy,
        person.Final.Stopped.Sequences,
        person.Final.Stopped.BitsPerMinute,
        person.Final.Stopped.Utility,
        [.. person.Curve.Select(point => (point.TrainingCharacters, point.Stopped.Accuracy))],
        person.CharactersTo70);

    private static string[] Row(DecoderCurves decoder, PersonCurve person) =>
    [
        person.Name, decoder.Name, ResultOutput.Figure(person.Final.TrainingCharacters), $"{person.Final.Stopped.Scored}",
        .. Cells(person.Final.Stopped, person.Final.AccuracyWithoutStopping), ResultOutput.Figure(person.CharactersTo70 ?? double.NaN),
    ];

    private static string[] Cells(Score score, double withoutStopping) =>
    [
        ResultOutput.Percent(score.Accuracy), ResultOutput.Percent(score.Confidence), ResultOutput.Figure(score.Sequences),
        ResultOutput.Figure(score.BitsPerMinute), ResultOutput.Figure(score.Utility), ResultOutput.Percent(withoutStopping),
    ];
}
