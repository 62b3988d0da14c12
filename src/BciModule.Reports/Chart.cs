using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace BciModule.Reports;

/// <summary>A plot, drawn by OxyPlot as inline SVG. Captions and legends are HTML, so that they wrap and hold any text.</summary>
internal sealed class Chart
{
    public static readonly (int Width, int Height) Small = (260, 180), Usual = (340, 250), Wide = (480, 270);

    public Chart(Axis horizontal, Axis vertical)
    {
        (horizontal.Position, vertical.Position) = (AxisPosition.Bottom, AxisPosition.Left);
        (vertical.MajorGridlineStyle, vertical.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e8ebee"));
        foreach (var axis in new[] { horizontal, vertical })
        {
            (axis.AxislineStyle, axis.MinorTickSize, axis.IntervalLength, axis.AxisTitleDistance) = (LineStyle.Solid, 0, 44, 11);
            Model.Axes.Add(axis);
        }
    }

    public PlotModel Model { get; } = new() { DefaultFont = "Arial", PlotAreaBorderThickness = new(0), Padding = new(4, 10, 16, 4) };

    public static LinearAxis Percent(string title) => new() { Title = $"{title} (%)", Minimum = 0, Maximum = 103, MajorStep = 20 };

    /// <summary>An axis of whole numbers from 0.</summary>
    public static LinearAxis Counting(string title) => new() { Title = title, Minimum = 0, MinimumMajorStep = 1, MaximumPadding = 0.04 };

    public Chart Line(Pen pen, IEnumerable<(double X, double Y)> points, bool markers = true)
    {
        var line = new LineSeries { Color = pen.Ink, LineStyle = pen.Dashes, StrokeThickness = 2, MarkerFill = pen.Ink, MarkerSize = 2.5 };
        line.Points.AddRange(Finite(points));
        line.MarkerType = markers && line.Points.Count <= 50 ? pen.Marker : MarkerType.None;
        Model.Series.Add(line);
        return this;
    }

    public Chart Dots(Pen pen, IEnumerable<(double X, double Y)> points)
    {
        var dots = new ScatterSeries { MarkerType = pen.Marker, MarkerFill = OxyColor.FromAColor(170, pen.Ink), MarkerSize = 3.5 };
        dots.Points.AddRange(Finite(points).Select(point => new ScatterPoint(point.X, point.Y)));
        Model.Series.Add(dots);
        return this;
    }

    public Chart Band(Pen pen, IReadOnlyList<(double X, double Low, double High)> points)
    {
        var band = new AreaSeries { Fill = OxyColor.FromAColor(40, pen.Ink), StrokeThickness = 0 };
        band.Points.AddRange(Finite(points.Select(point => (point.X, point.Low))));
        band.Points2.AddRange(Finite(points.Select(point => (point.X, point.High))));
        Model.Series.Add(band);
        return this;
    }

    public Chart Bars(IEnumerable<(double From, double To, double Height)> bars)
    {
        var series = new RectangleBarSeries { FillColor = Pen.Of(0).Ink, StrokeThickness = 0 };
        foreach (var (from, to, height) in bars)
        {
            series.Items.Add(new RectangleBarItem(from, 0, to, height));
        }

        Model.Series.Add(series);
        return this;
    }

    /// <summary>Adds a dotted horizontal line.</summary>
    public Chart Level(double y)
    {
        Model.Annotations.Add(
            new LineAnnotation { Type = LineAnnotationType.Horizontal, Y = y, Color = Pen.Guide.Ink, LineStyle = Pen.Guide.Dashes });
        return this;
    }

    public Html Figure(string caption, Html note = default, (int Width, int Height)? size = null) =>
        Html.Of($"<figure><figcaption>{caption}</figcaption>{Draw(caption, size ?? Usual)}{note}</figure>");

    private static IEnumerable<DataPoint> Finite(IEnumerable<(double X, double Y)> points) =>
        points.Where(point => double.IsFinite(point.X + point.Y)).Select(point => new DataPoint(point.X, point.Y));

    private Html Draw(string caption, (int Width, int Height) size)
    {
        var svg = XElement.Parse(SvgExporter.ExportToString(Model, size.Width, size.Height, isDocument: false).TrimStart('\uFEFF'));
        if (Model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The plot \"{caption}\" failed: {fault.Message}", fault);
        }

        // OxyPlot numbers its clipping paths from 1 in every plot, and a page shares its ids. The axes span the data, so none is needed.
        svg.Descendants().Where(element => element.Name.LocalName == "clipPath").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        string content = string.Concat(svg.Elements().Select(element => element.ToString(SaveOptions.DisableFormatting)))
            .Replace($" xmlns=\"{svg.Name.NamespaceName}\"", "");
        return Html.Of($"<svg role=\"img\" aria-label=\"{caption}\" viewBox=\"0 0 {size.Width} {size.Height}\">{new Html(content)}</svg>");
    }
}
