using System.IO.MemoryMappedFiles;
using System.Text;

namespace BciModule.Bci2000.Files;

/// <summary>Where the source records, which it does not send to the other modules. Each method takes a look-up of parameters.</summary>
public static class RecordingPath
{
    private const int SharedBytes = 4096;

    // A recording that has begun is no older than this, even where a network drive has a clock of its own.
    private static readonly TimeSpan Fresh = TimeSpan.FromMinutes(5);

    /// <summary>The file that the parameters announce, without a look at the disk; null where there is no <c>DataDirectory</c>.</summary>
    public static string? Announced(Func<string, string> parameter) =>
        PortablePath.FromInstallation(parameter("DataDirectory")) is { } folder
            ? new DataFilePattern(parameter).Announced(folder, DateTime.Now)
            : null;

    /// <summary>
    /// The file of the run that has just started: the one that a source on this computer names in shared memory, else the newest
    /// that fits <c>DataFile</c>, else the <see cref="Announced"/> one.
    /// </summary>
    /// <exception cref="IOException">A folder could not be read.</exception>
    public static string? Current(Func<string, string> parameter)
    {
        if (Shared(parameter("DataFileShm")) is { } named && Path.IsPathFullyQualified(named) && File.Exists(named))
        {
            return named;
        }

        if (PortablePath.FromInstallation(parameter("DataDirectory")) is not { } folder)
        {
            return null;
        }

        var pattern = new DataFilePattern(parameter);
        string announced = pattern.Announced(folder, DateTime.Now);
        return pattern.Matches(folder).MaxBy(file => (file.LastWriteTimeUtc, file.Name)) is { } newest
            && (File.Exists(announced) || DateTime.UtcNow - newest.LastWriteTimeUtc < Fresh)
            ? newest.FullName
            : announced;
    }

    /// <summary>The path, but for its extension, of a file that all the session's runs share.</summary>
    internal static string? Session(Func<string, string> parameter) =>
        PortablePath.FromInstallation(parameter("DataDirectory")) is { } folder
            ? new DataFilePattern(parameter).Session(folder, DateTime.Now)
            : null;

    // BCI2000 names the memory with a slash, then letters and digits.
    private static string? Shared(string memory)
    {
        if (memory is not ['/', _, ..] || !memory[1..].All(char.IsAsciiLetterOrDigit))
        {
            return null;
        }

        try
        {
            using var mapping =
                OperatingSystem.IsWindows() ? MemoryMappedFile.OpenExisting(memory[1..], MemoryMappedFileRights.Read) : null;
            using var stream = (Stream?)mapping?.CreateViewStream(0, SharedBytes, MemoryMappedFileAccess.Read)
                ?? new FileStream($"/dev/shm{memory}", FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            byte[] bytes = new byte[SharedBytes];
            stream.ReadAtLeast(bytes, SharedBytes, throwOnEndOfStream: false);
            return Encoding.UTF8.GetString(bytes).Split('\0', 2)[0];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The source is on another computer, or another user's.
            return null;
        }
    }
}
