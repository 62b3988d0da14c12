using BciModule.Speller.Results;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace BciModule.Reports;

/// <summary>The difference between the two responses over the head, at the moment when it is largest.</summary>
internal static class ScalpMap
{
    private const int Pixels = 120;
    private const double Head = 1.25, Edge = 1.45;

    // Farther than this from every electrode, nothing was measured and nothing is coloured.
    private const double Reach = 0.55;

    /// <summary>Nothing unless three sound channels have 10-20 names.</summary>
    public static Html Of(IReadOnlyList<ChannelSummary> channels, double frameRate)
    {
        ChannelSummary[] placed = [.. channels.Where(channel => channel.UsableShare > 0.5 && TenTwenty.Locate(channel.Name) is not null)];
        if (placed.Length < 3)
        {
            return Html.Empty;
        }

        int peak = Enumerable.Range(0, placed.Min(channel => channel.Target.Count))
            .MaxBy(frame => placed.Sum(channel => Math.Abs(channel.Target[frame] - channel.NonTarget[frame])));
        Electrode[] electrodes = [.. placed.Select(
            channel => new Electrode(TenTwenty.Locate(channel.Name)!.Value, channel.Target[peak] - channel.NonTarget[peak]))];
        double range = Math.Max(1e-9, electrodes.Max(electrode => Math.Abs(electrode.Microvolts)));

        var chart = new Chart(Hidden(), Hidden());
        chart.Model.PlotMargins = new OxyThickness(0, 0, 66, 0);
        chart.Model.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = "µV",
            Minimum = -range,
            Maximum = range,
            StringFormat = "G3",
            MinorTickSize = 0,
            AxisTitleDistance = 11,
            InvalidNumberColor = OxyColors.Transparent,
            Palette = OxyPalette.Interpolate(41, OxyColor.Parse("#3f93c9"), OxyColor.Parse("#f4f4f4"), OxyColor.Parse("#e8802f")),
        });
        chart.Model.Series.Add(new HeatMapSeries { X0 = -Head, X1 = Head, Y0 = -Head, Y1 = Head, Data = Field(electrodes) });
        var outline = new Pen("#444444", LineStyle.Solid, MarkerType.None);
        chart.Line(
            outline, Enumerable.Range(0, 73).Select(step => Math.SinCos(step * Math.PI / 36)).Select(at => (Head * at.Sin, Head * at.Cos)));
        chart.Line(outline, [(-0.14, Head - 0.01), (0, Edge - 0.02), (0.14, Head - 0.01)]);
        foreach (var (channel, electrode) in placed.Zip(electrodes))
        {
            chart.Model.Annotations.Add(new TextAnnotation
            {
                Text = channel.Name.Length <= 4 ? channel.Name : "•",
                TextPosition = new DataPoint(electrode.At.X, electrode.At.Y),
                TextVerticalAlignment = VerticalAlignment.Middle,
                FontSize = placed.Length > 32 ? 7 : 10,
                StrokeThickness = 0,
            });
        }

        return chart.Figure(
            $"Scalp map at {1000 * peak / frameRate:0} ms",
            Html.Paragraph("The difference between the two responses at its largest, seen from above."),
            (340, 268));

        static LinearAxis Hidden() => new() { Minimum = -Edge, Maximum = Edge, IsAxisVisible = false };
    }

    // Shepard's interpolation: a mean weighted by the inverse cube of distance.
    private static double[,] Field(Electrode[] electrodes)
    {
        double[,] field = new double[Pixels, Pixels];
        for (int i = 0; i < Pixels; i++)
        {
            for (int j = 0; j < Pixels; j++)
            {
                double x = Head * ((2.0 * i / (Pixels - 1)) - 1), y = Head * ((2.0 * j / (Pixels - 1)) - 1);
                double sum = 0, weights = 0, nearest = double.MaxValue;
                foreach (var (at, microvolts) in electrodes)
                {
                    double distance = Math.Max(1e-3, double.Hypot(x - at.X, y - at.Y)), weight = 1 / (distance * distance * distance);
                    (sum, weights, nearest) = (sum + (weight * microvolts), weights + weight, Math.Min(nearest, distance));
                }

                field[i, j] = double.Hypot(x, y) <= Head && nearest <= Reach ? sum / weights : double.NaN;
            }
        }

        return field;
    }

    private readonly record struct Electrode((double X, double Y) At, double Microvolts);
}
