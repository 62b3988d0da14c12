using System.Globalization;
using BciModule.Studies.Scores;
using BciModule.Studies.Scoring;
using OxyPlot.Axes;

namespace BciModule.Reports;

/// <summary>The report on what really happened: conditions side by side, each person's progress, and their cap on the latest day.</summary>
internal static class ScorePage
{
    private const int LettersUnderPlot = 44;

    public static Html Of(LiveStudy study, IReadOnlyList<PersonResult> people)
    {
        ReportedDecoder[] arms =
            [.. study.Arms.Select(each => new ReportedDecoder(each.Arm.Name, [.. each.People.Select(ReportedPerson.Of)]))];
        Html[] sections =
        [
            arms.Length < 2 && people.Count == 1 ? Html.Empty : SideBySide(arms, isPlotted: people.Count > 1),
            Differences(study.Differences),
            Progress(study),
        ];
        return people is [var only]
            ? PersonPage.Of(PersonRuns.Of(only), sections)
            : Html.Join([Conclude(people).ToHtml(), .. sections, Html.Section("People", [.. arms.Select(StudyPage.People)]), Caps(people)]);
    }

    private static Html SideBySide(ReportedDecoder[] arms, bool isPlotted)
    {
        // Long names would run into each other under a plot, so there they are numbered.
        bool isNumbered = isPlotted && arms.Any(arm => arm.Name.Length * arms.Length > LettersUnderPlot);
        ReportedDecoder[] named = [.. arms.Select((arm, i) => isNumbered ? arm with { Name = $"{i + 1}. {arm.Name}" } : arm)];
        ReportedDecoder[] plotted = [.. arms.Select((arm, i) => isNumbered ? arm with { Name = $"{i + 1}" } : arm)];
        return Html.Section(
            "Conditions side by side", StudyPage.Summary(named, "Condition"), Html.Grid(isPlotted ? StudyPage.Comparisons(plotted) : []));
    }

    private static Conclusion Conclude(IReadOnlyList<PersonResult> people)
    {
        Score[] scored = [.. people.Select(person => person.Score).Where(score => score.Scored > 0)];
        return new(
            scored.Length == 0
                ? "Nobody copied a text, so no accuracy is known."
                : $"{scored.Count(score => score.Accuracy >= Score.UsableAccuracy)} of {scored.Length} people "
                    + $"reached {Score.UsableAccuracy:0%}.",
            "These are the selections that were made on the day, with the time that they took. Each person weighs the same.",
            [.. StudyPage.Row([.. people.Select(ReportedPerson.Of)]).Zip(StudyPage.Measures)],
            []);
    }

    private static Html Differences(IReadOnlyList<PairedDifference> differences) => differences.Count == 0 ? Html.Empty : Html.Section(
        "Paired differences",
        Html.Table(PairedDifference.Headings, differences.Select(difference => difference.Row)),
        Html.Paragraph("Each is a mean with its 95% interval. Where that includes 0, these runs do not show which condition is better."));

    private static Html Progress(LiveStudy study)
    {
        Arm[] arms = [.. study.Arms.Select(each => each.Arm)];
        var figures = Html.Grid(study.People.Where(person => person.Days.DistinctBy(day => day.Day).Skip(1).Any())
            .SelectMany(person => new[]
            {
                Curve(person, arms, "speed", Chart.Counting("Characters a minute"), score => score.CharactersPerMinute),
                Curve(person, arms, "accuracy", Chart.Percent("Accuracy"), score => 100 * score.Accuracy),
            }));
        var rows = study.People.SelectMany(person => person.Days, (person, day) => (string[])
        [
            person.Name, day.Day, day.Arm.Name, .. StudyPage.Row([ReportedPerson.Of(person.Name, day.Score, [])]),
            Shown.Number(day.Score.SelectionsPerMinute),
        ]);
        return Html.Section(
            "Progress",
            figures == Html.Empty ? figures : Html.Join([Pen.Legend(arms.Select(arm => arm.Name)), figures]),
            Html.Table(["Person", "Day", "Condition", .. StudyPage.Measures, "Selections a minute"], rows));
    }

    private static Html Curve(LivePerson person, Arm[] arms, string name, Axis measure, Func<Score, double> value)
    {
        var days = person.Days.ToList();
        if (!days.Exists(day => double.IsFinite(value(day.Score))))
        {
            return Html.Empty;
        }

        List<string> names = [.. days.Select(day => day.Day).Distinct()];
        bool areDated = names.TrueForAll(day => Date(day) is not null);
        var chart = new Chart(Chart.Counting(areDated ? $"Days since {names[0]}" : "Session"), measure);
        foreach (var arm in days.GroupBy(day => day.Arm))
        {
            chart.Line(Pen.Of(Array.IndexOf(arms, arm.Key)), arm.Select(day => (Place(day.Day), value(day.Score))));
        }

        return chart.Figure($"{person.Name}: {name}");

        double Place(string day) => areDated ? (Date(day) - Date(names[0]))!.Value.TotalDays : names.IndexOf(day) + 1;

        static DateTime? Date(string day) =>
            DateTime.TryParseExact(day, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
    }

    private static Html Caps(IReadOnlyList<PersonResult> people) => Html.Section(
        "The cap on each person's latest day",
        Html.Table(["Person", "Day", "Faults"], people.Select(person => (person.Name, Runs: PersonRuns.Of(person))).Select(each => new[]
        {
            each.Name,
            each.Runs.Day,
            string.Join("; ", each.Runs.Channels.Where(channel => channel.Fault is not null)
                .Select(channel => $"{channel.Name}: {channel.Fault}")
                    .DefaultIfEmpty(each.Runs.Channels.Count > 0 ? "none" : "not judged")),
        })));
}
