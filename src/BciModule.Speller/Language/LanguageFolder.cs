using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Decoding.Language;
using BciModule.Speller.Storage;

namespace BciModule.Speller.Language;

/// <summary>The plain files of one language: a shipped one, or a lab's folder.</summary>
internal sealed class LanguageFolder
{
    /// <summary>The file that says how the language is written and spoken.</summary>
    public const string Rules = "rules.txt";

    private LanguageFolder(string name, bool isShipped) => (Name, IsShipped) = (name, isShipped);

    public static LanguageFolder English { get; } = new(ShippedLanguages.English, isShipped: true);

    /// <summary>The shipped language's name, or the folder's path.</summary>
    public string Name { get; }

    public bool IsShipped { get; }

    /// <summary>Null if the name is neither a shipped language nor a folder.</summary>
    public static LanguageFolder? Find(string name)
    {
        name = name.Trim();
        string? shipped = ShippedLanguages.Names.FirstOrDefault(each => each.Equals(name, StringComparison.OrdinalIgnoreCase));
        return shipped == English.Name ? English
            : shipped is not null ? new(shipped, isShipped: true)
            : name != "" && DataPaths.Resolve(name) is var path && Directory.Exists(path) ? new(path, isShipped: false)
            : null;
    }

    /// <summary>
    /// The path of a lab's file, whose name may be in any letter case; null if it is missing, or the language is shipped.
    /// </summary>
    public string? PathOf(string file) => IsShipped ? null : InputFile.Guard(Name, () =>
        Directory.EnumerateFiles(Name).FirstOrDefault(path => Path.GetFileName(path).Equals(file, StringComparison.OrdinalIgnoreCase)));

    /// <summary>Null if there is no such file.</summary>
    /// <param name="file">Its name.</param>
    /// <param name="fit">As for <see cref="TextFile.ReadProse(string, Func{char, int})"/>; by default, any letter fits.</param>
    public string[]? Lines(string file, Func<char, int>? fit = null) =>
        IsShipped ? ShippedLanguages.Lines($"{Name}/{file}")
        : PathOf(file) is { } path ? TextFile.ReadProse(path, fit ?? (c => char.IsLetter(c) ? 1 : 0)).Lines
        : null;

    /// <summary>The <c>Name = text</c> lines of a file. Names are in any letter case, and a line that begins with # is a comment.</summary>
    /// <exception cref="BadInputException">Another line is there, or a name has two texts.</exception>
    public Dictionary<string, string> Entries(string file)
    {
        Dictionary<string, string> entries = new(StringComparer.OrdinalIgnoreCase);
        foreach (var (index, line) in (Lines(file) ?? []).Select(line => line.Trim()).Index())
        {
            if (line is "" or ['#', ..])
            {
                continue;
            }

            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is not [not "" and var name, var text])
            {
                throw new BadInputException($"line {index + 1} of {file} is {BadInputException.Quote(line)}, and not Name = text");
            }

            if (!entries.TryAdd(name, text) && entries[name] != text)
            {
                throw new BadInputException($"line {index + 1} of {file} gives {BadInputException.Quote(name)} a second text");
            }
        }

        return entries;
    }
}
