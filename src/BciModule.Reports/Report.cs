using BciModule.Rig.Spelling;
using BciModule.Speller.Results;
using BciModule.Studies;
using BciModule.Studies.Comparing;
using BciModule.Studies.Scores;

namespace BciModule.Reports;

/// <summary>Makes each kind of report, as one HTML page that needs no script and no network.</summary>
public static class Report
{
    private const string Product = "AdaptiveP3";

    private static string Version => typeof(Report).Assembly.GetName().Version!.ToString(3);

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
    public static string OfPeople(string title, string method, IReadOnlyList<PersonResult> people, params IReadOnlyList<string> leftOut)
    {
        var body = people is [var person]
            ? PersonPage.Of(new PersonRuns(RunsOf(person)) { InRealTime = person.IsPaced })
            : StudyPage.Of(new(
                $"{method} Each curve is the accuracy over the latest {ReportedPerson.CurveWindow} scored characters.",
                [new(Product, [.. people.Select(ReportedPerson.Of)])]));
        Html[] warnings = [.. people.SelectMany(each => each.Warnings, (each, text) => (each.Name, Text: text))
            .Where(warning => !leftOut.Any(line => line.EndsWith(warning.Text, StringComparison.Ordinal)))
            .GroupBy(warning => warning.Text, warning => warning.Name)
            .Select(same => Html.Paragraph(people.Count > 1 ? $"{string.Join(", ", same)}: {same.Key}" : same.Key))];
        return Page(title, WithOmissions(warnings.Length == 0 ? body : Html.Join([body, Html.Section("Warnings", warnings)]), leftOut));
    }

    /// <summary>Decoders side by side, with a learning curve for each person, and a line for each run or person left out.</summary>
    public static string OfComparison(string title, Comparison comparison, params IReadOnlyList<string> leftOut)
    {
        ReportedDecoder[] decoders =
            [.. comparison.Decoders.Select(decoder => new ReportedDecoder(decoder.Name, [.. decoder.People.Select(ReportedPerson.Of)]))];
        return Page(title, WithOmissions(StudyPage.Of(new(comparison.Method, decoders)), leftOut));
    }

    /// <summary>The simulation study's curves.</summary>
    public static string OfSimulation(string title, SimulationStudy study) => OfSimulation(title, study.Method, study.Curves);

    internal static string OfSimulation(string title, string method, IEnumerable<SimulatedCurve> curves) =>
        Page(title, SimulationPage.Of(method, curves));

    internal static string OfStudy(string title, StudyReport study) => Page(title, StudyPage.Of(study));

    private static Html WithOmissions(Html body, IReadOnlyList<string> leftOut) => leftOut.Count == 0 ? body : Html.Join(
    [
        Alert("Some recordings are not in these figures. They are listed at the end."),
        body,
        Html.Section("Left out", [.. leftOut.Select(Html.Paragraph)]),
    ]);

    private static RunSummary[] RunsOf(PersonResult person)
    {
        // The stock chain gives no account of itself, so there the speller's view must do.
        if (person.Runs.Count == 0)
        {
            int symbols = person.Characters.Select(character => character.Symbols).FirstOrDefault();
            return [new(person.Name, symbols, person.PauseSeconds, [.. person.Counted.Select(Seen)], FrameRate: 1, [], new(TimeSpan.Zero))];
        }

        Verdict[] all = [.. person.Runs.SelectMany(run => run.Verdicts)];
        if (!all.Select(verdict => verdict.Typed).OfType<string>().SequenceEqual(person.Characters.Select(c => c.Spelled).OfType<string>()))
        {
            return [.. person.Runs.Select(run => run with { PauseSeconds = person.PauseSeconds })];
        }

        // The module is not told what was wanted in free spelling, nor which letters count, and may not see an attempt come to its end.
        // The time is the speller's too, so that the report's rates are those of the table.
        var waiting = new Queue<Outcome>(person.Characters);
        RunSummary[] runs = [.. person.Runs.Select(run =>
            run with { PauseSeconds = person.PauseSeconds, Verdicts = [.. run.Verdicts.SelectMany(Informed)] })];
        runs[^1] = runs[^1] with { Verdicts = [.. runs[^1].Verdicts, .. waiting.Select(Seen)] };
        return runs;

        IEnumerable<Verdict> Informed(Verdict verdict)
        {
            while (verdict.Typed is not null && waiting.Peek().Spelled is null)
            {
                yield return Seen(waiting.Dequeue());
            }

            // An attempt that typed nothing may have been followed by another at the same character.
            var character = !waiting.TryPeek(out var next) ? null : next.Spelled == verdict.Typed ? waiting.Dequeue() : next;
            yield return character is null
                ? verdict
                : verdict with
                {
                    Wanted = character.Wanted ?? verdict.Wanted,
                    Taught = !person.Counts(character),
                    FlashSeconds = character.Sequences == verdict.Sequences ? character.FlashSeconds : verdict.FlashSeconds,
                };
        }

        Verdict Seen(Outcome c) => new(c.Spelled, c.Wanted, false, !person.Counts(c), double.NaN, c.Sequences, c.FlashSeconds, []);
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
            <footer>{Product} {Version} is research software, not a medical device.</footer></main></body></html>

            """).Markup;
    }
}
