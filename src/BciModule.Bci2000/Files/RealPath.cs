namespace BciModule.Bci2000.Files;

/// <summary>Where a path leads. A file that is replaced by renaming must be named so, or a link or a device would be replaced.</summary>
public static class RealPath
{
    // As many as Linux follows.
    private const int MostLinks = 40;

    /// <summary>The full path with every link followed. The file need not exist.</summary>
    public static string Of(string path) => Follow(Path.GetFullPath(path), MostLinks);

    /// <summary>Whether it leads to a device or a standard stream, such as <c>/dev/null</c>, <c>/dev/stdout</c> or <c>NUL</c>.</summary>
    public static bool IsDevice(string path) => Array.Exists([Path.GetFullPath(path), Of(path)], full =>
        full.StartsWith(@"\\.\", StringComparison.Ordinal) || Path.GetDirectoryName(full) is "/dev" or "/dev/fd" or "/dev/pts");

    private static string Follow(string full, int links)
    {
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Follow(parent, links), here = Path.Combine(folder, Path.GetFileName(full));
        return links > 0 && Path.Exists(here) && new FileInfo(here).LinkTarget is { } target
            ? Follow(Path.TrimEndingDirectorySeparator(Path.GetFullPath(target, folder)), links - 1)
            : here;
    }
}
