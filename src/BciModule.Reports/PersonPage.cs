using BciModule.Speller.Results;
using BciModule.Studies.Scores;

namespace BciModule.Reports;

/// <summary>The report on one person.</summary>
internal static class PersonPage
{
    private const int MostLetters = 2000;
    private const int Window = 10;
    private static readonly double[] ConfidenceEdges = [0, 0.5, 0.8, 0.9, 0.95, 0.99];

    public static Html Of(PersonRuns person, params Html[] afterTheAnswer) => Html.Join(
    [
        Assessment.Of(person).ToHtml(),
        .. afterTheAnswer,
        Html.Section("The text", Text(person.Verdicts, new HashSet<Verdict>(person.Written, ReferenceEqualityComparer.Instance))),
        Html.Section("Learning and speed", Html.Grid([LearningCurve(person), AgainstSequences(person), Honesty(person)])),
        .. SignalSections.Of(person),
    ]);

    private static Html Text(IReadOnlyList<Verdict> verdicts, HashSet<Verdict> written) => verdicts.Count == 0 ? Html.Empty : Html.Of(
        $"""
        <ol class="letters">{Html.Join(verdicts.TakeLast(MostLetters).Select(verdict => Letter(verdict, written.Contains(verdict))))}</ol>
        <p class="legend">Under each letter is its confidence in percent.
        {(verdicts.Any(IsMistake) ? "A mistake is struck through, with the wanted letter below." : "")}
        {(written.Count < verdicts.Count ? "A dashed letter taught the decoder, and is not scored." : "")}
        {(verdicts.Any(verdict => verdict.Typed is null) ? "∅ is an attempt that typed nothing." : "")}
        {(verdicts.Count > MostLetters ? $"These are the last {MostLetters}." : "")}</p>
        """);

    private static bool IsMistake(Verdict verdict) =>
        verdict is { IsCalibration: false, Wanted: not null } and not { Typed: null, Gain: not null } && !PersonRuns.IsRight(verdict);

    private static Html Letter(Verdict verdict, bool counts)
    {
        double percent = double.IsFinite(verdict.Confidence) ? Math.Floor(100 * verdict.Confidence) : 0;
        string kind = $"{(IsMistake(verdict) ? "wrong" : "")} {(counts ? "" : "given")}".Trim();
        var below = verdict.IsCalibration
            ? Html.Of($"<small>given</small>")
            : !double.IsFinite(verdict.Confidence) ? Html.Empty
            : Html.Of($"<i style=\"width:{percent}%\"></i><small>{percent}</small>");
        var wanted = IsMistake(verdict) ? Html.Of($"<small>{Visible(verdict.Wanted)}</small>") : Html.Empty;
        var typed = Html.Of($"<strong>{Visible(verdict.Typed)}</strong>");
        return Html.Of($"<li class=\"{kind}\" title=\"{verdict.Sequences:0.#} sequences\">{typed}{below}{wanted}</li>");

        static string Visible(string? symbol) => symbol is null ? "∅" : string.IsNullOrWhiteSpace(symbol) ? "␣" : symbol;
    }

    private static Html LearningCurve(PersonRuns person)
    {
        Verdict[] own = [.. person.Verdicts.Where(verdict => !verdict.IsCalibration)];
        if (own.Length == 0)
        {
            return Html.Empty;
        }

        bool labelled = person.Scored.Count > 0;
        var chart = new Chart(Chart.Counting("Letters"), Chart.Percent(labelled ? "Share" : "Confidence"));
        chart.Line(Pen.Of(0), Trailing(verdict => verdict.Confidence));
        if (labelled)
        {
            chart.Line(Pen.Of(1), Trailing(verdict => verdict.Wanted is null ? double.NaN : PersonRuns.IsRight(verdict) ? 1 : 0));
        }

        var note = Html.Paragraph($"Means over the last {Window} letters.");
        return chart.Figure("Learning curve", labelled ? Html.Join([Pen.Legend("confidence", "accuracy"), note]) : note);

        IEnumerable<(double, double)> Trailing(Func<Verdict, double> value) =>
            Enumerable.Range(1, own.Length)
                .Select(end => ((double)end, 100 * Score.Mean(own[Math.Max(0, end - Window)..end].Select(value))));
    }

    private static Html AgainstSequences(PersonRuns person)
    {
        var shares = person.ShareAfterPass();
        bool labelled = person.Scored.Count > 0;
        if (shares.Count == 0)
        {
            return Html.Empty;
        }

        return new Chart(Chart.Counting("Sequences"), Chart.Percent(labelled ? "Accuracy" : "Letters settled"))
            .Line(Pen.Of(0), shares.Select((share, pass) => (pass + 1.0, 100 * share)))
            .Figure(
                labelled ? "Accuracy against sequences" : "Sequences needed",
                Html.Paragraph(
                    labelled ? "Had flashing stopped here at the latest." : "Letters whose best symbol was already the one typed."));
    }

    private static Html Honesty(PersonRuns person)
    {
        var bins = person.Scored.Where(verdict => verdict.Typed is not null && double.IsFinite(verdict.Confidence))
            .GroupBy(verdict => ConfidenceEdges.Count(edge => edge <= verdict.Confidence))
            .OrderBy(bin => bin.Key)
            .Select(bin =>
                (Confidence: 100 * bin.Average(verdict => verdict.Confidence), Right: bin.Count(PersonRuns.IsRight), All: bin.Count()))
            .ToArray();
        if (bins.Length == 0)
        {
            return Html.Empty;
        }

        var chart = new Chart(Chart.Percent("Confidence"), Chart.Percent("Accuracy")).Line(Pen.Guide, [(0, 0), (100, 100)]);
        foreach (var (confidence, right, all) in bins)
        {
            var (low, high) = Assessment.Interval(right, all);
            chart.Line(Pen.Of(0) with { Colour = "#9cc6e0" }, [(confidence, 100 * low), (confidence, 100 * high)], markers: false);
        }

        return chart.Dots(Pen.Of(0), bins.Select(bin => (bin.Confidence, 100.0 * bin.Right / bin.All))).Figure(
            "Confidence against accuracy",
            Html.Paragraph("Letters of like confidence, with 95% intervals. Honest confidence lies on the diagonal."));
    }
}
