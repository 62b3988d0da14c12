using System.Text;
using BciModule.Bci2000.Parameters;

namespace BciModule.Bci2000.Files;

/// <summary>Reads text as people save it: UTF-8, UTF-16 or Latin-1, with or without a byte-order mark, with any line ending.</summary>
public static class TextFile
{
    /// <summary>The lines of a file.</summary>
    /// <exception cref="BadInputException">
    /// It cannot be read, or passes <see cref="Limits.Bytes"/> or <see cref="Limits.Lines"/>.
    /// </exception>
    public static string[] ReadLines(string path) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] bytes = new byte[Limits.Require("its size in bytes", stream.Length, 0, Limits.Bytes)];
        stream.ReadExactly(bytes);
        return Lines(bytes);
    });

    internal static string[] Lines(ReadOnlySpan<byte> bytes) =>
        NarrowLines(WideEncoding(bytes) is { } wide ? Encoding.UTF8.GetBytes(wide.GetString(bytes)) : bytes);

    /// <summary>Decodes line by line, since files pasted together may mix UTF-8 and Latin-1.</summary>
    internal static string[] NarrowLines(ReadOnlySpan<byte> bytes)
    {
        Limits.Require("the number of lines", Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r')), 0, Limits.Lines);
        var lines = new List<string>();
        while (true)
        {
            int end = bytes.IndexOfAny((byte)'\r', (byte)'\n');
            var line = end < 0 ? bytes : bytes[..end];
            line = line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;
            lines.Add(EncodedText.FromBytes(line).Trim('\uFEFF', '\u001A'));
            if (end < 0)
            {
                return [.. lines];
            }

            bytes = bytes[(end + (bytes[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }
    }

    // Without a mark, UTF-16 shows in the zero bytes of its spaces and Latin letters, which fall on one side of each pair.
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes)
    {
        int seen = Math.Min(bytes.Length, 4096), balance = 0;
        for (int i = 0; i < seen; i++)
        {
            balance += bytes[i] != 0 ? 0 : i % 2 == 1 ? 1 : -1;
        }

        return bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when Math.Abs(balance) <= Math.Max(1, seen / 40) => null,
            _ => balance > 0 ? Encoding.Unicode : Encoding.BigEndianUnicode,
        };
    }
}
