using System.Text.RegularExpressions;
using BciModule.Studies.Scores;
using OxyPlot;
using OxyPlot.Axes;

namespace BciModule.Reports;

/// <summary>The report on a study: decoders side by side, and a curve for each person.</summary>
internal static class StudyPage
{
    public static readonly string[] Measures = ["Characters a minute", "Utility (bit/min)", "ITR (bit/min)", "Accuracy", "Sequences"];
    private static readonly string[] InWords =
        ["characters a minute", "bit/min of utility", "bit/min of ITR", "mean accuracy", "sequences a letter"];

    public static Html Of(StudyReport study) => Html.Join(
    [
        Conclude(study).ToHtml(),
        Html.Section("Decoders side by side", Summary(study.Decoders), Html.Grid(Comparisons(study.Decoders))),
        Html.Section("Learning curves", Curves(study.Decoders)),
        Html.Section("People", [.. study.Decoders.Select(People)]),
    ]);

    public static Html People(ReportedDecoder decoder)
    {
        var table = Html.Table(["Person", .. Measures], decoder.People.Select(person => Row([person]).Prepend(person.Name)));
        return Html.Of($"<h3>{decoder.Name}</h3>{table}");
    }

    private static Conclusion Conclude(StudyReport study)
    {
        var best = study.Decoders.Where(decoder => decoder.People.Any(person => double.IsFinite(person.Accuracy)))
            .MaxBy(decoder => Score.Mean(decoder.People.Select(person => person.Utility)));
        if (best is null)
        {
            return new Conclusion(
                "No letter could be scored.", study.Method, [], ["Use copy-spelled recordings, with more letters than are labelled."]);
        }

        string[] behind = [.. best.People.Where(person => person.Accuracy < Score.UsableAccuracy).Select(person => person.Name)];
        return new Conclusion(
            $"{Usable(best)} people can use the speller with the decoder {best.Name}.",
            $"That is, they reach {Score.UsableAccuracy:0%} accuracy. "
                + (study.Decoders.Count > 1 ? "No decoder here has a higher mean utility. " : "") + study.Method,
            [.. Row(best.People).Zip(InWords)],
            behind.Length == 0 ? [] : [$"Replay {string.Join(", ", behind)} alone with --report, to see what holds them back."]);
    }

    private static string Usable(ReportedDecoder decoder) =>
        $"{decoder.People.Count(person => person.Accuracy >= Score.UsableAccuracy)} of {decoder.People.Count}";

    public static string[] Row(IReadOnlyList<ReportedPerson> people) =>
    [
        Shown.Number(Score.Mean(people.Select(person => person.CharactersPerMinute))),
        Shown.Number(Score.Mean(people.Select(person => person.Utility))),
        Shown.Number(Score.Mean(people.Select(person => person.BitsPerMinute))),
        Shown.Percent(Score.Mean(people.Select(person => person.Accuracy))),
        Shown.Number(Score.Mean(people.Select(person => person.Sequences))),
    ];

    public static Html Summary(IReadOnlyList<ReportedDecoder> decoders, string heading = "Decoder") => Html.Table(
        [heading, .. Measures, $"People at {Score.UsableAccuracy:0%}"],
        decoders.Select(decoder => Row(decoder.People).Prepend(decoder.Name).Append(Usable(decoder))));

    public static IEnumerable<Html> Comparisons(IReadOnlyList<ReportedDecoder> decoders)
    {
        yield return Compare("Writing speed", Chart.Counting("Characters a minute"), person => person.CharactersPerMinute);
        yield return Compare("BCI utility", Chart.Counting("Utility (bit/min)"), person => person.Utility);
        yield return Compare("Information transfer rate", Chart.Counting("ITR (bit/min)"), person => person.BitsPerMinute);
        yield return Compare("Accuracy", Chart.Percent("Accuracy"), person => 100 * person.Accuracy);
        yield return Compare("Letters learned from to reach 70%", Chart.Counting("Letters"), person => person.CharactersTo70 ?? double.NaN);

        Html Compare(string caption, Axis measure, Func<ReportedPerson, double> value)
        {
            if (!decoders.SelectMany(decoder => decoder.People).Select(value).Any(double.IsFinite))
            {
                return Html.Empty;
            }

            var names = new CategoryAxis { Minimum = -0.5, Maximum = decoders.Count - 0.5, FontSize = decoders.Count > 3 ? 10 : 12 };

            // The plot passes through XML, which has no control characters.
            names.Labels.AddRange(decoders.Select(decoder => Regex.Replace(decoder.Name, @"\p{Cc}", " ")));
            var chart = new Chart(names, measure);
            foreach (var (column, decoder) in decoders.Index())
            {
                var people = decoder.People;
                double mean = Score.Mean(people.Select(value));
                chart.Dots(
                    Pen.Of(column), people.Select((person, i) => (column + (0.5 * (((i + 0.5) / people.Count) - 0.5)), value(person))));
                chart.Line(
                    Pen.Of(column) with { Dashes = LineStyle.Solid }, [(column - 0.35, mean), (column + 0.35, mean)], markers: false);
            }

            return chart.Figure(caption, Html.Paragraph("A mark for each person, and a line at the mean."));
        }
    }

    private static Html Curves(IReadOnlyList<ReportedDecoder> decoders)
    {
        var people = decoders.SelectMany((decoder, pen) => decoder.People.Select(person => (Pen: Pen.Of(pen), Result: person)))
            .Where(each => each.Result.Curve.Count > 0)
            .GroupBy(each => each.Result.Name);
        var figures = Html.Grid(
            people.Select(person => person.Aggregate(
                    new Chart(Chart.Counting("Letters learned from"), Chart.Percent("Accuracy")).Level(100 * Score.UsableAccuracy),
                    (chart, each) => chart.Line(each.Pen, each.Result.Curve.Select(point => (point.Characters, 100 * point.Accuracy))))
                .Figure(person.Key, size: Chart.Small)),
            small: true);
        return figures == Html.Empty ? figures : Html.Join([Pen.Legend(decoders.Select(decoder => decoder.Name)), figures]);
    }
}
