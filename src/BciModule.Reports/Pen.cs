using OxyPlot;

namespace BciModule.Reports;

/// <summary>
/// How a series is drawn. Colours are Okabe and Ito's, and neighbours differ in dashes too, so no colour vision is needed.
/// </summary>
internal sealed record Pen(string Colour, LineStyle Dashes, MarkerType Marker)
{
    private static readonly Pen[] Series =
    [
        new("#0072b2", LineStyle.Solid, MarkerType.Circle),
        new("#d55e00", LineStyle.Dash, MarkerType.Square),
        new("#009e73", LineStyle.Dot, MarkerType.Triangle),
        new("#000000", LineStyle.Dash, MarkerType.Diamond),
        new("#cc79a7", LineStyle.Solid, MarkerType.Square),
        new("#e69f00", LineStyle.Dot, MarkerType.Circle),
    ];

    /// <summary>For a line to compare with, such as a criterion.</summary>
    public static Pen Guide { get; } = new("#808890", LineStyle.Dot, MarkerType.None);

    public OxyColor Ink => OxyColor.Parse(Colour);

    public static Pen Of(int series) => Series[series % Series.Length];

    /// <summary>The key to series that were drawn with the first pens, in order.</summary>
    public static Html Legend(params IEnumerable<string> names) => Html.Of(
        $"<div class=\"legend\">{Html.Join(names.Select((name, series) => Of(series).Key(name)))}</div>");

    private Html Key(string name)
    {
        string dashes = Dashes switch { LineStyle.Dash => "dashed", LineStyle.Dot => "dotted", _ => "solid" };
        return Html.Of($"<span><i style=\"border-top:3px {dashes} {Colour}\"></i>{name}</span>");
    }
}
