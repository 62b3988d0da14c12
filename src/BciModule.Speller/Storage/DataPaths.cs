using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace BciModule.Speller.Storage;

/// <summary>Where the module's files go. Names that people type stay text: none can lead out of <c>DataDirectory</c>.</summary>
public static class DataPaths
{
    /// <summary>The run's data file as the parameters announce it, without its extension; null without a <c>DataDirectory</c>.</summary>
    public static string? RunStem(Func<string, string> parameter) => Path.ChangeExtension(RecordingPath.Announced(parameter), null);

    /// <summary>As in BCI2000, a relative <c>DataDirectory</c> starts at the executable's folder.</summary>
    public static string? Directory(string dataDirectory) => PortablePath.FromInstallation(dataDirectory);

    /// <summary>A file that a parameter names: from the working directory, unless it exists only from the executable's folder.</summary>
    public static string Resolve(string path)
    {
        if (path.Contains('\0'))
        {
            throw new BadInputException("a path cannot hold a NUL character");
        }

        // Parameter files travel between systems, and BCI2000 takes either slash.
        string here = Path.GetFullPath(path.Replace('\\', '/'));
        return !Path.Exists(here) && PortablePath.FromInstallation(path) is { } installed && Path.Exists(installed) ? installed : here;
    }

    /// <summary>Any text as a name that every system allows. Different texts give different names.</summary>
    public static string FileName(string text) => PortablePath.FileName(text);

    internal static string Digest(string text) => PortablePath.Digest(text);
}
