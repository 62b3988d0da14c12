using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Cli;

/// <summary>Writes a new folder whole or not at all: under another name beside it, which is changed when the work is done.</summary>
internal static class OutputFolder
{
    /// <exception cref="BadInputException">The path leads to a file or to a folder with anything in it, or cannot be written.</exception>
    public static T Write<T>(string path, Func<string, T> fill)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
        {
            throw new BadInputException($"{BadInputException.Quote(path)} is no folder name; name the folder to write.");
        }

        string real = RealPath.Of(Path.TrimEndingDirectorySeparator(path)), partial = $"{real}.partial-{Path.GetRandomFileName()}";
        try
        {
            if (Path.Exists(real) && (!Directory.Exists(real) || Directory.EnumerateFileSystemEntries(real).Any()))
            {
                throw new BadInputException($"{path}: that exists and is no empty folder, so it is left alone; name a new folder.");
            }

            Directory.CreateDirectory(partial);
            var result = fill(partial);

            // The empty folder may be someone's working directory, so it stays and its content moves in.
            Directory.CreateDirectory(real);
            Array.ForEach(
                Directory.GetFileSystemEntries(partial), entry => Directory.Move(entry, Path.Combine(real, Path.GetFileName(entry))));
            return result;
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            throw new BadInputException(
                $"{path}: cannot be written ({fault.Message.TrimEnd('.')}). Choose another folder or free space.", fault);
        }
        finally
        {
            if (Directory.Exists(partial))
            {
                Directory.Delete(partial, recursive: true);
            }
        }
    }
}
