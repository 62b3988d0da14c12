using System.Diagnostics;
using AdaptiveSpeller.Demo;
using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Screen.Painting;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Rig.Simulation;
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
        for (int code = 1; !(screen.TryTakeOnset(out onset) && onset.WasShown); code++, Thread.Sleep(300))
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
    public void TheLitPixelsAreThoseOfLitCellsEachDelayIsRecordedAndClosingEndsTheRun() => WithDisplay((display, devices) =>
    {
        const int wanted = 12;
        using var lab = new SpellerLab(new SimulatedPerson(1), devices);
        lab.Copy("HI");
        lab.Parameters.Set("WindowFullscreen", "1");
        lab.Parameters.Set("StimulusDuration", "125ms");
        lab.Ring.SetConfig();
        List<uint> seen = [], delayed = [];
        bool isClosed = false;

        // The ring stands still while the screen is read. A busy computer may hide a flash from the test, but never show a wrong one.
        void Watch(SimulatedBlock block)
        {
            if (block["DelayedFlash"] != 0 && block["FlashDelay"] > 0)
            {
                delayed.Add(block["DelayedFlash"]);
            }

            if (block["StimulusBegin"] != 0 && seen.Count < wanted)
            {
                ulong stated = block["LitCells1"] | ((ulong)block["LitCells2"] << 32), most = 0;
                var waited = Stopwatch.StartNew();
                VirtualDisplay.Await(
                    () => LitKeys(display, block["GridRows"], block["GridColumns"]) is var lit
                        && ((most |= lit) != 0 || waited.Elapsed.TotalSeconds > 2) && lit == 0,
                    "the end of a flash");
                Assert.That(most & ~stated, Is.Zero, "lit, but not in LitCells");
                seen.AddRange(most == stated ? [block["StimulusCode"]] : []);
            }
            else if (seen.Count == wanted && !isClosed)
            {
                display.Do("mousemove 200 200 search --name AdaptiveSpeller windowfocus --sync key Escape");
                VirtualDisplay.Await(() => isClosed = lab.Speller.Screen.IsClosed, "the window's closing");
            }
        }

        var length = lab.Ring.Run(new() { StopAfter = TimeSpan.FromSeconds(15), Answered = Watch });
        Assert.That(seen, Has.Count.EqualTo(wanted).And.SubsetOf(delayed));
        Assert.That(length.TotalSeconds, Is.LessThan(15));
        Assert.That(lab.Application.Log, Has.Some.Contain("window was closed"));
    });

    [TestCase(100, 50, 100, null)]
    [TestCase(400, 50, 400, "cut off")]
    [TestCase(1920, 0, 240, "moved into sight")]
    public void APlacedWindowIsExactlyThereOrSetConfigSaysWhyNot(int left, int top, int shownLeft, string? warning) =>
        WithDisplay((display, devices) =>
        {
            var bench = new DeviceBench(
                $"WindowLeft={left}", $"WindowTop={top}", "WindowWidth=400", "WindowHeight=300", "WindowBackgroundColor=0x003366");
            devices.OpenScreen(bench.Preflight, bench)!.Show(DeviceBench.Keyboard);
            bool IsWindow(int x, int y)
            {
                using var seen = display.Look();
                return seen.GetPixel(x, y).WithAlpha(255) == new SKColor(0x00, 0x33, 0x66);
            }

            VirtualDisplay.Await(() => IsWindow(shownLeft, top + 299), "the window's corner");
            Assert.That(IsWindow(shownLeft - 1, top + 299) || IsWindow(shownLeft, top + 300), Is.False);
            var warnings = bench.Preflight.Warnings.Where(line => !line.Contains("vertical sync"));
            Assert.That(warnings, warning is null ? Is.Empty : Has.One.Contain(warning));
            Assert.That(bench.Preflight.Parameters.Text("WindowLeft"), Is.EqualTo($"{shownLeft}"), "as the recording has it");
        });

    [Test]
    public void WithoutItsMonitorEachFlashIsRecordedAsNeverShownUntilThatIsBack() => WithDisplay((_, devices) =>
    {
        using var lab = new SpellerLab(new SimulatedPerson(1), devices);
        lab.Copy("HI");
        lab.Ring.SetConfig();
        VirtualDisplay.Announce(SDL.SDL_EventType.SDL_EVENT_DISPLAY_REMOVED);
        VirtualDisplay.Await(() => lab.Application.Warnings.Any(line => line.Contains("monitor is gone")), "the warning");
        List<uint> delays = [];
        void Watch(SimulatedBlock block)
        {
            delays.AddRange(block["DelayedFlash"] == 0 ? [] : [block["FlashDelay"]]);
            Thread.Sleep(block["StimulusBegin"] != 0 ? 60 : 0);
        }

        lab.Ring.Run(new() { StopAfter = TimeSpan.FromSeconds(7), Answered = Watch });
        Assert.That(delays, Is.Not.Empty.And.All.EqualTo(65535));

        VirtualDisplay.Announce(SDL.SDL_EventType.SDL_EVENT_DISPLAY_ADDED);
        VirtualDisplay.Await(() => lab.Application.Log.Any(line => line.Contains("monitor is back")), "its return");
        lab.Ring.Run(new() { StopAfter = TimeSpan.FromSeconds(7), Answered = Watch });
        Assert.That(delays, Has.Some.LessThan(65535));
    });

    [Test]
    public void TheOperatorGetsASmallCopyOfTheScreenWithItsFlash() => WithDisplay((_, devices) =>
    {
        var bench = new DeviceBench("WindowFullscreen=1", "VisualizeApplicationWindow=1", "AppWindowSpatialDecimation=4");
        var screen = devices.OpenScreen(bench.Preflight, bench)!;
        screen.Show(DeviceBench.Keyboard);
        var layout = new SceneLayout(DeviceBench.Keyboard, Whole, null);
        ushort PixelOf(int cell) => bench.Picture is { Length: 160 * 120 } picture
            ? picture[(layout.Key(cell).MidY / 4 * 160) + (layout.Key(cell).Left / 4) + 4]
            : default;
        VirtualDisplay.Await(() => PixelOf(8) == 0x112, "a key at rest");
        int code = 0;
        VirtualDisplay.Await(
            () =>
            {
                screen.Light(++code, CellSet.Of(8), 60);
                return PixelOf(8) == 0xFFF;
            },
            "the flash");
        Assert.That(PixelOf(9), Is.EqualTo(0x112));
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

    // By the screen alone: keys fill it in reading order below the top quarter, and a lit one is white beside its label.
    private static ulong LitKeys(VirtualDisplay display, uint rows, uint columns)
    {
        using var seen = display.Look();
        ulong lit = 0;
        for (int cell = 0; cell < rows * columns; cell++)
        {
            double x = ((cell % columns) + 0.5) / columns, y = 0.255 + (0.735 * ((cell / columns) + 0.17) / rows);
            lit |= seen.GetPixel((int)(x * seen.Width), (int)(y * seen.Height)) is { Red: 255, Green: 255, Blue: 255 } ? 1ul << cell : 0;
        }

        return lit;
    }

    private static bool Shows(VirtualDisplay display, PaintedScene painted, params SKRectI[] litAreas)
    {
        using var seen = display.Look();
        var (actual, rest, lit) = (seen.Pixels, painted.AtRest.Pixels, painted.Lit.Pixels);
        return Enumerable.Range(0, actual.Length).All(i =>
            actual[i].WithAlpha(255) == (Array.Exists(litAreas, area => area.Contains(i % Whole.Width, i / Whole.Width)) ? lit : rest)[i]);
    }
}
