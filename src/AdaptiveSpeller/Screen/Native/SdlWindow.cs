using AdaptiveSpeller.Screen.Frames;
using BciModule.Bci2000;
using SDL;
using SkiaSharp;
using static SDL.SDL_EventType;
using static SDL.SDL3;

namespace AdaptiveSpeller.Screen.Native;

/// <summary>What has happened to the window since it was last asked.</summary>
[Flags]
internal enum WindowEvents
{
    None = 0,
    NeedsDrawing = 1,
    LostPictures = 2,
    Closed = 4,
    LostMonitor = 8,
    FoundMonitor = 16,
    Pressed = 32,
}

/// <summary>
/// The system's window, its keys and its pointer. Only the thread that opened it may use it, which on macOS is the main one.
/// </summary>
internal sealed unsafe class SdlWindow : IDisposable
{
    private const double PointerSeconds = 2;
    private const SDL_WindowFlags OutOfSight =
        SDL_WindowFlags.SDL_WINDOW_MINIMIZED | SDL_WindowFlags.SDL_WINDOW_HIDDEN | SDL_WindowFlags.SDL_WINDOW_OCCLUDED;

    private readonly SDL_Window* handle;
    private readonly SdlFrames? frames;
    private readonly WindowPlacer? placer;
    private double pointerMoved = double.NegativeInfinity;

    /// <exception cref="BadInputException">There is no display, or no such monitor.</exception>
    public SdlWindow(WindowPlace place)
    {
        Place = place;
        try
        {
            placer = new(place, Connect());
            handle = Create(placer.Bounds, hasFrame: !place.IsExact);
            SdlFault.Require(handle != null);
            SDL_SetWindowMinimumSize(handle, 160, 120);
            frames = new(handle);
            placer.Show(handle);
            frames.FollowMonitor();
            frames.Lock();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public WindowPlace Place { get; }

    public WindowPlacer Placer => placer!;

    public SdlFrames Frames => frames!;

    public bool HidesPointer { get; set; }

    /// <summary>Where the pointer is, in pixels, if it is over the window.</summary>
    public SKPoint? Pointer { get; private set; }

    /// <summary>In pixels.</summary>
    public SKSizeI Size
    {
        get
        {
            int width, height;
            SDL_GetWindowSizeInPixels(handle, &width, &height);
            return new(Math.Max(width, 1), Math.Max(height, 1));
        }
    }

    public bool IsInPlace => Placer.IsInPlace(handle);

    public bool IsVisible => Placer.HasMonitor && (SDL_GetWindowFlags(handle) & OutOfSight) == 0;

    /// <summary>Puts a text on the clipboard.</summary>
    public static void Copy(string text) => SDL_SetClipboardText(text.ReplaceLineEndings());

    public WindowEvents TakeEvents()
    {
        var events = WindowEvents.None;
        SDL_Event next;
        while (SDL_PollEvent(&next))
        {
            events |= Handle(next);
        }

        bool showsPointer = !HidesPointer || SharedScreen.Now - pointerMoved < PointerSeconds;
        if (showsPointer != SDL_CursorVisible())
        {
            _ = showsPointer ? SDL_ShowCursor() : SDL_HideCursor();
        }

        return events;
    }

    public void Dispose()
    {
        frames?.Dispose();
        if (handle != null)
        {
            SDL_DestroyWindow(handle);
            SDL_PumpEvents();
        }

        SDL_Quit();
    }

    private static SKRectI[] Connect()
    {
        // Signals are the module's, and the operator must be able to click on another monitor without the keyboard going away.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
        SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0");
        SDL_SetHint(SDL_HINT_VIDEO_MAC_FULLSCREEN_SPACES, "0");

        // Where there is no display, SDL falls back on drivers that draw into nothing.
        return SDL_Init(SDL_InitFlags.SDL_INIT_VIDEO) && SDL_GetCurrentVideoDriver() is not ("offscreen" or "dummy" or "evdev")
            && Monitors.All() is [_, ..] monitors
            ? monitors
            : throw new BadInputException(
                "There is no display to open the window on. Start AdaptiveSpeller on a desktop (on Linux, with DISPLAY or "
                + "WAYLAND_DISPLAY set), or set ShowWindow to 0.");
    }

    // A renderer may make the window anew, and then forgets any position but the one that it was created with.
    private static SDL_Window* Create(SKRectI bounds, bool hasFrame)
    {
        var properties = SDL_CreateProperties();
        SDL_SetStringProperty(properties, SDL_PROP_WINDOW_CREATE_TITLE_STRING, nameof(AdaptiveSpeller));
        SDL_SetNumberProperty(properties, SDL_PROP_WINDOW_CREATE_X_NUMBER, bounds.Left);
        SDL_SetNumberProperty(properties, SDL_PROP_WINDOW_CREATE_Y_NUMBER, bounds.Top);
        SDL_SetNumberProperty(properties, SDL_PROP_WINDOW_CREATE_WIDTH_NUMBER, bounds.Width);
        SDL_SetNumberProperty(properties, SDL_PROP_WINDOW_CREATE_HEIGHT_NUMBER, bounds.Height);
        SDL_SetBooleanProperty(properties, SDL_PROP_WINDOW_CREATE_HIDDEN_BOOLEAN, true);
        SDL_SetBooleanProperty(properties, SDL_PROP_WINDOW_CREATE_RESIZABLE_BOOLEAN, hasFrame);
        SDL_SetBooleanProperty(properties, SDL_PROP_WINDOW_CREATE_BORDERLESS_BOOLEAN, !hasFrame);
        SDL_SetBooleanProperty(properties, SDL_PROP_WINDOW_CREATE_HIGH_PIXEL_DENSITY_BOOLEAN, true);
        var window = SDL_CreateWindowWithProperties(properties);
        SDL_DestroyProperties(properties);
        return window;
    }

    private WindowEvents Handle(in SDL_Event next)
    {
        switch (next.Type)
        {
            case SDL_EVENT_QUIT or SDL_EVENT_WINDOW_CLOSE_REQUESTED:
            case SDL_EVENT_KEY_DOWN when next.key.key == SDL_Keycode.SDLK_ESCAPE:
                return WindowEvents.Closed;
            case SDL_EVENT_KEY_DOWN when next.key.key == SDL_Keycode.SDLK_F11 && !next.key.repeat:
                SDL_SetWindowFullscreen(handle, !SDL_GetWindowFlags(handle).HasFlag(SDL_WindowFlags.SDL_WINDOW_FULLSCREEN));
                return WindowEvents.None;
            case SDL_EVENT_KEY_DOWN or SDL_EVENT_MOUSE_BUTTON_DOWN:
                return WindowEvents.Pressed;
            case SDL_EVENT_MOUSE_MOTION:
                float density = SDL_GetWindowPixelDensity(handle);
                (Pointer, pointerMoved) = (new(next.motion.x * density, next.motion.y * density), SharedScreen.Now);
                return WindowEvents.None;
            case SDL_EVENT_WINDOW_MOUSE_LEAVE:
                Pointer = null;
                return WindowEvents.None;
            case SDL_EVENT_WINDOW_DISPLAY_CHANGED or SDL_EVENT_DISPLAY_CURRENT_MODE_CHANGED:
                Frames.FollowMonitor();
                return WindowEvents.NeedsDrawing;
            case SDL_EVENT_DISPLAY_REMOVED:
                return Placer.Lose(next.display.displayID) ? WindowEvents.LostMonitor : WindowEvents.None;
            case SDL_EVENT_DISPLAY_ADDED or SDL_EVENT_DISPLAY_MOVED:
                return Placer.TryReturn(handle) ? WindowEvents.FoundMonitor | WindowEvents.NeedsDrawing : WindowEvents.None;
            case SDL_EVENT_WINDOW_EXPOSED or SDL_EVENT_WINDOW_PIXEL_SIZE_CHANGED:
                return WindowEvents.NeedsDrawing;
            case SDL_EVENT_RENDER_DEVICE_RESET or SDL_EVENT_RENDER_TARGETS_RESET:
                return WindowEvents.LostPictures;
            case SDL_EVENT_RENDER_DEVICE_LOST:
                throw new BadInputException("The graphics card has stopped. Press Set Config to open the window again.");
            default:
                return WindowEvents.None;
        }
    }
}
