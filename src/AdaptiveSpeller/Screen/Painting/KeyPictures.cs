using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using SkiaSharp;

namespace AdaptiveSpeller.Screen.Painting;

/// <summary>The flash's picture and the icons of a lab's matrix, each kept at the size at which it was last wanted.</summary>
internal sealed class KeyPictures(SKImage? flash, Action<string> warn) : IDisposable
{
    private const int MostComplaints = 3;

    // Keys of one keyboard differ by a pixel, which is no reason to read a file again.
    private const int Tolerance = 2;

    private readonly Dictionary<string, (SKImage Image, SKSizeI Room)> fitted = [];
    private readonly HashSet<string> unreadable = [];

    public SKImage? Flash(SKSizeI room) => flash is null ? null : Fitted("", room, () => PictureFile.Fit(flash, room));

    /// <summary>Null for a key with no icon, or with one that cannot be read: its label then serves alone.</summary>
    public SKImage? Icon(string path, SKSizeI room)
    {
        try
        {
            return string.IsNullOrWhiteSpace(path) || unreadable.Contains(path) ? null
                : Fitted(path, room, () => InputFile.Guard(path, Read));
        }
        catch (BadInputException fault)
        {
            if (unreadable.Add(path) && unreadable.Count <= MostComplaints)
            {
                warn($"An icon of TargetDefinitions cannot be shown, so its key has only a label. {fault.Message}");
            }

            return null;
        }

        SKImage Read()
        {
            using var whole = PictureFile.Read(path);
            return PictureFile.Fit(whole, room);
        }
    }

    public void Dispose()
    {
        flash?.Dispose();
        foreach (var (image, _) in fitted.Values)
        {
            image.Dispose();
        }
    }

    private SKImage Fitted(string name, SKSizeI room, Func<SKImage> make)
    {
        if (!fitted.TryGetValue(name, out var known)
            || Math.Abs(known.Room.Width - room.Width) > Tolerance || Math.Abs(known.Room.Height - room.Height) > Tolerance)
        {
            fitted[name] = (make(), room);
            known.Image?.Dispose();
        }

        return fitted[name].Image;
    }
}
