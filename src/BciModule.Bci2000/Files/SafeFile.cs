using System.Diagnostics;

namespace BciModule.Bci2000.Files;

/// <summary>
/// Writes a file whole or not at all: beside the place that its path leads to, flushed, and then renamed. A kill, a power cut or a full
/// disk leaves the old file as it was.
/// </summary>
internal static class SafeFile
{
    // On Windows a file cannot be replaced while a virus scanner or the indexer holds it.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    public static bool IsDiskFault(Exception fault) => fault is IOException or UnauthorizedAccessException;

    public static void Write(string path, ReadOnlySpan<byte> bytes) => Stage(path, bytes, Replace);

    /// <summary>Writes a file that must not exist yet.</summary>
    public static void Create(string path, ReadOnlySpan<byte> bytes) => Stage(path, bytes, File.Move);

    /// <summary>Fails as writing there would, and changes no file.</summary>
    public static void Probe(string path) => Stage(path, [], (_, _) => { });

    /// <summary>Reads a file even while another program, such as Word, has it open for writing.</summary>
    public static byte[] Read(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static void Stage(string path, ReadOnlySpan<byte> bytes, Action<string, string> commit)
    {
        string real = RealPath.Of(path), partial = $"{real}.partial";
        Directory.CreateDirectory(Path.GetDirectoryName(real)!);
        var stream = new FileStream(partial, FileMode.Create, FileAccess.Write, FileShare.None, bufferSize: 0);
        try
        {
            using (stream)
            {
                stream.Write(bytes);
                stream.Flush(flushToDisk: true);
            }

            commit(partial, real);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    private static void Replace(string partial, string real)
    {
        for (long start = Stopwatch.GetTimestamp(); ; Thread.Sleep(Patience / 20))
        {
            try
            {
                File.Move(partial, real, overwrite: true);
                return;
            }
            catch (Exception fault) when (IsDiskFault(fault) && Stopwatch.GetElapsedTime(start) < Patience)
            {
            }
        }
    }
}
