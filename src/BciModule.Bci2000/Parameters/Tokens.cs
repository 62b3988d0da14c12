using System.Globalization;

namespace BciModule.Bci2000.Parameters;

/// <summary>A cursor over the space-separated tokens of a parameter line or of signal properties.</summary>
internal sealed class Tokens(string text)
{
    private int position;

    /// <summary>The unread text.</summary>
    public ReadOnlySpan<char> Rest
    {
        get
        {
            while (position < text.Length && IsSpace(text[position]))
            {
                position++;
            }

            return text.AsSpan(position);
        }
    }

    /// <summary>The bracket that would close the one which comes next, or null if none comes.</summary>
    public char? Closer => Rest switch
    {
        ['{', ..] => '}',
        ['[', ..] => ']',
        _ => null,
    };

    /// <summary>Reads up to the next space or <paramref name="closer"/>; empty at the end.</summary>
    public string Next(char? closer = null)
    {
        var rest = Rest;
        int length = 0;
        while (length < rest.Length && !IsSpace(rest[length]) && rest[length] != closer)
        {
            length++;
        }

        position += length;
        return rest[..length].ToString();
    }

    public void Skip(int characters) => position += characters;

    /// <summary>Passes <paramref name="closer"/> if it comes next.</summary>
    public bool Close(char closer)
    {
        bool closed = Rest.IsEmpty ? throw new BadInputException($"a closing {closer} is missing") : Rest[0] == closer;
        position += closed ? 1 : 0;
        return closed;
    }

    public Axis NextAxis(string what, int most, char? outerCloser = null)
    {
        if (Closer is not { } closer)
        {
            string count = Next(outerCloser);
            return long.TryParse(count, NumberStyles.None, CultureInfo.InvariantCulture, out long number)
                ? new Axis(Limits.Require(what, number, 0, most))
                : throw new BadInputException($"{what} is {BadInputException.Quote(count)}, which is neither a count nor {{ labels }}");
        }

        Skip(1);
        var labels = new List<string>();
        while (!Close(closer))
        {
            Limits.Require(what, labels.Count + 1, 0, most);
            labels.Add(EncodedText.Decode(Next(closer)));
        }

        return new Axis(labels);
    }

    private static bool IsSpace(char c) => c is ' ' or '\t' or '\r' or '\n' or '\0';
}
