using AdaptiveSpeller.Showing;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>Where everything lies, in pixels. It depends on no label and no text, so a key never moves while its keyboard shows.</summary>
internal sealed class SceneLayout
{
    private const float PageShare = 0.175f;
    private const float PromptShare = 0.07f;

    private readonly float[] columnEdges;
    private readonly float[] rowEdges;
    private readonly int halfGap;

    public SceneLayout(Scene scene, SKSizeI size, DiodePatch? patch)
    {
        Size = size;
        var room = SKRect.Create(size.Width, size.Height);
        if (patch is { Area: var area })
        {
            Patch = SKRectI.Round(new(area.Left * room.Width, area.Top * room.Height, area.Right * room.Width, area.Bottom * room.Height));
            room = Beside(room, Patch);
        }

        // On an upright monitor the text is sized by the width, or a line would hold only a word or two.
        Unit = Math.Min(room.Height, room.Width * 0.8f);
        room.Inflate(-0.016f * Unit, -0.016f * Unit);
        Page = SKRect.Create(room.Left, room.Top, room.Width, PageShare * Unit);
        Prompt = SKRect.Create(room.Left, Page.Bottom, room.Width, PromptShare * Unit);
        float height = room.Bottom - Prompt.Bottom;
        halfGap = Math.Max(1, (int)Math.Round(Math.Min(0.007f * Unit, 0.06f * Math.Min(height / scene.Rows, room.Width / scene.Columns))));
        rowEdges = Edges(Prompt.Bottom - halfGap, room.Bottom + halfGap, scene.Rows);
        columnEdges = Edges(room.Left - halfGap, room.Right + halfGap, scene.Columns);
    }

    public SKSizeI Size { get; }

    /// <summary>The length by which text and margins are sized: about the window's height.</summary>
    public float Unit { get; }

    /// <summary>The person's text, and the goal in copy mode.</summary>
    public SKRect Page { get; }

    public SKRect Prompt { get; }

    /// <summary>The photodiode's patch, which nothing else overlaps; empty if there is none.</summary>
    public SKRectI Patch { get; }

    public int Rows => rowEdges.Length - 1;

    public int Columns => columnEdges.Length - 1;

    /// <summary>All that changes when a cell flashes.</summary>
    public SKRectI Key(int cell)
    {
        var (row, column) = Math.DivRem(cell, Columns);
        var whole = SKRectI.Round(new(columnEdges[column], rowEdges[row], columnEdges[column + 1], rowEdges[row + 1]));
        return SKRectI.Inflate(whole, -halfGap, -halfGap);
    }

    /// <summary>The cell at a point. A gap belongs to the nearer key.</summary>
    public int? CellAt(SKPoint point) =>
        Between(rowEdges, point.Y) is { } row && Between(columnEdges, point.X) is { } column ? (row * Columns) + column : null;

    private static int? Between(float[] edges, float position)
    {
        int passed = 0;
        while (passed < edges.Length && position >= edges[passed])
        {
            passed++;
        }

        return passed > 0 && passed < edges.Length ? passed - 1 : null;
    }

    private static float[] Edges(float start, float end, int parts) =>
        [.. Enumerable.Range(0, parts + 1).Select(count => float.Lerp(start, end, (float)count / parts))];

    // The largest part of the window that lies wholly to one side of the patch.
    private static SKRect Beside(SKRect window, SKRect patch) =>
        new[]
        {
            window with { Left = patch.Right }, window with { Right = patch.Left },
            window with { Top = patch.Bottom }, window with { Bottom = patch.Top },
        }.MaxBy(part => part.Width * part.Height);
}
