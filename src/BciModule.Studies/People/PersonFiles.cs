using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Rig.Recordings;

namespace BciModule.Studies.People;

/// <summary>A folder's recordings, in the order in which they are played. <see cref="Roster"/> says whose they are.</summary>
public sealed partial record PersonFiles(string Name, IReadOnlyList<string> Files)
{
    // As deep as bigP3BCI lies below the folder in which wget ran, and an end to a link that leads in a circle.
    private const int DeepestFolder = 9;

    /// <summary>
    /// The recordings in each folder, and those under each of its folders. Files named one by one are grouped by their folder.
    /// A folder that is named and has none stands in for them, so that it is named among those left out.
    /// </summary>
    /// <exception cref="BadInputException">A path does not exist.</exception>
    public static IReadOnlyList<PersonFiles> FindAll(IEnumerable<string> paths) =>
    [
        .. paths.SelectMany(path => InputFile.Guard(path, () => FilesIn(path)))
            .DistinctBy(found => Path.GetFullPath(found.File))
            .GroupBy(found => Path.TrimEndingDirectorySeparator(Path.GetFullPath(found.Folder)), found => found.File)
            .Select(person => new PersonFiles(Path.GetFileName(person.Key), [.. person])),
    ];

    /// <summary>Finds the characters in each file, as one person's.</summary>
    /// <exception cref="BadInputException">There is no whole character in any, or they are of several people.</exception>
    public ScannedPerson Scan(ReplayOptions options) => ScannedPerson.Join(Roster.Gather([this], _ => options));

    private static List<(string Folder, string File)> FilesIn(string path)
    {
        if (!Directory.Exists(path))
        {
            return File.Exists(path)
                ? [(Path.GetDirectoryName(Path.GetFullPath(path))!, path)]
                : throw new BadInputException("no such file or folder; check the path");
        }

        List<(string, string)> found = [.. InOrder(Recordings(path, depth: 0)).Select(file => (path, file))];
        found.AddRange(InOrder(Directory.EnumerateDirectories(path))
            .SelectMany(folder => InOrder(Recordings(folder, DeepestFolder)).Select(file => (folder, file))));
        return found.Count > 0 ? found : [(path, path)];
    }

    // A folder that may not be read stands in for its files too.
    private static string[] Recordings(string folder, int depth)
    {
        try
        {
            var inner = depth > 0 ? InOrder(Directory.GetDirectories(folder)) : [];
            return
            [
                .. Directory.GetFiles(folder).Where(RecordingFile.HasItsName),
                .. inner.SelectMany(each => Recordings(each, depth - 1)),
            ];
        }
        catch (Exception fault) when (fault is UnauthorizedAccessException or IOException)
        {
            return [folder];
        }
    }

    // Run 10 comes after run 9. Names with a leading dot are the system's, such as the ._ files that macOS leaves on a shared disk.
    private static IEnumerable<string> InOrder(IEnumerable<string> paths) => paths
        .Where(path => !Path.GetFileName(path).StartsWith('.'))
        .OrderBy(path => Digits().Replace(path, digits => digits.Value.PadLeft(12, '0')), StringComparer.OrdinalIgnoreCase)
        .ThenBy(path => path, StringComparer.Ordinal);

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
