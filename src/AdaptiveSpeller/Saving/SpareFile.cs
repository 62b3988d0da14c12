using System.Text;
using BciModule.Bci2000.Files;

namespace AdaptiveSpeller.Saving;

/// <summary>
/// Room that is taken while the disk has some, and written in place when it has none. The file is all zeros, or a mark, a text in
/// UTF-8, and zeros. On a disk that was nearly full already it is shorter, and serves as far as it goes.
/// </summary>
internal sealed class SpareFile(string path)
{
    private const int Size = 128 * 1024;
    private const int Page = 4096;
    private const byte Mark = (byte)'>';

    public string Location => path;

    /// <summary>Whether it holds a text, which is then newer than the usual file's.</summary>
    public bool IsInUse { get; private set; }

    /// <summary>The text that it holds, if any.</summary>
    public string? Read()
    {
        byte[] bytes = new FileInfo(path) is { Exists: true, Length: > 0 and <= Size } ? SafeFile.Read(path) : [];
        IsInUse = bytes is [Mark, ..];
        return IsInUse ? Encoding.UTF8.GetString(bytes.AsSpan(1)).Split('\0', 2)[0] : null;
    }

    /// <summary>Takes the room, a page at a time, so that it keeps what there was.</summary>
    /// <exception cref="IOException">The disk has less than all of it.</exception>
    public void Reserve()
    {
        using var stream = Open();
        byte[] zeros = new byte[Page];
        for (stream.Seek(0, SeekOrigin.End); stream.Position < Size;)
        {
            stream.Write(zeros, 0, (int)Math.Min(Page, Size - stream.Position));
        }
    }

    /// <summary>Writes a text, or with null, zeros.</summary>
    /// <exception cref="IOException">It does not fit, or the disk refuses even this.</exception>
    public void Write(string? text)
    {
        using var stream = Open();
        byte[] bytes = new byte[Math.Min(stream.Length, Size)];
        if (text is not null && !Encoding.UTF8.TryGetBytes($"{(char)Mark}{text}", bytes, out _))
        {
            throw new IOException($"{path} is too small for the text");
        }

        stream.Write(bytes);
        stream.Flush(flushToDisk: true);
        IsInUse = text is not null;
    }

    private FileStream Open() => new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
}
