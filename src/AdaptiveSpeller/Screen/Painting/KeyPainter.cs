using AdaptiveSpeller.Showing;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>Paints the keys of one scene, at rest or lit.</summary>
internal sealed class KeyPainter
{
    private const float LineHeight = 1.2f;
    private const float SmallestText = 5;
    private const float LongestUnbrokenEms = 14;

    private readonly Scene scene;
    private readonly SceneLayout layout;
    private readonly WindowSettings settings;
    private readonly Typesetter type;
    private readonly KeyPictures pictures;
    private readonly float[] sizes;

    public KeyPainter(Scene scene, SceneLayout layout, WindowSettings settings, Typesetter type, KeyPictures pictures)
    {
        scene = scene with { Keys = [.. scene.Keys.Select(AsShown)] };
        (this.scene, this.layout, this.settings, this.type, this.pictures) = (scene, layout, settings, type, pictures);
        sizes = [.. scene.Keys.Select((key, cell) => key.Kind == KeyKind.Empty ? 0 : LargestThatFits(key, Parts(cell).Label))];

        // Commands share a size, and so do phrases. One that is far longer than the rest shrinks alone.
        foreach (var kind in (KeyKind[])[KeyKind.Command, KeyKind.Phrase])
        {
            int[] cells = [.. Enumerable.Range(0, sizes.Length).Where(cell => scene.Keys[cell].Kind == kind)];
            float[] ordered = [.. cells.Select(cell => sizes[cell]).Order()];
            float shared = ordered.FirstOrDefault(size => size >= 0.75f * ordered[ordered.Length / 2]);
            Array.ForEach(cells, cell => sizes[cell] = Math.Min(sizes[cell], shared));
        }
    }

    public void Paint(SKCanvas canvas, bool lit)
    {
        for (int cell = 0; cell < sizes.Length; cell++)
        {
            if (scene.Keys[cell].Kind != KeyKind.Empty)
            {
                canvas.Save();
                canvas.ClipRect(layout.Key(cell));
                Paint(canvas, cell, lit);
                canvas.Restore();
            }
        }
    }

    // A key that has a name, such as Space, looks like a command whatever it enters.
    private static KeyFace AsShown(KeyFace key) =>
        key.Kind == KeyKind.Character && TextRuns.Graphemes(key.Label).Skip(2).Any() ? key with { Kind = KeyKind.Command } : key;

    private static SKRect Inside(SKRect key) => SKRect.Inflate(key, -Math.Min(0.07f * key.Width, 0.16f * key.Height), -0.06f * key.Height);

    private static void PaintPicture(SKCanvas canvas, SKImage? picture, SKRect area, float opacity)
    {
        if (picture is not null)
        {
            using var paint = new SKPaint { Color = SKColors.White.WithAlpha((byte)(255 * opacity)) };
            var corner = new SKPoint(MathF.Round(area.MidX - (picture.Width / 2f)), MathF.Round(area.MidY - (picture.Height / 2f)));
            canvas.DrawImage(picture, corner, SKSamplingOptions.Default, paint);
        }
    }

    // An icon stands beside the label on a wide key, and above it on any other.
    private (SKImage? Icon, SKRect IconArea, SKRect Label) Parts(int cell)
    {
        SKRect key = layout.Key(cell);
        var (icon, label) = key.Width > 2 * key.Height
            ? (key with { Right = key.Left + key.Height }, key with { Left = key.Left + (0.9f * key.Height) })
            : (key with { Bottom = key.Top + (0.68f * key.Height) }, key with { Top = key.Top + (0.62f * key.Height) });
        var size = new SKSizeI((int)(0.84f * icon.Width), (int)(0.84f * icon.Height));
        return pictures.Icon(scene.Keys[cell].Icon, size) is { } image ? (image, icon, label) : (null, default, key);
    }

    private float LargestThatFits(KeyFace key, SKRect area)
    {
        var room = Inside(area);
        float size = Math.Min(area.Height, (key.Kind == KeyKind.Character ? 0.2f : 0.145f) * layout.Unit) * key.Kind switch
        {
            KeyKind.Character => 0.68f,
            KeyKind.Word => 0.54f,
            _ => 0.48f,
        };

        // A word shrinks to stay whole, unless it is as long as a sentence: some scripts put no spaces between words.
        float longest = Math.Max(type.LongestWord(key.Label), 0.1f);
        size = longest <= LongestUnbrokenEms ? Math.Min(size, 0.999f * room.Width / longest) : size;
        while (size > SmallestText && type.Wrap(key.Label, room.Width / size).Count * LineHeight * size > room.Height)
        {
            size *= 0.94f;
        }

        return size;
    }

    private void Paint(SKCanvas canvas, int cell, bool lit)
    {
        SKRect area = layout.Key(cell);
        float radius = Math.Min(0.13f * Math.Min(area.Width, area.Height), 0.02f * layout.Unit);
        var picture = lit ? pictures.Flash(layout.Key(0).Size) : null;
        var (fill, ink) = Colors(cell, lit && picture is null);
        using var paint = new SKPaint { Color = fill, IsAntialias = true };
        canvas.DrawRoundRect(area, radius, radius, paint);

        if (picture is not null)
        {
            PaintPicture(canvas, picture, area, opacity: 1);
        }
        else
        {
            var (icon, iconArea, labelArea) = Parts(cell);
            PaintPicture(canvas, icon, iconArea, opacity: lit ? 1 : settings.LightsWholeKey ? 0.85f : 0.5f);
            PaintLabel(canvas, scene.Keys[cell].Label, labelArea, sizes[cell], ink);
        }

        if (cell == scene.Cue)
        {
            float half = Math.Max(1, 0.27f * radius);
            (paint.Color, paint.IsStroke, paint.StrokeWidth) = (settings.Palette.Cue, true, 2 * half);
            canvas.DrawRoundRect(SKRect.Inflate(area, -half, -half), radius - half, radius - half, paint);
        }
    }

    private void PaintLabel(SKCanvas canvas, string label, SKRect area, float size, SKColor ink)
    {
        // The smallest marks are enlarged, or they could not be told apart across a room. Each stays as high or low as it was.
        var (scale, drop) = label switch
        {
            "." or "," => (1.6f, -0.3f),
            "'" or "\"" => (1.6f, 0.2f),
            _ => (1f, 0f),
        };
        var lines = type.Wrap(label, Inside(area).Width / size);
        foreach (var (row, line) in lines.Select(line => line with { Text = line.Text.TrimEnd() }).Index())
        {
            float middle = area.MidY + ((drop + ((row - ((lines.Count - 1) / 2f)) * LineHeight)) * size);
            type.Draw(canvas, line, area.MidX - (type.Width(line) * scale * size / 2), middle, scale * size, ink);
        }
    }

    private (SKColor Fill, SKColor Ink) Colors(int cell, bool lit)
    {
        var palette = settings.Palette;
        var (fill, ink) = palette.AtRest(scene.Keys[cell].Kind);
        return lit ? (settings.LightsWholeKey ? (palette.Flash, Palette.InkOn(palette.Flash)) : (fill, palette.Flash))
            : cell == scene.Selected ? (Palette.Selection, Palette.InkOn(Palette.Selection))
            : cell == scene.Cue ? (Palette.Mix(fill, palette.Cue, 0.14f), settings.LightsWholeKey ? palette.Cue : ink)
            : scene.IsResting ? (Palette.Mix(palette.Background, fill, 0.6f), Palette.Mix(palette.Background, ink, 0.6f))
            : scene.Keys[cell].Label == "" ? (Palette.Mix(palette.Background, fill, 0.45f), ink)
            : (fill, ink);
    }
}
