using System.Buffers;
using System.Text;
using System.Text.Unicode;
using BciModule.Bci2000.Parameters;

namespace BciModule.Bci2000.Files;

/// <summary>Reads text as people save it: UTF-8, UTF-16 or Latin-1, with or without a byte-order mark, with any line ending.</summary>
public static class TextFile
{
    /// <summary>The lines of a file.</summary>
    /// <exception cref="BadInputException">
    /// It cannot be read, or passes <see cref="Limits.Bytes"/> or <see cref="Limits.Lines"/>.
    /// </exception>
    public static string[] ReadLines(string path) => InputFile.Guard(path, () => Lines(ReadBytes(path, Limits.Bytes, out _)));

    /// <summary>The lines of a file of ordinary writing, which may also be in the code page of any language.</summary>
    /// <param name="path">The file.</param>
    /// <param name="fit">
    /// What is expected in it, by which a code page is chosen: 2 for a character that the keyboard has, 1 for one that it can stand
    /// in for, and else 0.
    /// </param>
    /// <exception cref="BadInputException">As for <see cref="ReadLines"/>, or it is no plain text.</exception>
    public static ProseFile ReadProse(string path, Func<char, int> fit) => ReadProse(path, fit, Limits.Bytes);

    /// <summary>As <see cref="ReadProse(string, Func{char, int})"/>, but of a file's first bytes only.</summary>
    public static ProseFile ReadProse(string path, Func<char, int> fit, int mostBytes) => InputFile.Guard(path, () =>
    {
        byte[] bytes = ReadBytes(path, mostBytes, out bool isCutShort);
        return Prose(bytes, fit, isCutShort);
    });

    internal static string[] Lines(ReadOnlySpan<byte> bytes) => NarrowLines(Narrow(bytes, WideEncoding(bytes)));

    internal static ProseFile Prose(ReadOnlySpan<byte> bytes, Func<char, int> fit, bool isCutShort = false)
    {
        bytes = Narrow(bytes, WideEncoding(bytes) ?? WideEncoding(bytes, fit));

        // Half a letter at the cut would make its line look like a code page.
        bytes = isCutShort && bytes.LastIndexOfAny(" \r\n"u8) is var space && space > bytes.Length / 2 ? bytes[..space] : bytes;
        if (OtherKind(bytes) is { } kind)
        {
            throw new BadInputException($"this is {kind}, not plain text; save the words as a .txt file in UTF-8");
        }

        // Only the lines that are not UTF-8 bear on the choice.
        using var doubtful = new MemoryStream();
        foreach (var line in bytes.SplitAny("\r\n"u8))
        {
            if (doubtful.Length < CodePages.BytesTried && !IsUtf8(bytes[line]))
            {
                var rest = bytes[line][Math.Max(0, bytes[line].IndexOfAnyExceptInRange((byte)0, (byte)127) - 1)..];
                doubtful.Write([.. rest[..Math.Min(rest.Length, CodePages.BytesTried)], (byte)' ']);
            }
        }

        var page = doubtful.Length == 0 ? null : CodePages.Guess(doubtful.ToArray(), fit);
        return new(NarrowLines(bytes, page), page?.WebName) { IsCutShort = isCutShort };
    }

    /// <summary>Decodes line by line, since files pasted together may mix UTF-8 and a code page, by default Latin-1.</summary>
    internal static string[] NarrowLines(ReadOnlySpan<byte> bytes, Encoding? page = null)
    {
        Limits.Require("the number of lines", Math.Max(bytes.Count((byte)'\n'), bytes.Count((byte)'\r')), 0, Limits.Lines);
        var lines = new List<string>();
        while (true)
        {
            int end = bytes.IndexOfAny((byte)'\r', (byte)'\n');
            var line = end < 0 ? bytes : bytes[..end];
            line = line.StartsWith(Encoding.UTF8.Preamble) ? line[Encoding.UTF8.Preamble.Length..] : line;
            string text = IsUtf8(line) ? Encoding.UTF8.GetString(line) : page?.GetString(line) ?? EncodedText.FromBytes(line);
            lines.Add(text.Trim('\uFEFF', '\u001A'));
            if (end < 0)
            {
                return [.. lines];
            }

            bytes = bytes[(end + (bytes[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }
    }

    /// <summary>
    /// Whether a line is UTF-8, though it be cut off in mid-letter or hold a stray byte. In a code page, few bytes make UTF-8 by chance.
    /// </summary>
    private static bool IsUtf8(ReadOnlySpan<byte> line)
    {
        const int wholeForEachBroken = 8;
        int balance = 0;
        for (var rest = Utf8.IsValid(line) ? [] : line; rest.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at;)
        {
            balance += Rune.DecodeFromUtf8(rest[at..], out _, out int length) == OperationStatus.Done ? 1 : -wholeForEachBroken;
            rest = rest[(at + length)..];
        }

        return balance >= 0;
    }

    private static byte[] ReadBytes(string path, int most, out bool isCutShort)
    {
        using var stream = InputFile.Open(path);
        isCutShort = Limits.Require("its size in bytes", stream.Length, 0, Limits.Bytes) > most;
        byte[] bytes = new byte[Math.Min(stream.Length, most)];
        stream.ReadExactly(bytes);
        return bytes;
    }

    private static ReadOnlySpan<byte> Narrow(ReadOnlySpan<byte> bytes, Encoding? wide) =>
        wide is null ? bytes : Encoding.UTF8.GetBytes(wide.GetString(bytes));

    /// <summary>What a file is, if not plain text. Text may hold a stray control character, but not one in a hundred.</summary>
    private static string? OtherKind(ReadOnlySpan<byte> bytes)
    {
        int controls = 0;
        foreach (byte b in bytes.TrimEnd((byte)0))
        {
            controls += b is < 9 or (> 13 and < 26) or (> 27 and < 32) ? 1 : 0;
        }

        return bytes.StartsWith("%PDF-"u8) ? "a PDF file"
            : bytes.StartsWith("{\\rtf"u8) ? "an RTF file"
            : bytes.StartsWith("PK\u0003\u0004"u8) ? "a Word file or another archive"
            : bytes.StartsWith("BCI2000V="u8) || bytes.StartsWith("HeaderLen="u8) ? "a recording"
            : controls > 1 + (bytes.Length / 100) || (bytes.Length > 0 && !bytes.ContainsAnyExcept((byte)0)) ? "binary data"
            : null;
    }

    // A script with few spaces has few zero bytes. No narrow text reads as UTF-16 with mostly the letters of a keyboard.
    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes, Func<char, int> fit)
    {
        byte[] start = bytes[..(Math.Min(bytes.Length, 4096) & ~1)].ToArray();
        return Array.Find([Encoding.Unicode, Encoding.BigEndianUnicode], wide =>
            wide.GetString(start) is { Length: > 1 } text && 2 * text.Count(c => fit(c) == 2) > text.Length);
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
