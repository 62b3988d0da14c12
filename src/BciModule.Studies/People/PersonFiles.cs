using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Recordings;

namespace BciModule.Studies.People;

/// <summary>One person's recordings, in the order in which they are played.</summary>
public sealed partial record PersonFiles(string Name, IReadOnlyList<string> Files)
{
    /// <summary>
    /// A folder of recordings is a person, and so is each folder in it. Files named one by one are grouped by their folder.
    /// </summary>
    /// <exception cref="BadInputException">A path does not exist, or a folder holds no recording.</exception>
    public static IReadOnlyList<PersonFiles> FindAll(IEnumerable<string> paths) =>
    [
        .. paths.SelectMany(path => InputFile.Guard(path, () => FilesIn(path)))
            .DistinctBy(found => Path.GetFullPath(found.File))
            .GroupBy(found => Path.TrimEndingDirectorySeparator(Path.GetFullPath(found.Folder)), found => found.File)
            .Select(person => new PersonFiles(Path.GetFileName(person.Key), [.. person])),
    ];

    /// <summary>Finds the characters in each file.</summary>
    /// <exception cref="BadInputException">A file is unreadable, or there is no whole character in any.</exception>
    public ScannedPerson Scan(ReplayOptions options)
    {
        Parameter[] overrides = [.. options.Loaded, .. options.Given];
        Recording[] recordings = [.. Files.Select(file => Recording.Scan(file, overrides, options.Cancellation))];
        return recordings.Any(recording => recording.Characters.Count > 0)
            ? new(Name, recordings, options)
            : throw new BadInputException($"{recordings[0].Notes[^1].TrimEnd('.')}; name a recording with at least one whole character.");
    }

    private static List<(string Folder, string File)> FilesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path)
                ? [(Path.GetDirectoryName(Path.GetFullPath(path))!, path)]
                : throw new BadInputException("no such file or folder; check the path");
        }

        List<(string, string)> found = [.. Recordings(path, depth: 0).Select(file => (path, file))];
        found.AddRange(InOrder(Directory.EnumerateDirectories(path))
            .SelectMany(folder => Recordings(folder, depth: 2).Select(file => (folder, file))));
        return found.Count > 0
            ? found
            : throw new BadInputException("this folder holds no .dat file; name a person's folder, or a folder of those");
    }

    private static IEnumerable<string> Recordings(string folder, int depth) => InOrder(Directory.EnumerateFiles(
        folder,
        "*.dat",
        new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive, RecurseSubdirectories = true, MaxRecursionDepth = depth }));

    // Run 10 comes after run 9. Names with a leading dot are the system's, such as the ._ files that macOS leaves on a shared disk.
    private static IEnumerable<string> InOrder(IEnumerable<string> paths) => paths
        .Where(path => !Path.GetFileName(path).StartsWith('.'))
        .OrderBy(path => Digits().Replace(path, digits => digits.Value.PadLeft(12, '0')), StringComparer.OrdinalIgnoreCase)
        .ThenBy(path => path, StringComparer.Ordinal);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
