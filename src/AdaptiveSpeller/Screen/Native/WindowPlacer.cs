using SDL;
using SkiaSharp;
using static SDL.SDL3;

namespace AdaptiveSpeller.Screen.Native;

/// <summary>Puts the window on the person's monitor, and back there when that has been switched off and on.</summary>
internal sealed unsafe class WindowPlacer
{
    private readonly WindowPlace place;
    private readonly int monitorsAtFirst;
    private SKRectI monitor;
    private SDL_DisplayID home;

    /// <exception cref="BciModule.Bci2000.BadInputException">There is no such monitor.</exception>
    public WindowPlacer(WindowPlace place, SKRectI[] monitors)
    {
        (this.place, monitorsAtFirst) = (place, monitors.Length);
        Choose(monitors);
    }

    /// <summary>The window's place on the desktop.</summary>
    public SKRectI Bounds { get; private set; }

    /// <summary>False from the loss of the monitor until its return. Meanwhile the system shows the window elsewhere.</summary>
    public bool HasMonitor { get; private set; } = true;

    /// <summary>Whether the window is still where it was put, as far as that was asked for.</summary>
    public bool IsInPlace(SDL_Window* window)
    {
        int left, top;
        SDL_GetWindowPosition(window, &left, &top);
        return HasMonitor && Monitors.All().Length == monitorsAtFirst && (!place.IsExact || Bounds.Location == new SKPointI(left, top));
    }

    public void Show(SDL_Window* window)
    {
        // Labs make P3Speller fill a monitor by giving it the monitor's size.
        SDL_SetWindowFullscreen(window, Bounds == monitor);
        SdlFault.Require(SDL_ShowWindow(window));
        SDL_SyncWindow(window);

        // A position is that of the window's inside, so at a monitor's top the title bar would lie above the monitor.
        int title = 0;
        SDL_GetWindowBordersSize(window, &title, null, null, null);
        if (Bounds != monitor && title > 0 && Bounds.Top - title < monitor.Top)
        {
            SDL_SetWindowPosition(window, Bounds.Left, monitor.Top + title);
        }

        home = SDL_GetDisplayForWindow(window);
    }

    /// <summary>Notes that a monitor has gone. True if it was the person's.</summary>
    public bool Lose(SDL_DisplayID display)
    {
        bool isLoss = HasMonitor && display == home;
        HasMonitor &= !isLoss;
        return isLoss;
    }

    /// <summary>True if the person's monitor was lost, and there are as many again as at first.</summary>
    public bool TryReturn(SDL_Window* window)
    {
        if (HasMonitor || Monitors.All().Length < monitorsAtFirst)
        {
            return false;
        }

        Choose(Monitors.All());
        SDL_SetWindowFullscreen(window, false);
        SDL_RestoreWindow(window);
        SDL_SetWindowPosition(window, Bounds.Left, Bounds.Top);
        SDL_SetWindowSize(window, Bounds.Width, Bounds.Height);
        SDL_SyncWindow(window);
        Show(window);
        return HasMonitor = true;
    }

    private void Choose(SKRectI[] monitors)
    {
        (monitor, var bounds) = Monitors.Fit(place, monitors);
        Bounds = place.IsFullScreen ? monitor : bounds;
    }
}
