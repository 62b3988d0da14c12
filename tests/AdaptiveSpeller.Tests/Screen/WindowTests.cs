using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Screen.Painting;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using SkiaSharp;

namespace AdaptiveSpeller.Tests.Screen;

[NonParallelizable]
[Platform("Linux")]
public class WindowTests
{
    private static readonly SKSizeI Whole = new(VirtualDisplay.Width, VirtualDisplay.Height);

    [Test]
    public void TheWindowShowsExactlyWhatWasPaintedAndLightsThePatchWithTheFlash() => WithDisplay((display, devices) =>
    {
        var bench = new DeviceBench("WindowFullscreen=1", "PhotoDiodePatch=1");
        var scene = DeviceBench.Keyboard with { Text = "HELLO", Prompt = "Look at G", Cue = 6 };
        using var painter = bench.Painter()!;
        using var painted = painter.Paint(scene, Whole);
        var screen = devices.OpenScreen(bench.Preflight, bench)!;
        Assert.That(bench.Preflight.Warnings, Has.One.Contain("no vertical sync"));
        screen.Show(scene);
        VirtualDisplay.Await(() => Shows(display, painted), "the scene");

        FlashOnset onset = default;
        for (int code = 1; !screen.TryTakeOnset(out onset); code++, Thread.Sleep(300))
        {
            Assert.That(code, Is.LessThan(50));
            screen.Light(code, CellSet.Of(0, 6, 40), 60);
        }

        SKRectI[] areas = [painted.Layout.Patch, painted.Layout.Key(0), painted.Layout.Key(6), painted.Layout.Key(40)];
        VirtualDisplay.Await(() => Shows(display, painted, areas), "the flash");
        Assert.That(onset.DelaySeconds, Is.GreaterThan(0));
        Assert.That(painted.Lit.GetPixel(areas[0].MidX, areas[0].MidY), Is.EqualTo(SKColors.White));
    });

    [Test]
    public void ThePointerNamesItsCellAndEscapeClosesTheWindowUntilTheNextSetConfig() => WithDisplay((display, devices) =>
    {
        var bench = new DeviceBench("WindowLeft=100", "WindowTop=50", "WindowWidth=400", "WindowHeight=300");
        var screen = devices.OpenScreen(bench.Preflight, bench)!;
        screen.Show(DeviceBench.Keyboard);
        var key = new SceneLayout(DeviceBench.Keyboard, new(400, 300), null).Key(20);
        display.Do($"mousemove {100 + key.MidX} {50 + key.MidY}");
        VirtualDisplay.Await(() => screen.PointedCell == 20, "the pointer on its cell");
        display.Do("mousemove 5 5");
        VirtualDisplay.Await(() => screen.PointedCell is null, "the pointer's leaving");

        display.Do("mousemove 200 200 search --name AdaptiveSpeller windowfocus --sync key Escape");
        VirtualDisplay.Await(() => screen.IsClosed, "the window's closing");
        var again = devices.OpenScreen(bench.Preflight, bench)!;
        Assert.That(again.IsClosed, Is.False);
        devices.CloseScreen();
        Assert.That(again.IsClosed);
    });

    [Test]
    public void ARefusedSetConfigLeavesTheWindowAndALaterOneChangesIt() => WithDisplay((display, devices) =>
    {
        IScreen? Open(params string[] settings) => new DeviceBench(["WindowFullscreen=1", .. settings]) is var bench
            ? devices.OpenScreen(bench.Preflight, bench)
            : null;
        var first = Open()!;
        Assert.That(Open("FlashPicture=absent.png"), Is.Null);
        Assert.That(first.IsClosed, Is.False);
        Assert.That(Open("WindowMonitor=2"), Is.Null);

        using var painter = new DeviceBench("WindowBackgroundColor=0x003366").Painter()!;
        using var painted = painter.Paint(DeviceBench.Keyboard, Whole);
        Open("WindowBackgroundColor=0x003366")!.Show(DeviceBench.Keyboard);
        VirtualDisplay.Await(() => Shows(display, painted), "the new colour");
    });

    [Test]
    public void WithNoDisplaySetConfigSaysWhatToDo()
    {
        VirtualDisplay.Choose("");
        var bench = new DeviceBench();
        Assert.That(ComputerDevices.Serve(devices => devices.OpenScreen(bench.Preflight, bench)), Is.Null);
        Assert.That(bench.Preflight.Errors, Has.One.Items.And.All.Contain("no display").And.All.Contain("ShowWindow"));
    }

    private static void WithDisplay(Action<VirtualDisplay, IDevices> test)
    {
        using var display = new VirtualDisplay();
        ComputerDevices.Serve(devices =>
        {
            test(display, devices);
            return true;
        });
    }

    private static bool Shows(VirtualDisplay display, PaintedScene painted, params SKRectI[] litAreas)
    {
        using var seen = display.Look();
        var (actual, rest, lit) = (seen.Pixels, painted.AtRest.Pixels, painted.Lit.Pixels);
        return Enumerable.Range(0, actual.Length).All(i =>
            actual[i].WithAlpha(255) == (Array.Exists(litAreas, area => area.Contains(i % Whole.Width, i / Whole.Width)) ? lit : rest)[i]);
    }
}
