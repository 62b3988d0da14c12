using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Decoding.Language;
using BciModule.Rig.Spelling;
using BciModule.Speller.Settings;

namespace AdaptiveP3.Replaying;

/// <summary>The value of <c>--text</c>, a text file's lines or else the text itself, as a matrix writes it.</summary>
internal sealed partial class TestText
{
    // Weeks of spelling without a pause.
    private const int MostBytes = 1 << 20;

    private readonly string given;
    private readonly bool isFile;

    /// <exception cref="BadInputException">It is blank, or names a file that cannot be read or is no text.</exception>
    public TestText(string fileOrText)
    {
        // A mistyped file name would otherwise be spelled out, and give figures that look right.
        (given, isFile) = (fileOrText, Path.Exists(fileOrText) || FileName().IsMatch(fileOrText));
        if (Read(new([])).Lines.Length == 0)
        {
            throw new BadInputException($"{Name}, which holds no text; give some words.");
        }
    }

    private string Name => $"--text is {BadInputException.Quote(given)}";

    /// <summary>
    /// All lines, beginning with the person's own, so that a study's people write different sentences. Letters that the menus lack are
    /// skipped, and counted in a warning.
    /// </summary>
    /// <exception cref="BadInputException">They lack most.</exception>
    public (string Text, string[] Warnings) For(int person, IEnumerable<Menu> menus)
    {
        var alphabet = AlphabetOf(menus);
        var (lines, encoding) = Read(alphabet);
        var spelled = alphabet.Spell(string.Join(' ', [.. lines[(person % lines.Length)..], .. lines[..(person % lines.Length)]]));
        string skipped = $"{spelled.Skipped} of its {spelled.Letters} letters and digits are not on the matrix ({spelled.Missing})";
        if (spelled.Text.Trim() == "" || spelled.IsMostlySkipped)
        {
            string problem = spelled.Text.Trim() == "" ? ", of which the matrix can spell nothing" : "";
            throw new BadInputException($"{Name}{problem}{(spelled.Skipped > 0 ? $": {skipped}" : "")}; give another text.");
        }

        string?[] warnings =
        [
            encoding is null ? null : $"{Name}: it is not Unicode, and was read as {encoding}. Save it as UTF-8 to be sure.",
            spelled.Skipped == 0 ? null : $"{Name}: {skipped}, and are skipped.",
        ];
        return (spelled.Text.Trim(), [.. warnings.OfType<string>()]);
    }

    /// <summary>
    /// The text for a simulated person. Words on the command line may hold commands, such as &lt;BS&gt;, and lose nothing: what no cell
    /// enters is left for the speller to refuse.
    /// </summary>
    /// <exception cref="BadInputException">The menus lack most of a file's letters.</exception>
    public (string Text, string[] Warnings) ToWrite(IEnumerable<Menu> menus)
    {
        var alphabet = AlphabetOf(menus);
        return isFile
            ? For(0, menus)
            : (string.Concat(EntryPart.Parse(given.Trim())
                .Select(part => part.Command is null ? alphabet.Adapt(part.Text) : part.Text)), []);
    }

    private static Alphabet AlphabetOf(IEnumerable<Menu> menus) =>
        new(menus.SelectMany(menu => menu.Entries).SelectMany(EntryPart.Parse)
            .Where(part => part.Command is null).Select(part => part.Text));

    // A document's extension, or any after a folder.
    [GeneratedRegex(@"\.(txt|text|md|csv|pdf|rtf|odt|docx?)\z|^\S*[/\\]\S+\.[a-z]+\z", RegexOptions.IgnoreCase)]
    private static partial Regex FileName();

    private ProseFile Read(Alphabet alphabet)
    {
        var file = isFile ? TextFile.ReadProse(given, alphabet.Fit, MostBytes) : new([given], null);
        return file with { Lines = [.. file.Lines.Select(line => line.Trim()).Where(line => line != "")] };
    }
}
