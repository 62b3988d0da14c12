using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace BciModule.Bci2000.Parameters;

/// <summary>BCI2000's percent encoding, which keeps any text to one token.</summary>
internal static class EncodedText
{
    public static string Encode(string text)
    {
        var token = new StringBuilder();
        foreach (byte b in Encoding.UTF8.GetBytes(text))
        {
            // A second slash is escaped so that no reader can take a value for the start of a comment.
            bool plain = b is > 0x20 and < 0x7f && !"%{}[]"u8.Contains(b) && !(b == '/' && token.Length > 0 && token[^1] == '/');
            _ = plain ? token.Append((char)b) : token.Append(CultureInfo.InvariantCulture, $"%{b:X2}");
        }

        return token.Length == 0 ? "%" : token.ToString();
    }

    public static string Decode(string token)
    {
        if (!token.Contains('%', StringComparison.Ordinal))
        {
            return token;
        }

        // Escapes are gathered into runs, because one character may take several of them.
        var text = new StringBuilder();
        var run = new List<byte>();
        for (int i = 0; i < token.Length; i++)
        {
            if (token[i] != '%' || (i + 1 < token.Length && token[i + 1] == '%'))
            {
                text.Append(FromBytes(run.ToArray())).Append(token[i]);
                run.Clear();
                i += token[i] == '%' ? 1 : 0;
                continue;
            }

            int value = 0;
            for (int digits = 0; digits < 2 && i + 1 < token.Length && char.IsAsciiHexDigit(token[i + 1]); digits++)
            {
                value = (value * 16) + int.Parse(token.AsSpan(++i, 1), NumberStyles.HexNumber, CultureInfo.InvariantCulture);
            }

            if (value != 0)
            {
                run.Add((byte)value);
            }
        }

        return text.Append(FromBytes(run.ToArray())).ToString();
    }

    /// <summary>BCI2000's text is bytes: UTF-8 today, and Windows' superset of Latin-1 in older files.</summary>
    public static string FromBytes(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!).GetString(bytes);
}
