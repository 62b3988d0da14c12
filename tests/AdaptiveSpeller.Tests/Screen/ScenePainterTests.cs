using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Screen.Native;
using AdaptiveSpeller.Screen.Painting;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000;
using CsCheck;
using SkiaSharp;

namespace AdaptiveSpeller.Tests.Screen;

public class ScenePainterTests
{
    private static readonly SKSizeI Size = new(640, 400);

    [Test]
    public void KeysTextAndPatchNeverOverlapAndThePointerFindsEachKey() =>
        Gen.Select(Gen.Int[1, 16], Gen.Int[1, 16], Gen.Int[320, 3840], Gen.Int[240, 2160], Gen.Float[0, 0.9f], Gen.Float[0, 0.9f]).Sample(
            (rows, columns, width, height, left, top) =>
            {
                var patch = new DiodePatch(SKRect.Create(left, top, 0.1f, 0.1f), false, default, default);
                var layout = new SceneLayout(new(rows, columns, []), new(width, height), patch);
                SKRect[] keys = [.. Enumerable.Range(0, rows * columns).Select(cell => (SKRect)layout.Key(cell))];
                SKRect[] all = [layout.Patch, layout.Page, .. keys];
                Assert.That(all.All(one => SKRect.Create(width, height).Contains(one) && all.Count(one.IntersectsWith) == 1));
                Assert.That(keys.Select(key => layout.CellAt(new(key.MidX, key.MidY))), Is.EqualTo(Enumerable.Range(0, keys.Length)));
                Assert.That(layout.CellAt(new(layout.Page.MidX, layout.Page.MidY)), Is.Null);
            },
            seed: "0000000000a1",
            iter: 40);

    [TestCase("0x000000", "0x181C24", "0xC8CED8")]
    [TestCase("0xFFFFFF", "0xEEEEEE", "0x222222")]
    public void AllTextHasTheContrastThatWcagCallsEnhanced(string background, string key, string label)
    {
        var bench = new DeviceBench($"WindowBackgroundColor={background}", $"BackgroundColor={key}", $"TextColor={label}");
        var palette = WindowSettings.Read(bench.Preflight).Palette;
        Assert.That(Palette.Contrast(SKColors.White, new(0xFF767676)), Is.EqualTo(4.54).Within(0.01), "WCAG's well-known lightest grey");
        (SKColor, SKColor)[] pairs =
        [
            .. Enum.GetValues<KeyKind>().Select(palette.AtRest), (palette.Page, palette.Ink), (palette.Page, palette.Accent),
            (palette.Background, palette.Cue), (palette.Background, palette.Muted), (Palette.Selection, Palette.InkOn(Palette.Selection)),
        ];
        Assert.That(pairs.Select(pair => Palette.Contrast(pair.Item1, pair.Item2)), Has.All.AtLeast(7));
    }

    [TestCase("0xFF8000")]
    [TestCase("0x00ff8000")]
    [TestCase("#FF8000")]
    [TestCase("16744448")]
    public void AColourIsReadInEachOfItsForms(string text) =>
        Assert.That(
            WindowSettings.Read(new DeviceBench($"TextColor={text}").Preflight).Palette.Label, Is.EqualTo(new SKColor(255, 128, 0)));

    [TestCase("TextColor=grey", "0xRRGGBB")]
    [TestCase("WindowWidth=0", "from 160")]
    [TestCase("WindowFont=No Such Grotesk", "no font of that name")]
    [TestCase("FlashPicture=absent.png", "no such file")]
    [TestCase("FlashPicture=.", "folder")]
    public void ABadSettingIsNamedWithItsValueAndRemedy(string setting, string words)
    {
        var bench = new DeviceBench(setting);
        bench.Painter()?.Dispose();
        Assert.That(bench.Preflight.Errors, Has.One.Items.And.All.StartWith(setting.Replace("=", " is \"")).And.All.Contain(words));
    }

    [Test]
    public void AFlashThatCannotBeSeenIsWarnedOf()
    {
        var bench = new DeviceBench("TextColorIntensified=0x202020");
        WindowSettings.Read(bench.Preflight);
        Assert.That(bench.Preflight.Warnings, Has.One.Contain("hard to see"));
    }

    [Test]
    public void AFileThatIsCutShortOrOfAnotherKindIsRefused(
        [Values("FlashPicture", "WindowFont")] string name, [Values(0, 9, 150)] int bytes)
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["cut"], RedOverBlue(SKEncodedImageFormat.Png)[..bytes]);
        var bench = new DeviceBench($"{name}={folder["cut"]}");
        Assert.That(bench.Painter(), Is.Null);
        Assert.That(bench.Preflight.Errors, Has.One.Items.And.All.StartWith(name));
    }

    [Test]
    public void ALabsPictureIsTheFlashAndStandsAsItsCameraMeant([Values] bool upsideDown)
    {
        using var folder = new TemporaryFolder();
        byte[] jpeg = RedOverBlue(SKEncodedImageFormat.Jpeg);

        // An APP1 segment with one EXIF entry: orientation (0x0112) is 3, turned by 180 degrees.
        byte[] turn = Convert.FromHexString("FFE10022457869660000" + "4D4D002A00000008" + "0001011200030000000100030000" + "00000000");
        File.WriteAllBytes(folder["visage é.jpg"], upsideDown ? [.. jpeg[..2], .. turn, .. jpeg[2..]] : jpeg);
        using var painter = new DeviceBench($"FlashPicture={folder["visage é.jpg"]}").Painter()!;
        using var painted = painter.Paint(DeviceBench.Keyboard, Size);
        var key = painted.Layout.Key(8);
        var top = painted.Lit.GetPixel(key.MidX, key.Top + 3);
        Assert.That(upsideDown ? top.Blue - top.Red : top.Red - top.Blue, Is.GreaterThan(200));
        Assert.That(painted.AtRest.GetPixel(key.MidX, key.Top + 3), Is.EqualTo(new SKColor(0x18, 0x1C, 0x24)));
    }

    [Test]
    public void AnIconIsShownAndAMissingOneLeavesItsLabelAndOneWarning()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["drink.png"], RedOverBlue(SKEncodedImageFormat.Png));
        var bench = new DeviceBench();
        using var painter = bench.Painter()!;
        SKColor[] Pixels(string icon)
        {
            using var painted = painter.Paint(new(4, 3, [new("DRINK", KeyKind.Character, icon)]), Size);
            return painted.Lit.Pixels;
        }

        Assert.That(Pixels(folder["drink.png"]).Count(pixel => pixel == SKColors.Red), Is.GreaterThan(500));
        Assert.That(Pixels(folder["absent.png"]).SequenceEqual(Pixels("")));
        Assert.That(bench.Warnings, Has.One.Items.And.All.Contain("absent.png"));
    }

    [TestCase("I")]
    [TestCase("ANTIDISESTABLISHMENTARIANISM")]
    [TestCase("Please turn me over on to my left side, and then raise the head of the bed a little")]
    [TestCase("أريد أن أشرب الماء من فضلك")]
    public void ALabelIsDrawnWholeInsideItsKey(string label)
    {
        using var painter = new DeviceBench().Painter()!;
        using var painted = painter.Paint(new(4, 3, [new(label, KeyKind.Phrase)]), Size);
        var key = painted.Layout.Key(0);
        bool HasInk(int y, int inset) =>
            Enumerable.Range(key.Left + inset, key.Width - (2 * inset)).Any(x => painted.AtRest.GetPixel(x, y).Red > 128);
        var rows = Enumerable.Range(key.Top, key.Height).ToList();
        Assert.That(rows.Count(y => HasInk(y, 0)), Is.GreaterThan(5));
        Assert.That(rows.Where(y => HasInk(y, 0) != HasInk(y, 3)), Is.Empty);
        Assert.That(HasInk(key.Top, 0) || HasInk(key.Bottom - 1, 0), Is.False);
    }

    [Test]
    public void ALongTextShowsItsEnd()
    {
        using var painter = new DeviceBench().Painter()!;
        byte[] Pixels(string text)
        {
            using var painted = painter.Paint(DeviceBench.Keyboard with { Text = text }, Size);
            return painted.AtRest.Bytes;
        }

        Assert.That(Pixels($"{new string('X', 1_000_000)}\nONE\r\nTWO").SequenceEqual(Pixels("ONE\nTWO")));
        Assert.That(Pixels("ONE\nTWO ").SequenceEqual(Pixels("ONE\nTWO")), Is.False, "the caret shows a space");
    }

    [Test]
    public void AnyTextCanBePaintedAtAnySize()
    {
        using var painter = new DeviceBench().Painter()!;
        var texts = Gen.OneOf(Gen.Char['\0', '\u0700'], Gen.OneOfConst('\uD83D', '\uDE00', '\u202E', '\u2028', ' ')).Array[0, 20];
        Gen.Select(texts.Select(text => new string(text)), Gen.Int[1, 200], Gen.Int[1, 200]).Sample(
            (text, width, height) =>
            {
                KeyFace[] keys = [default, new(text, KeyKind.Word), new(text, KeyKind.Command)];
                var scene = new Scene(2, 2, keys) { Text = text, Goal = text, Prompt = text };
                using var painted = painter.Paint(scene, new(width, height));
                Assert.That((painted.Lit.Width, painted.AtRest.Height), Is.EqualTo((width, height)));
            },
            seed: "0000000000a1",
            iter: 40,
            threads: 1);
    }

    [TestCase(0, 2000, 100, 1920, 2000, 100)]
    [TestCase(2, 10, 20, 1920, 1930, 20)]
    [TestCase(0, 9000, 0, 0, 1120, 0)]
    [TestCase(1, 1500, -50, 0, 1120, 0)]
    public void TheWindowLiesWhollyOnItsMonitor(int number, int left, int top, int monitorLeft, int windowLeft, int windowTop)
    {
        SKRectI[] monitors = [SKRectI.Create(0, 0, 1920, 1080), SKRectI.Create(1920, 0, 1280, 1024)];
        var (monitor, window) = Monitors.Fit(new(number, SKRectI.Create(left, top, 800, 600), false), monitors);
        Assert.That((monitor.Left, window), Is.EqualTo((monitorLeft, SKRectI.Create(windowLeft, windowTop, 800, 600))));
        Assert.That(
            () => Monitors.Fit(new(3, window, true), monitors),
            Throws.TypeOf<BadInputException>().With.Message.Contain("2 (1280 x 1024 at 1920, 0)"));
    }

    private static byte[] RedOverBlue(SKEncodedImageFormat format)
    {
        using var bitmap = new SKBitmap(90, 120);
        bitmap.Erase(SKColors.Blue);
        bitmap.Erase(SKColors.Red, SKRectI.Create(90, 60));
        using var data = bitmap.Encode(format, 95);
        return data.ToArray();
    }
}
