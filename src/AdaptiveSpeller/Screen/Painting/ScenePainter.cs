using AdaptiveSpeller.Showing;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>
/// A scene painted twice: at rest, and with every key lit. A frame is the first with the flash's keys copied from the second,
/// so no text is drawn while a flash is due.
/// </summary>
internal sealed record PaintedScene(SceneLayout Layout, SKBitmap AtRest, SKBitmap Lit) : IDisposable
{
    public void Dispose()
    {
        AtRest.Dispose();
        Lit.Dispose();
    }
}

/// <summary>Turns scenes into pixels. It needs no display. One thread uses it at a time.</summary>
internal sealed class ScenePainter(WindowSettings settings, Typesetter type, KeyPictures pictures) : IDisposable
{
    /// <summary>Loads the font and the picture. Null after reporting a fault in either.</summary>
    public static ScenePainter? Create(WindowSettings settings, Preflight preflight, Action<string> warn)
    {
        int faults = preflight.Errors.Count;
        var fonts = Load(
            preflight,
            "WindowFont",
            name => new FontStack(name, warn),
            "Name an installed font or a font's file, or install one (on Debian, fonts-dejavu-core) and leave it empty");
        var picture = Load(
            preflight,
            "FlashPicture",
            path => path == "" ? null : PictureFile.Read(path),
            "Name a PNG, JPEG, BMP, GIF or WebP file, or leave it empty");
        if (fonts is not null && preflight.Errors.Count == faults)
        {
            return new(settings, new Typesetter(fonts), new KeyPictures(picture, warn));
        }

        fonts?.Dispose();
        picture?.Dispose();
        return null;
    }

    public PaintedScene Paint(Scene scene, SKSizeI size)
    {
        var layout = new SceneLayout(scene, size, settings.Patch);
        var keys = new KeyPainter(scene, layout, settings, type, pictures);
        return new(layout, Paint(scene, layout, keys, lit: false), Paint(scene, layout, keys, lit: true));
    }

    public void Dispose()
    {
        type.Dispose();
        pictures.Dispose();
    }

    private static T? Load<T>(Preflight preflight, string parameter, Func<string, T?> load, string remedy)
        where T : class
    {
        try
        {
            return load(preflight.Parameters.Text(parameter).Trim().Trim('"'));
        }
        catch (Exception fault) when (fault is BadInputException or IOException or UnauthorizedAccessException)
        {
            preflight.Fail(parameter, fault.Message.TrimEnd('.'), remedy);
            return null;
        }
    }

    private SKBitmap Paint(Scene scene, SceneLayout layout, KeyPainter keys, bool lit)
    {
        var bitmap = new SKBitmap(layout.Size.Width, layout.Size.Height, SKColorType.Bgra8888, SKAlphaType.Premul);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(settings.Palette.Background);
        keys.Paint(canvas, lit);
        if (!lit)
        {
            new PagePainter(scene, layout, settings.Palette, type).Paint(canvas);
        }

        if (settings.Patch is { } patch)
        {
            SKRect area = layout.Patch;
            using var paint = new SKPaint { Color = lit ? patch.Active : patch.Inactive, IsAntialias = true };
            canvas.DrawRoundRect(area, patch.IsRound ? new SKSize(area.Width / 2, area.Height / 2) : SKSize.Empty, paint);
        }

        return bitmap;
    }
}
