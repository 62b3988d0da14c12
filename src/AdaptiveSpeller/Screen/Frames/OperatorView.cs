using AdaptiveSpeller.Screen.Painting;
using BciModule.Bci2000.Modules;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Frames;

/// <summary>By what factors the operator's view has shorter sides and fewer frames.</summary>
internal sealed record Decimation(int Spatial, int Temporal);

/// <summary>A small copy of the person's screen in the Operator. It is put together and sent off the window's thread.</summary>
internal sealed class OperatorView : IDisposable
{
    private const string Title = "Application Window";

    private readonly OperatorWindow window;
    private readonly Decimation decimation;
    private readonly Worker sender;
    private volatile Frame? latest;
    private SKSizeI opened;
    private ushort[] pixels = [];
    private bool isUnsent;
    private int frames;

    private OperatorView(OperatorWindow window, Decimation decimation, IOperator output) =>
        (this.window, this.decimation, sender) = (window, decimation, new("The operator's view", Send, output));

    /// <summary>Null, and the Operator's window hidden, without a <paramref name="decimation"/>.</summary>
    public static OperatorView? Open(Decimation? decimation, IOperator output)
    {
        var window = new OperatorWindow(output, "ApplicationWindow");
        window.Open(Title, isVisible: decimation is not null);
        return decimation is null ? null : new(window, decimation, output);
    }

    /// <summary>Makes the small copies of a scene, on the thread that painted it.</summary>
    public Miniature Shrink(PaintedScene scene)
    {
        var size = new SKSizeI(Math.Max(1, scene.AtRest.Width / decimation.Spatial), Math.Max(1, scene.AtRest.Height / decimation.Spatial));
        return new(size, Shrink(scene.AtRest, size), Shrink(scene.Lit, size));
    }

    /// <summary>Notes what the window now shows.</summary>
    public void Show(Miniature scene, ReadOnlySpan<SKRectI> litAreas)
    {
        if (latest is not { } last || !ReferenceEquals(last.Scene, scene) || !litAreas.SequenceEqual(last.LitAreas))
        {
            (latest, isUnsent) = (new(scene, [.. litAreas]), true);
        }
    }

    /// <summary>Counts a frame.</summary>
    public void Step()
    {
        frames = Math.Min(frames + 1, decimation.Temporal);
        if (isUnsent && frames == decimation.Temporal)
        {
            (isUnsent, frames) = (false, 0);
            sender.Wake();
        }
    }

    public void Dispose() => sender.Dispose();

    private static ushort[] Shrink(SKBitmap picture, SKSizeI size)
    {
        using var small = picture.Resize(size, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        return Array.ConvertAll(small.Pixels, pixel => OperatorWindow.Pixel(pixel.Red, pixel.Green, pixel.Blue));
    }

    private void Send()
    {
        var ((size, atRest, lit), areas) = latest!;
        if (size != opened)
        {
            (opened, pixels) = (size, new ushort[atRest.Length]);
            window.Open(Title, isVisible: true, (size.Width, size.Height));
        }

        atRest.CopyTo(pixels, 0);
        foreach (var area in areas)
        {
            int step = decimation.Spatial;
            var small = SKRectI.Intersect(
                new(area.Left / step, area.Top / step, area.Right / step, area.Bottom / step), SKRectI.Create(size));
            for (int at = (small.Top * size.Width) + small.Left; at < small.Bottom * size.Width && small.Width > 0; at += size.Width)
            {
                Array.Copy(lit, at, pixels, at, small.Width);
            }
        }

        window.Draw(size.Width, pixels);
    }

    /// <summary>A <see cref="PaintedScene"/> in the Operator's pixels.</summary>
    internal sealed record Miniature(SKSizeI Size, ushort[] AtRest, ushort[] Lit);

    private sealed record Frame(Miniature Scene, SKRectI[] LitAreas);
}
