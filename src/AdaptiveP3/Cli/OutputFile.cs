using System.Text;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Cli;

/// <summary>Writes the user's files whole or not at all, and makes every fault name the file.</summary>
internal static class OutputFile
{
    /// <summary>Refuses, before long work begins, a path that cannot or must not be written. Null passes.</summary>
    public static void Require(string? path)
    {
        if (path is not null)
        {
            Stage(path, [], (_, _) => { });
        }
    }

    /// <summary>Writes text as UTF-8, replacing the file that the path leads to.</summary>
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] bytes) => Stage(path, bytes, (staged, real) => File.Move(staged, real, overwrite: true));

    /// <summary>Writes a file that does not exist yet.</summary>
    public static void Create(string path, string text) =>
        Stage(path, Encoding.UTF8.GetBytes(text), (staged, real) => File.Move(staged, real, overwrite: false));

    private static void Stage(string path, byte[] bytes, Action<string, string> commit)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path) || RealPath.IsDevice(path))
        {
            throw new BadInputException($"{BadInputException.Quote(path)} is no file name; name the file to write.");
        }

        string real = RealPath.Of(path);
        if (Array.Exists([path, real], name => name.EndsWith(".dat", StringComparison.OrdinalIgnoreCase)))
        {
            throw new BadInputException($"{path}: a result is never written to a .dat file; give another name.");
        }

        string folder = Path.GetDirectoryName(real)!;
        string staged = Path.Combine(folder, $".{Path.GetRandomFileName()}");
        try
        {
            Directory.CreateDirectory(folder);
            File.WriteAllBytes(staged, bytes);
            commit(staged, real);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException(
                $"{path}: cannot be written ({fault.Message.Replace(staged, path).TrimEnd('.')}). Choose another folder or free space.",
                fault);
        }
        finally
        {
            if (File.Exists(staged))
            {
                File.Delete(staged);
            }
        }
    }
}
