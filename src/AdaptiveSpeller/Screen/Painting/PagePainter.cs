using AdaptiveSpeller.Showing;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>Paints what stands above the keys: the person's text, the goal in copy mode, and the prompt.</summary>
internal sealed class PagePainter(Scene scene, SceneLayout layout, Palette palette, Typesetter type)
{
    private const int Lines = 2;

    // More than two lines can hold on any monitor. It bounds the work for a text of any length.
    private const int LongestText = 600;

    private readonly SKRect inside = SKRect.Inflate(layout.Page, -0.026f * layout.Unit, -0.012f * layout.Unit);

    private float LineHeight => inside.Height / Lines;

    public void Paint(SKCanvas canvas)
    {
        using var paint = new SKPaint { Color = scene.IsResting ? palette.Background : palette.Page, IsAntialias = true };
        canvas.DrawRoundRect(layout.Page, 0.014f * layout.Unit, 0.014f * layout.Unit, paint);
        bool hasGoal = scene.Goal != "";
        if (hasGoal)
        {
            PaintGoal(canvas);
        }

        PaintText(canvas, firstRow: hasGoal ? 1 : 0);
        PaintPrompt(canvas);
    }

    private void PaintText(SKCanvas canvas, int firstRow)
    {
        float size = 0.76f * LineHeight;
        var lines = type.Wrap(scene.Text[Math.Max(0, scene.Text.Length - LongestText)..], (inside.Width / size) - 0.2f)
            .TakeLast(Lines - firstRow).ToList();
        if (scene.Text == "")
        {
            lines[0] = new("", TextRuns.StartsFromRight(scene.Goal + string.Concat(scene.Keys.Where(IsLetter).Select(key => key.Label))));
        }

        foreach (var (row, line) in lines.Index())
        {
            var color = scene.IsResting ? Palette.Mix(palette.Background, palette.Ink, 0.5f) : palette.Ink;
            type.Draw(canvas, line, Left(line, size), Middle(firstRow + row), size, color);
        }

        // The caret shows a space at the end. It does not blink, since only flashes may.
        if (!scene.IsResting)
        {
            var last = lines[^1];
            float end = Left(last, size) + (last.FromRight ? -0.12f * size : (type.Width(last) + 0.05f) * size);
            using var paint = new SKPaint { Color = palette.Accent, IsAntialias = true };
            canvas.DrawRect(end, Middle(firstRow + lines.Count - 1) - (0.5f * size), Math.Max(1, 0.07f * size), size, paint);
        }

        static bool IsLetter(KeyFace key) => key.Kind == KeyKind.Character;
    }

    // A long goal shrinks a little, and beyond that shows the line that the person has reached.
    private void PaintGoal(SKCanvas canvas)
    {
        int written = scene.GoalDone;
        string goal = scene.Goal[..Math.Min(scene.Goal.Length, written + LongestText)].ReplaceLineEndings(" ");
        float size = Math.Clamp(FitOnOneLine(goal), 0.5f * LineHeight, 0.76f * LineHeight);
        var lines = type.Wrap(goal, inside.Width / size);
        int row = 0;
        for (; row < lines.Count - 1 && written >= lines[row].Text.Length; row++)
        {
            written -= lines[row].Text.Length;
        }

        type.Draw(canvas, lines[row], Left(lines[row], size), Middle(0), size, palette.Accent);
    }

    private void PaintPrompt(SKCanvas canvas)
    {
        var line = type.Wrap(scene.Prompt.ReplaceLineEndings(" "), float.MaxValue)[0];
        float size = Math.Min(0.58f * layout.Prompt.Height, FitOnOneLine(line.Text));
        var color = scene.Cue is null || scene.IsResting ? palette.Muted : palette.Cue;
        type.Draw(canvas, line, layout.Prompt.MidX - (type.Width(line) * size / 2), layout.Prompt.MidY, size, color);
    }

    private float FitOnOneLine(string text) => 0.99f * inside.Width / Math.Max(type.Width(type.Wrap(text, float.MaxValue)[0]), 1);

    private float Left(TextLine line, float size) => line.FromRight ? inside.Right - (type.Width(line) * size) : inside.Left;

    private float Middle(int row) => inside.Top + ((row + 0.5f) * LineHeight);
}
