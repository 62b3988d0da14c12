using System.Text;
using BciModule.Bci2000.Parameters;

namespace BciModule.Bci2000.Files;

/// <summary>Reads text as people save it: UTF-8, UTF-16 or Latin-1, with or without a byte-order mark, with any line ending.</summary>
public static class TextFile
{
    /// <summary>The lines of a file.</summary>
    /// <exception cref="BadInputException">It cannot be read, or is longer than <see cref="Limits.Bytes"/>.</exception>
    public static string[] ReadLines(string path) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] bytes = new byte[Limits.Require("its size in bytes", stream.Length, 0, Limits.Bytes)];
        stream.ReadExactly(bytes);
        return Lines(bytes);
    });

    internal static string[] Lines(ReadOnlySpan<byte> bytes)
    {
        // Narrow text is decoded line by line, since files pasted together may mix UTF-8 and Latin-1.
        var wide = WideEncoding(bytes);
        string text = (wide ?? Encoding.Latin1).GetString(bytes);
        return [.. text.Split(["\r\n", "\r", "\n"], StringSplitOptions.None)
            .Select(line => wide is not null ? line : Narrow(Encoding.Latin1.GetBytes(line)))
            .Select(line => line.Trim('\uFEFF', '\u001A'))];

        static string Narrow(ReadOnlySpan<byte> line) =>
            EncodedText.FromBytes(line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line);
    }

    // Without a mark, UTF-16 shows in the zero bytes of its spaces and Latin letters.
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes)
    {
        int[] zeros = new int[2];
        int seen = Math.Min(bytes.Length, 4096);
        for (int i = 0; i < seen; i++)
        {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }

        return bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when zeros.Max() * 40 <= seen => null,
            _ => zeros[1] > zeros[0] ? Encoding.Unicode : Encoding.BigEndianUnicode,
        };
    }
}
