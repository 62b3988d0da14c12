using AdaptiveP3.Cli;
using AdaptiveP3.Replaying;
using BciModule.Studies.Comparing;
using BciModule.Studies.Scores;

namespace AdaptiveP3.Studies;

/// <summary>Shows the result of <c>--compare</c>: as tables or as CSV.</summary>
internal static class ComparisonOutput
{
    private static readonly string[] ScoreHeadings =
        [.. ResultOutput.RateHeadings, "Accuracy", "Confidence", "Sequences", "Without stopping"];

    public static void Print(Comparison result, Terminal terminal)
    {
        terminal.Line(result.Method);
        terminal.Table(
            ["Person", "Decoder", "Trained on", "Scored", .. ScoreHeadings, "Characters to 70%"],
            result.Decoders
                .SelectMany(decoder => decoder.People.Index(), (decoder, person) => (person.Index, Row: Row(decoder, person.Item)))
                .OrderBy(each => each.Index).Select(each => each.Row));
        terminal.Table(
            ["Decoder", .. ScoreHeadings, "People who reach 70%", "Characters to 70%", "People who end at 70%"],
            result.Decoders.Select(decoder => (string[])
            [
                decoder.Name, .. Cells(decoder.Mean, decoder.AccuracyWithoutStopping),
                $"{decoder.PeopleReaching70} of {decoder.People.Count}",
                ResultOutput.Figure(decoder.CharactersTo70 ?? double.NaN), $"{decoder.PeopleEndingAt70} of {decoder.People.Count}",
            ]));
    }

    public static void WriteCsv(Comparison result, string path) => CsvFile.Write(
        path,
        [
            "person", "decoder", "training_characters", "training_sequences", "scored", "accuracy", "confidence", "sequences",
            "bits_per_minute", "utility", "accuracy_without_stopping", "characters_per_minute",
        ],
        from decoder in result.Decoders
        from person in decoder.People
        from point in person.Curve
        let score = point.Stopped
        select new object?[]
        {
            person.Name, decoder.Name, point.TrainingCharacters, point.TrainingSequences, score.Scored, score.Accuracy, score.Confidence,
            score.Sequences, score.BitsPerMinute, score.Utility, point.AccuracyWithoutStopping, score.CharactersPerMinute,
        });

    private static string[] Row(DecoderCurves decoder, PersonCurve person) =>
    [
        person.Name, decoder.Name, ResultOutput.Figure(person.Final.TrainingCharacters), $"{person.Final.Stopped.Scored}",
        .. Cells(person.Final.Stopped, person.Final.AccuracyWithoutStopping), ResultOutput.Figure(person.CharactersTo70 ?? double.NaN),
    ];

    private static string[] Cells(Score score, double withoutStopping) =>
    [
        .. ResultOutput.Rates(score), ResultOutput.Percent(score.Accuracy), ResultOutput.Percent(score.Confidence),
        ResultOutput.Figure(score.Sequences), ResultOutput.Percent(withoutStopping),
    ];
}
