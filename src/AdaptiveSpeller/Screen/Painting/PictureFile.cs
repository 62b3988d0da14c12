using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Speller.Storage;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>Reads a lab's picture: upright, as a camera meant it, and no larger than a key can be.</summary>
internal static class PictureFile
{
    private const int LargestFile = 64 << 20;
    private const int MostPixels = 50_000_000;
    private const int LongestSide = 768;

    /// <exception cref="BadInputException">It is missing, too large, or no whole picture.</exception>
    public static SKImage Read(string path)
    {
        using var stream = InputFile.Open(DataPaths.Resolve(path));
        Limits.Require("its size in bytes", stream.Length, 1, LargestFile);
        using var data = SKData.Create(stream);
        using var codec = SKCodec.Create(data) ?? throw new BadInputException("that is no picture of a kind that can be read");
        Limits.Require("its number of pixels", (long)codec.Info.Width * codec.Info.Height, 1, MostPixels);
        using var bitmap = new SKBitmap(new SKImageInfo(codec.Info.Width, codec.Info.Height));
        if (codec.GetPixels(bitmap.Info, bitmap.GetPixels()) != SKCodecResult.Success)
        {
            throw new BadInputException("that picture is damaged or cut short");
        }

        // An image made from the file's bytes is turned as its EXIF tag says; the bitmap, which shows that it is whole, is not.
        using var image = SKImage.FromEncodedData(data);
        return Fit(image, new(Math.Min(image.Width, LongestSide), Math.Min(image.Height, LongestSide)));
    }

    /// <summary>A copy in the same proportions that just fits into <paramref name="room"/>.</summary>
    public static SKImage Fit(SKImage image, SKSizeI room)
    {
        float scale = Math.Min((float)room.Width / image.Width, (float)room.Height / image.Height);
        var info = new SKImageInfo(Math.Max(1, (int)(image.Width * scale)), Math.Max(1, (int)(image.Height * scale)));
        using var surface = SKSurface.Create(info);
        surface.Canvas.DrawImage(image, info.Rect, new SKSamplingOptions(SKFilterMode.Linear, SKMipmapMode.Linear));
        return surface.Snapshot();
    }
}
