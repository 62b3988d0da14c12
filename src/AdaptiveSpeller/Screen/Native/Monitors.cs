using BciModule.Bci2000;
using SDL;
using SkiaSharp;
using static SDL.SDL3;

namespace AdaptiveSpeller.Screen.Native;

/// <summary>Finds the window its place on the desktop.</summary>
internal static class Monitors
{
    /// <summary>The bounds of each monitor on the desktop, the primary one first.</summary>
    public static unsafe SKRectI[] All()
    {
        using var displays = SDL_GetDisplays();
        var bounds = new SKRectI[displays?.Count ?? 0];
        for (int i = 0; i < bounds.Length; i++)
        {
            SDL_Rect area;
            SdlFault.Require(SDL_GetDisplayBounds(displays![i], &area));
            bounds[i] = SKRectI.Create(area.x, area.y, area.w, area.h);
        }

        return bounds;
    }

    /// <summary>Whether every corner of a window lies on a monitor.</summary>
    public static bool Show(SKRectI window, SKRectI[] monitors) => Array.TrueForAll(
        [window.Location, new(window.Right - 1, window.Top), new(window.Left, window.Bottom - 1), new(window.Right - 1, window.Bottom - 1)],
        (SKPointI corner) => Array.Exists(monitors, each => each.Contains(corner)));

    /// <summary>
    /// The monitor that is meant, and the window's bounds. They are moved and shrunk to lie wholly on it, unless they are exact and
    /// their middle is in sight.
    /// </summary>
    /// <exception cref="BadInputException">There is no monitor of that number.</exception>
    public static (SKRectI Monitor, SKRectI Window) Fit(WindowPlace place, SKRectI[] monitors)
    {
        if (place.Monitor > monitors.Length)
        {
            var list = monitors.Select((each, i) => $"{i + 1} ({each.Width} x {each.Height} at {each.Left}, {each.Top})");
            throw new BadInputException(
                $"WindowMonitor is \"{place.Monitor}\": there is no such monitor. "
                + $"Connect it, or choose one of: {string.Join(", ", list)}.");
        }

        var wanted = place.Bounds;
        wanted.Offset(place.Monitor > 0 ? monitors[place.Monitor - 1].Location : SKPointI.Empty);
        int seenOn = Array.FindIndex(monitors, each => each.Contains(wanted.MidX, wanted.MidY));
        if (place is { IsExact: true, IsFullScreen: false } && seenOn >= 0)
        {
            return (monitors[seenOn], wanted);
        }

        var monitor = place.Monitor > 0 ? monitors[place.Monitor - 1]
            : monitors.FirstOrDefault(each => each.Contains(wanted.Location), monitors[0]);
        int width = Math.Min(wanted.Width, monitor.Width), height = Math.Min(wanted.Height, monitor.Height);
        return (monitor, SKRectI.Create(
            Math.Clamp(wanted.Left, monitor.Left, monitor.Right - width),
            Math.Clamp(wanted.Top, monitor.Top, monitor.Bottom - height),
            width,
            height));
    }
}
