using System.Text;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveSpeller.Saving;

/// <summary>A text file that is whole after a kill or a power cut: it holds the old text or the new one.</summary>
internal static class SafeText
{
    public static bool IsDiskFault(Exception fault) => fault is IOException or UnauthorizedAccessException;

    /// <summary>The file's lines; none if it does not exist. One that cannot be read is set aside, so that it is not written over.</summary>
    public static string[] Read(string path, Action<string> warn)
    {
        try
        {
            return File.Exists(path) ? TextFile.ReadLines(path) : [];
        }
        catch (BadInputException fault)
        {
            warn($"{fault.Message.TrimEnd('.')}. It is now {SetAside(path)}, and a new file takes its place.");
            return [];
        }
    }

    /// <summary>Gives a file a name that nothing will write to, and returns that.</summary>
    public static string SetAside(string path)
    {
        string aside = Enumerable.Range(1, int.MaxValue - 1).Select(n => $"{path}.set-aside-{n}").First(name => !Path.Exists(name));
        File.Move(path, aside);
        return aside;
    }

    public static void Write(string path, string text)
    {
        string partial = $"{path}.partial";
        using (var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None))
        {
            stream.Write(Bytes(text));
            stream.Flush(flushToDisk: true);
        }

        File.Move(partial, path, overwrite: true);
    }

    /// <summary>Adds all of the text, or none.</summary>
    public static void Append(string path, string text)
    {
        using var stream = new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        long length = stream.Seek(0, SeekOrigin.End);
        try
        {
            stream.Write(Bytes(text));
            stream.Flush(flushToDisk: true);
        }
        catch (IOException)
        {
            stream.SetLength(length);
            throw;
        }
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text.Replace("\n", Environment.NewLine, StringComparison.Ordinal));
}
