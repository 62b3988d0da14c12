using System.Text;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveSpeller.Saving;

/// <summary>
/// A text file that a carer may edit too. What another program has put there, and what could not be read, is set aside and never
/// written over.
/// </summary>
internal sealed class SafeText(string path)
{
    // What the file held when it was last read or written. A file's time would not do, since backup and sync programs change it.
    private (string? Text, byte[] Bytes) held = (null, []);

    public string Location => path;

    /// <summary>Adds all of the text to a file, or none.</summary>
    public static void Append(string path, string text)
    {
        using var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        long length = stream.Seek(0, SeekOrigin.End);
        try
        {
            stream.Write(Encode(text));
            stream.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            stream.SetLength(length);
            throw;
        }
    }

    /// <summary>The whole sentences among a file's last bytes; empty if it does not exist.</summary>
    public static string ReadEnd(string path, int bytes)
    {
        if (!File.Exists(path))
        {
            return "";
        }

        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        bool isWhole = stream.Seek(Math.Max(0, stream.Length - bytes), SeekOrigin.Begin) == 0;
        using var reader = new StreamReader(stream);
        string end = reader.ReadToEnd().ReplaceLineEndings("\n");
        return isWhole ? end : end[(end.IndexOfAny(['\n', '.']) + 1)..];
    }

    /// <summary>The file's text; empty if it does not exist or cannot be read.</summary>
    /// <param name="fit">The keyboard's letters, which tell the code page in which a carer's editor has saved it.</param>
    /// <param name="warn">Told where a file that cannot be read has gone.</param>
    public string Read(Func<char, int> fit, Action<string> warn)
    {
        held = (null, []);
        try
        {
            held = File.Exists(path) ? (string.Join('\n', TextFile.ReadProse(path, fit).Lines), SafeFile.Read(path)) : held;
        }
        catch (BadInputException fault)
        {
            warn($"{fault.Message.TrimEnd('.')}. It is now {SetAside()}, and a new file takes its place.");
        }

        return held.Text ?? "";
    }

    public void Write(string text, Action<string> warn)
    {
        if (text == (held.Text ?? ""))
        {
            return;
        }

        if (HoldsNews())
        {
            warn($"{path} holds something that was not read at Set Config, and is now {SetAside()}. "
                + "Edit it only between a Suspend and a Set Config.");
        }

        byte[] bytes = Encode(text);
        SafeFile.Write(path, bytes);
        held = (text, bytes);
    }

    private static byte[] Encode(string text) => Encoding.UTF8.GetBytes(text.Replace("\n", Environment.NewLine, StringComparison.Ordinal));

    private bool HoldsNews() =>
        new FileInfo(RealPath.Of(path)) is { Exists: true, Length: > 0 } && !SafeFile.Read(path).AsSpan().SequenceEqual(held.Bytes);

    /// <summary>Gives the file a name that nothing will write to, and returns that.</summary>
    private string SetAside()
    {
        string aside = Enumerable.Range(1, int.MaxValue - 1).Select(n => $"{path}.set-aside-{n}").First(name => !Path.Exists(name));
        File.Move(RealPath.Of(path), aside);
        return aside;
    }
}
