namespace BciModule.Bci2000.Files;

/// <summary>Opens the user's files, and makes every fault in reading one name the file.</summary>
public static class InputFile
{
    /// <summary>Opens a file for reading, even while another program is writing it.</summary>
    /// <exception cref="BadInputException">There is no such file, or it is a folder or a pipe.</exception>
    public static FileStream Open(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException(Directory.Exists(path) ? "this is a folder; name a file in it" : "no such file; check the path");
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16);
        if (!stream.CanSeek)
        {
            stream.Dispose();
            throw new BadInputException("this is a pipe or a device; save its content to a file first");
        }

        return stream;
    }

    /// <summary>Runs <paramref name="read"/>, and puts the path before the message of whatever is wrong with the file.</summary>
    /// <exception cref="BadInputException">The file is unreadable or malformed.</exception>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is BadInputException or IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"{path}: {fault.Message.TrimEnd('.')}.", fault);
        }
    }
}
