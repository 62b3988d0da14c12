using System.Globalization;
using AdaptiveSpeller.Screen.Frames;
using AdaptiveSpeller.Screen.Painting;
using BciModule.Bci2000.Modules;
using SkiaSharp;

namespace AdaptiveSpeller.Screen;

/// <summary>Where the window is asked to be.</summary>
/// <param name="Monitor">From 1; or 0, when <paramref name="Bounds"/> lie on the whole desktop and choose the monitor.</param>
/// <param name="Bounds">Its place while it does not fill the monitor.</param>
/// <param name="IsFullScreen">Whether it fills the monitor.</param>
internal sealed record WindowPlace(int Monitor, SKRectI Bounds, bool IsFullScreen)
{
    /// <summary>Whether somebody chose the bounds, so that the window takes just them and has no frame, as P3Speller's does.</summary>
    public bool IsExact { get; init; }
}

/// <summary>The patch for a photodiode. Its <paramref name="Area"/> is in shares of the window.</summary>
internal sealed record DiodePatch(SKRect Area, bool IsRound, SKColor Active, SKColor Inactive);

/// <summary>The values of <see cref="WindowParameters"/>. Reading them loads no native library.</summary>
internal sealed record WindowSettings(WindowPlace Place, Palette Palette, DiodePatch? Patch, bool LightsWholeKey, bool HidesPointer)
{
    private const int Farthest = 100_000;
    private const double FaintestFlash = 1.5;

    /// <summary>Null where the Operator is to show no copy of the window.</summary>
    public Decimation? OperatorView { get; init; }

    public static WindowSettings Read(Preflight preflight)
    {
        var place = new WindowPlace(
            preflight.Whole("WindowMonitor", 0, 64),
            SKRectI.Create(
                preflight.Whole("WindowLeft", -Farthest, Farthest),
                preflight.Whole("WindowTop", -Farthest, Farthest),
                preflight.Whole("WindowWidth", 160, 16384),
                preflight.Whole("WindowHeight", 120, 16384)),
            preflight.Whole("WindowFullscreen", 0, 1) == 1)
        {
            IsExact = !Array.TrueForAll(["WindowLeft", "WindowTop", "WindowWidth", "WindowHeight"], preflight.IsDefault),
        };
        int faults = preflight.Errors.Count;
        var background = Color(preflight, "WindowBackgroundColor", SKColors.Black);
        var key = Color(preflight, "BackgroundColor", background);
        var palette = new Palette(background, key, Color(preflight, "TextColor", key), Color(preflight, "TextColorIntensified", key));
        bool wholeKey = preflight.Whole("FlashStyle", 0, 1) == 0;
        if (preflight.Errors.Count == faults && preflight.Is("FlashPicture", "")
            && Palette.Contrast(palette.Flash, wholeKey ? palette.Key : palette.Label) < FaintestFlash)
        {
            preflight.Warn(
                $"TextColorIntensified is about as bright as {(wholeKey ? "BackgroundColor" : "TextColor")}, so flashes are hard to see. "
                + "Make one of them darker.");
        }

        return new(place, palette, ReadPatch(preflight, background), wholeKey, preflight.Whole("WindowHideCursor", 0, 1) == 1)
        {
            OperatorView = preflight.Whole("VisualizeApplicationWindow", 0, 1) == 0 ? null
                : new(preflight.Whole("AppWindowSpatialDecimation", 1, 1000), preflight.Whole("AppWindowTemporalDecimation", 1, 1000)),
        };
    }

    private static DiodePatch? ReadPatch(Preflight preflight, SKColor background)
    {
        if (preflight.Whole("PhotoDiodePatch", 0, 1) == 0)
        {
            return null;
        }

        var area = SKRect.Create(
            (float)preflight.Number("PhotoDiodePatchLeft", 0, 0.995),
            (float)preflight.Number("PhotoDiodePatchTop", 0, 0.995),
            (float)preflight.Number("PhotoDiodePatchWidth", 0.005, 0.5),
            (float)preflight.Number("PhotoDiodePatchHeight", 0.005, 0.5));
        return new(
            SKRect.Intersect(area, SKRect.Create(1, 1)),
            preflight.Whole("PhotoDiodePatchShape", 0, 1) == 1,
            Color(preflight, "PhotoDiodePatchActiveColor", background),
            Color(preflight, "PhotoDiodePatchInactiveColor", background));
    }

    // BCI2000 writes a colour as a number, mostly in hexadecimal, and means no colour at all by 0xFF000000.
    private static SKColor Color(Preflight preflight, string parameter, SKColor behind)
    {
        string text = preflight.Parameters.Text(parameter).Trim();
        int prefix = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase) ? 2 : text.StartsWith('#') ? 1 : 0;
        var style = prefix == 0 ? NumberStyles.None : NumberStyles.AllowHexSpecifier;
        if (!uint.TryParse(text.AsSpan(prefix), style, CultureInfo.InvariantCulture, out uint value))
        {
            preflight.Fail(parameter, "that is no colour", "Write it as 0xRRGGBB, such as 0xFFFFFF for white");
        }

        return value == 0xFF000000 ? behind : new SKColor(value).WithAlpha(255);
    }
}
