using System.Collections.Concurrent;
using AdaptiveSpeller.Screen.Frames;
using AdaptiveSpeller.Screen.Native;
using AdaptiveSpeller.Screen.Painting;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Native;

namespace AdaptiveSpeller.Screen;

/// <summary>
/// Opens, draws and closes the window on the thread that calls <see cref="Serve"/>. It loads no library until asked to open.
/// </summary>
internal sealed class WindowThread : IDisposable
{
    private readonly BlockingCollection<Task> requests = [];
    private SdlWindow? window;
    private FrameLoop? loop;
    private DisplayScope? priority;
    private IOperator? output;

    /// <summary>Serves the other threads until <see cref="Stop"/>.</summary>
    public void Serve()
    {
        while (!requests.IsCompleted)
        {
            if (requests.TryTake(out var request, loop is null ? Timeout.Infinite : 0))
            {
                request.RunSynchronously();
            }
            else if (loop is not null && !Step(loop))
            {
                Shut();
            }
        }

        Shut();
    }

    public void Stop() => requests.CompleteAdding();

    /// <inheritdoc cref="IDevices.OpenScreen"/>
    public IScreen? Open(Preflight preflight, IOperator output) => Ask(() =>
    {
        try
        {
            return Configure(preflight, this.output = output);
        }
        catch (Exception fault) when (fault is BadInputException || MissingLibrary(fault) is not null)
        {
            Shut();
            preflight.Fail(MissingLibrary(fault) ?? fault.Message);
            return null;
        }
    });

    public void Close() => Ask(() =>
    {
        Shut();
        return true;
    });

    public void Dispose() => requests.Dispose();

    private static string? MissingLibrary(Exception fault) => fault.GetBaseException() is DllNotFoundException missing
        ? $"The window's graphics libraries cannot be loaded ({missing.Message.Split(['\n', '.'], 2)[0].Trim()}). On Linux, install "
            + "fontconfig (on Debian, libfontconfig1). Otherwise install AdaptiveSpeller again, or set ShowWindow to 0."
        : null;

    private T Ask<T>(Func<T> work)
    {
        var request = new Task<T>(work);
        requests.Add(request);
        return request.GetAwaiter().GetResult();
    }

    private SharedScreen? Configure(Preflight preflight, IOperator output)
    {
        int faults = preflight.Errors.Count;
        var settings = WindowSettings.Read(preflight);
        var painter = ScenePainter.Create(settings, preflight, output.Warn);
        try
        {
            if (painter is null || preflight.Errors.Count > faults)
            {
                return null;
            }

            // A window with a frame stays where the operator has put it, unless its place has been set anew or the monitors have changed.
            if (window?.Place != settings.Place || !window.IsInPlace)
            {
                Shut();
                window = new(settings.Place);
                priority = new();
                Describe(window, preflight, output);
            }

            RecordPlace(window, preflight);
            window.HidesPointer = settings.HidesPointer;
            var replaced = loop;
            (loop, painter) = (new(window, painter, OperatorView.Open(settings.OperatorView, output), output), null);
            replaced?.Dispose();
            return loop.Screen;
        }
        finally
        {
            painter?.Dispose();
        }
    }

    private static void Describe(SdlWindow window, Preflight preflight, IOperator output)
    {
        var (size, frames) = (window.Size, window.Frames);
        output.Log($"The window has {size.Width} x {size.Height} pixels at {1 / frames.Period:0.#} Hz ({frames.Name}).");
        if (!frames.IsLocked)
        {
            preflight.Warn(
                "This display gives no vertical sync, so flashes are timed by the clock and may be a frame off. "
                + "For an experiment, use a monitor on a graphics card, with vertical sync allowed in its driver.");
        }
    }

    // Eye-tracker loggers and later analyses read the window's place from these parameters.
    private static void RecordPlace(SdlWindow window, Preflight preflight)
    {
        var (place, bounds) = (window.Place, window.Placer.Bounds);
        var (asked, isWhole) = (place.Bounds, Monitors.Show(bounds, Monitors.All()));
        if (place is { IsExact: true, IsFullScreen: false }
            && (bounds.Size != asked.Size || (place.Monitor == 0 && bounds != asked) || !isWhole))
        {
            preflight.Warn(
                $"The window of {asked.Width} x {asked.Height} pixels at {asked.Left}, {asked.Top} does not lie wholly on the monitors, "
                + $"so it is {(isWhole ? "moved into sight" : "cut off")}. Check WindowLeft, WindowTop, WindowWidth and WindowHeight.");
        }

        (string Name, int Value)[] values =
        [
            ("WindowMonitor", 0), ("WindowLeft", bounds.Left), ("WindowTop", bounds.Top),
            ("WindowWidth", bounds.Width), ("WindowHeight", bounds.Height),
        ];
        foreach (var (name, value) in bounds == asked ? [] : values)
        {
            preflight.Resolve(name, $"{value}");
        }
    }

    // Whatever goes wrong in drawing ends the run, as closing the window does, and not the module, which holds the person's text.
    private bool Step(FrameLoop loop)
    {
        try
        {
            return loop.Step();
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            output?.Warn(fault is BadInputException ? fault.Message
                : $"The window failed: {fault.Message} Press Set Config to open it again.");
            return false;
        }
    }

    private void Shut()
    {
        loop?.Dispose();
        window?.Dispose();
        priority?.Dispose();
        (loop, window, priority) = (null, null, null);
    }
}
