using System.Runtime.InteropServices;
using AdaptiveSpeller.Screen.Frames;
using SDL;
using SkiaSharp;
using static SDL.SDL3;

namespace AdaptiveSpeller.Screen.Native;

/// <summary>Presents a window's frames: in step with the monitor where a graphics card does that, and otherwise by the clock.</summary>
internal sealed unsafe class SdlFrames : IDisposable
{
    private const uint GlRendererName = 0x1F01;
    private const int TrialFrames = 15;

    private readonly SDL_Window* window;
    private readonly SDL_Renderer* renderer;
    private readonly delegate* unmanaged<void> finish;
    private SDL_Texture* atRest;
    private SDL_Texture* lit;
    private double frameBegan;

    public SdlFrames(SDL_Window* window)
    {
        this.window = window;
        bool isChosen = SDL_GetHint(SDL_HINT_RENDER_DRIVER) is not (null or "");
        renderer = isChosen || MayHaveCard ? SDL_CreateRenderer(window, (byte*)null) : null;
        if (renderer != null && !isChosen && IsOpenGl && IsEmulated())
        {
            SDL_DestroyRenderer(renderer);
            renderer = null;
        }

        if (renderer == null)
        {
            // Copying pixels takes a fraction of the time and memory that an emulated card does. Wayland cannot do without one.
            SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, SDL_GetCurrentVideoDriver() == "x11" ? "0" : "1");
            renderer = SDL_CreateRenderer(window, SDL_SOFTWARE_RENDERER);
            SdlFault.Require(renderer != null);
        }

        finish = IsOpenGl ? (delegate* unmanaged<void>)SDL_GL_GetProcAddress("glFinish") : null;
        FollowMonitor();
    }

    /// <summary>The length of a frame in seconds, by the monitor's own account.</summary>
    public double Period { get; private set; }

    /// <summary>Whether presenting was seen to wait for the monitor.</summary>
    public bool IsLocked { get; private set; }

    public string Name => SDL_GetRendererName(renderer) ?? "";

    // Merely asking OpenGL loads its emulator, of some 70 MB, on a Linux that has none of these devices.
    private static bool MayHaveCard => !OperatingSystem.IsLinux() || Array.Exists(["/dev/dri", "/dev/nvidiactl", "/dev/dxg"], Path.Exists);

    private bool IsOpenGl => Name.StartsWith("opengl", StringComparison.Ordinal);

    public void FollowMonitor()
    {
        var mode = SDL_GetCurrentDisplayMode(SDL_GetDisplayForWindow(window));
        Period = 1.0 / (mode != null && mode->refresh_rate >= 20 ? mode->refresh_rate : 60);
    }

    /// <summary>Asks for vertical sync, and times a few frames to see whether the driver grants it.</summary>
    public void Lock()
    {
        if (Name == "software" || !SDL_SetRenderVSync(renderer, 1))
        {
            return;
        }

        // Where OpenGL's driver refuses, SDL reports success and sleeps by the clock, which the timing below would take for the monitor.
        int interval = 0;
        if (IsOpenGl && !(SDL_GL_GetSwapInterval(&interval) && interval != 0))
        {
            SDL_SetRenderVSync(renderer, 0);
            return;
        }

        double[] lengths = new double[TrialFrames];
        for (int i = 0; i < lengths.Length; i++)
        {
            double start = SharedScreen.Now;
            SDL_PumpEvents();
            Present([]);
            lengths[i] = SharedScreen.Now - start;
        }

        IsLocked = lengths.Order().ElementAt(TrialFrames / 2) > 0.75 * Period;
    }

    /// <summary>Takes copies of the two pictures that frames are made of.</summary>
    public void Load(SKBitmap restPixels, SKBitmap litPixels)
    {
        atRest = Load(atRest, restPixels);
        lit = Load(lit, litPixels);
    }

    /// <summary>Presents the picture at rest, with these areas of the lit one.</summary>
    public void Present(ReadOnlySpan<SKRectI> litAreas)
    {
        SDL_SetRenderDrawColor(renderer, 0, 0, 0, 255);
        SDL_RenderClear(renderer);
        if (atRest != null)
        {
            Copy(atRest, SKRectI.Create(atRest->w, atRest->h));
        }

        foreach (var area in litAreas)
        {
            Copy(lit, area);
        }

        // It fails while a graphics card is being reset, after which an event asks for the pictures again.
        SDL_RenderPresent(renderer);

        // OpenGL would queue frames ahead, so that they reached the monitor an unknown time after this returned.
        if (finish != null)
        {
            finish();
        }
    }

    /// <summary>Sleeps until the next frame, unless presenting has waited for it. A hidden window's does not.</summary>
    public void AwaitNext()
    {
        double now = SharedScreen.Now, left = frameBegan + Period - now;
        if (left > (IsLocked ? 0.75 * Period : 0))
        {
            SDL_DelayNS((ulong)(left * 1e9));
            frameBegan += Period;
        }
        else
        {
            frameBegan = now;
        }
    }

    // The renderer takes its textures with it.
    public void Dispose() => SDL_DestroyRenderer(renderer);

    private static bool IsEmulated()
    {
        var describe = (delegate* unmanaged<uint, nint>)SDL_GL_GetProcAddress("glGetString");
        string name = describe == null ? "" : Marshal.PtrToStringUTF8(describe(GlRendererName)) ?? "";
        return name.Contains("llvmpipe", StringComparison.Ordinal) || name.Contains("softpipe", StringComparison.Ordinal);
    }

    // A texture is made anew each time, since the old one may have gone with a graphics card that was reset.
    private SDL_Texture* Load(SDL_Texture* old, SKBitmap pixels)
    {
        if (old != null)
        {
            SDL_DestroyTexture(old);
        }

        var texture = SDL_CreateTexture(
            renderer, SDL_PixelFormat.SDL_PIXELFORMAT_XRGB8888, SDL_TextureAccess.SDL_TEXTUREACCESS_STATIC, pixels.Width, pixels.Height);
        SdlFault.Require(texture != null && SDL_UpdateTexture(texture, null, pixels.GetPixels(), pixels.RowBytes));
        return texture;
    }

    private void Copy(SDL_Texture* texture, SKRectI area)
    {
        var both = new SDL_FRect { x = area.Left, y = area.Top, w = area.Width, h = area.Height };
        if (area is { Width: > 0, Height: > 0 })
        {
            SDL_RenderTexture(renderer, texture, &both, &both);
        }
    }
}
