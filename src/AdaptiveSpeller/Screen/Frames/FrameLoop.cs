using AdaptiveSpeller.Screen.Native;
using AdaptiveSpeller.Screen.Painting;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Modules;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Frames;

/// <summary>
/// Keeps a window showing one Set Config's scenes and flashes. Scenes are painted on another thread, so that frames go on.
/// </summary>
internal sealed class FrameLoop : IDisposable
{
    private readonly SdlWindow window;
    private readonly ScenePainter painter;
    private readonly OperatorView? view;
    private readonly IOperator output;
    private readonly ThrottledCount missed;
    private readonly ThrottledCount overlong;
    private readonly FlashSchedule schedule;
    private (Scene Scene, SKSizeI Size) ordered;
    private Task<Painted>? painting;
    private OperatorView.Miniature? miniature;
    private SceneLayout layout;
    private FlashOrder? shown;
    private bool isStale = true;

    public FrameLoop(SdlWindow window, ScenePainter painter, OperatorView? view, IOperator output)
    {
        (this.window, this.painter, this.view, this.output) = (window, painter, view, output);

        // The speller counts late onsets itself.
        missed = new("Flashes that were never shown", "They count for nothing. Keep the window in view", output.Warn);
        overlong = new("Flashes that stayed too long", "Frames were dropped; close other programs", output.Log);
        schedule = new(Screen.Orders, Screen.Onsets);
        ordered = (Screen.Scene, window.Size);
        layout = Load(Paint(ordered.Scene, ordered.Size));
    }

    public SharedScreen Screen { get; } = new();

    /// <summary>Takes the window's events and shows one frame, which takes until the next. False once the window is to close.</summary>
    public bool Step()
    {
        var events = window.TakeEvents();
        TellOfMonitor(events);
        FollowScene(mustRepaint: events.HasFlag(WindowEvents.LostPictures));
        Screen.PointedCell = window.Pointer is { } pointer ? layout.CellAt(pointer) : null;
        Screen.Presses += events.HasFlag(WindowEvents.Pressed) ? 1 : 0;
        if (Screen.TakeCopied() is { } copied)
        {
            SdlWindow.Copy(copied);
        }

        var (frames, scene) = (window.Frames, Screen.Scene);
        bool canShow = window.IsVisible && (layout.Rows, layout.Columns) == (scene.Rows, scene.Columns);
        var flash = schedule.Next(SharedScreen.Now, frames.Period, canShow);

        // With vertical sync every frame is presented, so that presenting waits for the monitor and takes equally long each time.
        if (frames.IsLocked || isStale || flash != shown || events.HasFlag(WindowEvents.NeedsDrawing))
        {
            Draw(flash);
            schedule.Presented(SharedScreen.Now, frames.Period);
            (shown, isStale) = (flash, false);
        }

        view?.Step();
        missed.Update(schedule.Missed, SharedScreen.Now);
        overlong.Update(schedule.Overlong, SharedScreen.Now);
        frames.AwaitNext();
        return !events.HasFlag(WindowEvents.Closed);
    }

    public void Dispose()
    {
        missed.Update(schedule.Missed, double.PositiveInfinity);
        overlong.Update(schedule.Overlong, double.PositiveInfinity);
        Screen.IsClosed = true;
        if (painting is not null && Task.WaitAny(painting) == 0 && painting.IsCompletedSuccessfully)
        {
            painting.Result.Scene.Dispose();
        }

        view?.Dispose();
        painter.Dispose();
    }

    private void FollowScene(bool mustRepaint)
    {
        ordered = mustRepaint ? default : ordered;
        if (painting is { IsCompleted: true } done)
        {
            painting = null;
            (layout, isStale) = (Load(done.GetAwaiter().GetResult()), true);
        }

        if (painting is null && (!ReferenceEquals(ordered.Scene, Screen.Scene) || ordered.Size != window.Size))
        {
            ordered = (Screen.Scene, window.Size);
            painting = PaintAside(ordered.Scene, ordered.Size);
        }
    }

    private void TellOfMonitor(WindowEvents events)
    {
        if (events.HasFlag(WindowEvents.LostMonitor))
        {
            output.Warn("The person's monitor is gone, so no flash is shown. Switch it on and check its cable, and the speller goes on.");
        }

        if (events.HasFlag(WindowEvents.FoundMonitor))
        {
            output.Log("The person's monitor is back, and the window is on it.");
        }
    }

    private Task<Painted> PaintAside(Scene scene, SKSizeI size) => Task.Run(() => Paint(scene, size));

    private Painted Paint(Scene scene, SKSizeI size)
    {
        var painted = painter.Paint(scene, size);
        return new(painted, view?.Shrink(painted));
    }

    private SceneLayout Load(Painted both)
    {
        (var painted, miniature) = both;
        using (painted)
        {
            window.Frames.Load(painted.AtRest, painted.Lit);
            return painted.Layout;
        }
    }

    private void Draw(FlashOrder? flash)
    {
        Span<SKRectI> areas = stackalloc SKRectI[BciModule.Decoding.Layout.MostSymbols + 1];
        int count = 0;
        if (flash is { Cells: var cells })
        {
            areas[count++] = layout.Patch;
            for (int cell = cells.Next(0); cell >= 0 && cell < layout.Rows * layout.Columns; cell = cells.Next(cell + 1))
            {
                areas[count++] = layout.Key(cell);
            }
        }

        window.Frames.Present(areas[..count]);
        view?.Show(miniature!, areas[..count]);
    }

    private readonly record struct Painted(PaintedScene Scene, OperatorView.Miniature? Small);
}
