using BciModule.Studies;
using BciModule.Studies.Scores;

namespace BciModule.Reports;

/// <summary>The report on the simulation study.</summary>
internal static class SimulationPage
{
    public static Html Of(string method, IEnumerable<SimulatedCurve> all)
    {
        SimulatedCurve[] curves = [.. all.Where(curve => curve.Points.Count > 0)];
        var chart = new Chart(Chart.Counting("Training sequences"), Chart.Percent("Test accuracy")).Level(100 * Score.UsableAccuracy);
        foreach (var (series, curve) in curves.Index())
        {
            chart.Band(
                Pen.Of(series),
                [.. curve.Points.Select(at => ((double)at.Sequences, Percent(at.Mean - at.Deviation), Percent(at.Mean + at.Deviation)))]);
            chart.Line(Pen.Of(series), curve.Points.Select(at => ((double)at.Sequences, Percent(at.Mean))));
        }

        var answer = new Conclusion(
            string.Join(' ', curves.Select(Conclude)),
            method,
            [.. curves.Select(
                curve => (Shown.Percent(curve.Points[^1].Mean), $"{curve.Name}, after {curve.Points[^1].Sequences} sequences"))],
            []);
        var note = Html.Join(
            [Pen.Legend(curves.Select(curve => curve.Name)), Html.Paragraph("Mean and standard deviation over the repetitions.")]);
        var rows = curves.SelectMany(curve => curve.Points.Select(at => at.Sequences)).Distinct().Order()
            .Select(sequences => curves.Select(curve => Cell(curve, sequences)).Prepend($"{sequences}"));
        return Html.Join(
        [
            answer.ToHtml(),
            Html.Section("Learning", chart.Figure("Test accuracy against training sequences", note, Chart.Wide)),
            Html.Section("The figures", Html.Table(curves.Select(curve => curve.Name).Prepend("Training sequences"), rows)),
        ]);

        static double Percent(double share) => 100 * Math.Clamp(share, 0, 1);
    }

    private static string Conclude(SimulatedCurve curve) =>
        curve.Points.Where(at => at.Mean >= Score.UsableAccuracy).Select(at => (int?)at.Sequences).Min() is { } sequences
            ? $"The {curve.Name} method reaches {Score.UsableAccuracy:0%} after {sequences} sequences."
            : $"The {curve.Name} method stays under {Score.UsableAccuracy:0%}.";

    private static string Cell(SimulatedCurve curve, int sequences) => curve.Points.Where(at => at.Sequences == sequences)
        .Select(at => $"{Shown.Percent(at.Mean)} ± {Shown.Number(100 * at.Deviation)}")
        .FirstOrDefault("");
}
