using BciModule.Bci2000.Files;
using BciModule.Rig.Recordings.Edf;

namespace BciModule.Rig.Recordings;

/// <summary>Opens a recording of either format: BCI2000's <c>.dat</c>, or the EDF+ of bigP3BCI.</summary>
internal static class RecordingFile
{
    public static bool HasItsName(string path) => Path.GetExtension(path).ToUpperInvariant() is ".DAT" or ".EDF";

    /// <exception cref="Bci2000.BadInputException">It is unreadable or malformed. The message does not name it.</exception>
    public static DatReader Open(string path)
    {
        var file = InputFile.Open(path);
        try
        {
            Span<byte> start = stackalloc byte[8];
            file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
            file.Position = 0;
            return (EdfHeader.Begins(start) || path.EndsWith(".edf", StringComparison.OrdinalIgnoreCase))
                && new EdfSamples(file, path) is var samples
                ? new DatReader(samples.Header, samples)
                : new DatReader(file);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
