using BciModule.Speller.Results;
using BciModule.Studies;
using BciModule.Studies.Comparing;
using BciModule.Studies.Scores;
using BciModule.Studies.Scoring;

namespace BciModule.Reports;

/// <summary>What a report says beside its figures.</summary>
/// <param name="LeftOut">A line for each run or person that is not in them.</param>
/// <param name="Cautions">What bears on them all, and so stands above them.</param>
/// <param name="Sources">The version, the settings and the inputs.</param>
internal sealed record ReportNotes(IReadOnlyList<string> LeftOut, IReadOnlyList<string> Cautions, IReadOnlyList<string> Sources);

/// <summary>Makes each kind of report, as one HTML page that needs no script and no network.</summary>
public static class Report
{
    private const string Product = "AdaptiveP3";

    /// <summary>One person's runs, by the module's own account.</summary>
    /// <param name="title">The page's heading.</param>
    /// <param name="runs">The runs.</param>
    /// <param name="inRealTime">Whether blocks came at an amplifier's pace, so that a slow one was late.</param>
    /// <param name="warning">A fault of the equipment that bears on all the figures, and so stands above them.</param>
    public static string OfPerson(string title, IReadOnlyList<RunSummary> runs, bool inRealTime = false, string? warning = null) =>
        Page(title, Html.Join([Alert(warning), PersonPage.Of(new PersonRuns(runs) { InRealTime = inRealTime })]));

    /// <summary>What people spelled: one person in detail, or several side by side under a sentence on the method.</summary>
    /// <param name="title">The page's heading.</param>
    /// <param name="method">That sentence.</param>
    /// <param name="people">The people.</param>
    /// <param name="leftOut">A line for each run or person that is not in the figures.</param>
    public static string OfPeople(string title, string method, IReadOnlyList<PersonResult> people, params IReadOnlyList<string> leftOut) =>
        OfReplay(title, method, Product, people, new(leftOut, [], []));

    /// <summary>Decoders side by side, with a learning curve for each person, and a line for each run or person left out.</summary>
    public static string OfComparison(string title, Comparison comparison, params IReadOnlyList<string> leftOut) =>
        OfComparison(title, comparison, new ReportNotes(leftOut, [], []));

    internal static string OfComparison(string title, Comparison comparison, ReportNotes notes)
    {
        ReportedDecoder[] decoders =
            [.. comparison.Decoders.Select(decoder => new ReportedDecoder(decoder.Name, [.. decoder.People.Select(ReportedPerson.Of)]))];
        return Page(title, WithNotes(StudyPage.Of(new(comparison.Method, decoders)), [], notes));
    }

    /// <summary>The simulation study's curves.</summary>
    public static string OfSimulation(string title, SimulationStudy study) => OfSimulation(title, study.Method, study.Curves);

    internal static string OfSimulation(string title, string method, IEnumerable<SimulatedCurve> curves) =>
        Page(title, SimulationPage.Of(method, curves));

    internal static string OfStudy(string title, StudyReport study) => Page(title, StudyPage.Of(study));

    internal static string OfLiveRun(string title, RunSummary run, string? warning, IReadOnlyList<string> sources) => Page(
        title,
        Html.Join([Alert(warning), WithNotes(PersonPage.Of(new PersonRuns([run]) { InRealTime = true }), [], new([], [], sources))]));

    internal static string OfReplay(string title, string method, string decoder, IReadOnlyList<PersonResult> people, ReportNotes notes)
    {
        var body = people is [var person]
            ? PersonPage.Of(PersonRuns.Of(person))
            : StudyPage.Of(new(
                $"{method} Each curve is the accuracy over the latest {ReportedPerson.CurveWindow} scored characters.",
                [new(decoder, [.. people.Select(ReportedPerson.Of)])]));
        return Page(title, WithNotes(body, people, notes));
    }

    /// <summary>What happened in a study. Each of <paramref name="people"/> has the module's runs of their latest day.</summary>
    internal static string OfScores(string title, LiveStudy study, IReadOnlyList<PersonResult> people, ReportNotes notes) =>
        Page(title, WithNotes(ScorePage.Of(study, people), people, notes));

    private static Html WithNotes(Html body, IReadOnlyList<PersonResult> people, ReportNotes notes)
    {
        var warnings = people.SelectMany(each => each.Warnings, (each, text) => (each.Name, Text: text))
            .Where(warning => !notes.LeftOut.Any(line => line.EndsWith(warning.Text, StringComparison.Ordinal)))
            .GroupBy(warning => warning.Text, warning => warning.Name)
            .Select(same => people.Count > 1 ? $"{string.Join(", ", same)}: {same.Key}" : same.Key);
        return Html.Join(
        [
            Alert(notes.LeftOut.Count == 0 ? null : "Some recordings are not in these figures. They are listed at the end."),
            .. notes.Cautions.Select(Alert),
            body,
            Html.Section("Warnings", [.. warnings.Select(Html.Paragraph)]),
            Html.Section("Left out", [.. notes.LeftOut.Select(Html.Paragraph)]),
            Html.Section("How this was made", [.. notes.Sources.Select(Html.Paragraph)]),
        ]);
    }

    private static Html Alert(string? warning) =>
        warning is null ? Html.Empty : Html.Of($"<p class=\"alert\" role=\"alert\"><strong>Warning:</strong> {warning}</p>");

    private static string Page(string title, Html body)
    {
        using var style = new StreamReader(typeof(Report).Assembly.GetManifestResourceStream("report.css")!);
        return Html.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,"><title>{title} · {Product}</title>
            <style>{new Html(style.ReadToEnd())}</style></head>
            <body><main><h1>{title}</h1>
            {body}
            <footer>{Product} {RunSetup.Version} is research software, not a medical device.</footer></main></body></html>

            """).Markup;
    }
}
