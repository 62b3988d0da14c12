using System.Text;

namespace AdaptiveSpeller.Saving;

/// <summary>
/// Room that is taken while the disk has some, and written in place when it has none. The file is all zeros, or a mark, a text in
/// UTF-8, and zeros.
/// </summary>
internal sealed class SpareFile(string path)
{
    private const int Size = 128 * 1024;
    private const byte Mark = (byte)'>';

    /// <summary>Whether it holds a text, which is then newer than the usual file's.</summary>
    public bool IsInUse { get; private set; }

    /// <summary>Returns the text that it holds; if there is none, makes sure of the room.</summary>
    public string? Open()
    {
        byte[] bytes = new FileInfo(path) is { Exists: true, Length: Size } ? File.ReadAllBytes(path) : [];
        if (bytes is [Mark, ..])
        {
            IsInUse = true;
            return Encoding.UTF8.GetString(bytes.AsSpan(1)).Split('\0', 2)[0];
        }

        if (bytes.Length == 0)
        {
            Write(null);
        }

        return null;
    }

    /// <summary>Writes a text, or with null, zeros.</summary>
    /// <exception cref="IOException">It does not fit, or the disk refuses even this.</exception>
    public void Write(string? text)
    {
        byte[] bytes = new byte[Size];
        bytes[0] = text is null ? default : Mark;
        if (!Encoding.UTF8.TryGetBytes(text, bytes.AsSpan(1), out _))
        {
            throw new IOException($"{path} is too small for the text");
        }

        using var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read);
        stream.Write(bytes);
        stream.SetLength(Size);
        stream.Flush(flushToDisk: true);
        IsInUse = text is not null;
    }
}
