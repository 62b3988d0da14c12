using BciModule.Bci2000;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Replaying;

/// <summary>The value of <c>--text</c>: a text file's lines, or else the text itself.</summary>
internal sealed class TestText
{
    private readonly string[] lines;

    /// <exception cref="BadInputException">It is blank, or names a file that cannot be read.</exception>
    public TestText(string fileOrText)
    {
        // A mistyped file name would otherwise be spelled out, and give figures that look right.
        bool isFile = Path.Exists(fileOrText) || fileOrText.EndsWith(".txt", StringComparison.OrdinalIgnoreCase);
        lines = [.. (isFile ? TextFile.ReadLines(fileOrText) : [fileOrText]).Select(line => line.Trim()).Where(line => line != "")];
        if (lines.Length == 0)
        {
            throw new BadInputException($"--text is {BadInputException.Quote(fileOrText)}, which holds no text; give some words.");
        }
    }

    /// <summary>All lines, beginning with the person's own, so that a study's people write different sentences.</summary>
    public string For(int person) => string.Join(' ', [.. lines[(person % lines.Length)..], .. lines[..(person % lines.Length)]]);
}
