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
        int caret = scene.Text.Length - scene.AfterCaret, start = Math.Max(0, caret - LongestText);
        var head = type.Wrap(scene.Text[start..caret], (inside.Width / size) - 0.2f);
        var all = scene.AfterCaret == 0 ? head : type.Wrap(scene.Text[start..], (inside.Width / size) - 0.2f);

        // The caret's line is in sight, with the one before it, or else the one after.
        int caretLine = Math.Min(head.Count, all.Count) - 1, first = Math.Max(0, caretLine + 1 - (Lines - firstRow));
        var lines = all.Skip(first).Take(Lines - firstRow).ToList();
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
            var line = lines[caretLine - first];
            float written = type.Width(line with { Text = head[^1].Text });
            float end = line.FromRight ? inside.Right - ((written + 0.12f) * size) : inside.Left + ((written + 0.05f) * size);
            using var paint = new SKPaint { Color = palette.Accent, IsAntialias = true };
            canvas.DrawRect(end, Middle(firstRow + caretLine - first) - (0.5f * size), Math.Max(1, 0.07f * size), size, paint);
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

    // A status stands before the prompt, on a label of the cue's colour.
    private void PaintPrompt(SKCanvas canvas)
    {
        const float margin = 0.5f;
        var (line, status) = (OneLine(scene.Prompt), OneLine(scene.Status));
        float label = scene.Status == "" ? 0 : type.Width(status) + (2 * margin);
        float width = label + (label > 0 ? margin : 0) + type.Width(line);
        float size = Math.Min(0.58f * layout.Prompt.Height, 0.99f * inside.Width / Math.Max(width, 1));
        var (left, middle) = (layout.Prompt.MidX - (width * size / 2), layout.Prompt.MidY);
        if (label > 0)
        {
            using var paint = new SKPaint { Color = palette.Cue, IsAntialias = true };
            canvas.DrawRoundRect(SKRect.Create(left, middle - (0.68f * size), label * size, 1.36f * size), 0.3f * size, 0.3f * size, paint);
            type.Draw(canvas, status, left + (margin * size), middle, size, Palette.InkOn(palette.Cue));
        }

        var color = scene.Cue is null || scene.IsResting ? palette.Muted : palette.Cue;
        type.Draw(canvas, line, left + ((width - type.Width(line)) * size), middle, size, color);
    }

    private TextLine OneLine(string text) => type.Wrap(text.ReplaceLineEndings(" "), float.MaxValue)[0];

    private float FitOnOneLine(string text) => 0.99f * inside.Width / Math.Max(type.Width(OneLine(text)), 1);

    private float Left(TextLine line, float size) => line.FromRight ? inside.Right - (type.Width(line) * size) : inside.Left;

    private float Middle(int row) => inside.Top + ((row + 0.5f) * LineHeight);
}
