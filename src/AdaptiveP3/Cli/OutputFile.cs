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
            Guard(path, () => SafeFile.Probe(path));
        }
    }

    /// <summary>Writes text as UTF-8, replacing the file that the path leads to.</summary>
    public static void Write(string path, string text) => Write(path, Encoding.UTF8.GetBytes(text));

    public static void Write(string path, byte[] bytes) => Guard(path, () => SafeFile.Write(path, bytes));

    private static void Guard(string path, Action write)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || Path.EndsInDirectorySeparator(path) || RealPath.IsDevice(path))
        {
            throw new BadInputException($"{BadInputException.Quote(path)} is no file name; name the file to write.");
        }

        if (Array.Exists([path, RealPath.Of(path)], name => name.EndsWith(".dat", StringComparison.OrdinalIgnoreCase)))
        {
            throw new BadInputException($"{path}: a result is never written to a .dat file; give another name.");
        }

        try
        {
            write();
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            throw new BadInputException(
                $"{path}: cannot be written ({fault.Message.TrimEnd('.')}). Choose another folder or free space.", fault);
        }
    }
}
