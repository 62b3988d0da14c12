using AdaptiveSpeller.Settings;
using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Speller.Language;
using BciModule.Speller.Settings;

namespace AdaptiveSpeller.Keys;

/// <summary>
/// Reads a language's <c>keyboard.txt</c>, which has a line for each row and an empty one between menus. A key is the text that it enters,
/// or in braces the name of a command, whose caption is in <c>prompts.txt</c>.
/// </summary>
internal static class StandardKeys
{
    private const string File = "keyboard.txt";
    private const string Section = "Application:Speller Targets";

    private static readonly Dictionary<string, string> Commands = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Space"] = " ",
        ["Delete"] = "<BS>",
        ["Speak"] = "<SPEAK>",
        ["Accent"] = "<ACCENT>",
        ["Phrases"] = "<PHRASES>",
        ["Rest"] = "<SLEEP>",
        ["Back"] = "<BACK>",
        ["Undo"] = "<UNDO>",
        ["Letters"] = "<GOTO#1>",
        ["More"] = "<GOTO#2>",
        ["Signs"] = "<GOTO#3>",
        ["DeleteWord"] = "<DW><GOTO#1>",
        ["ChangeWord"] = "<GOTO#1><CHANGE>",
        ["Clear"] = "<CLEAR><GOTO#1>",
        ["SayAgain"] = "<GOTO#1><AGAIN>",
        ["Keep"] = "<GOTO#1><KEEP>",
        ["Forget"] = "<GOTO#1><FORGET>",
        ["Private"] = "<PRIVATE><GOTO#1>",
        ["Mute"] = "<MUTE><GOTO#1>",
        ["Copy"] = "<COPY><GOTO#1>",
        ["Yes"] = "<YES><GOTO#1>",
        ["No"] = "<NO><GOTO#1>",
        ["Help"] = "<HELP><GOTO#1>",
    };

    /// <summary>The English keyboard, which is the default.</summary>
    public static IReadOnlyList<Parameter> English { get; } = Read(LanguageFolder.English, Prompts.English);

    /// <summary>
    /// <c>TargetDefinitions</c> as a matrix of matrices, and then its rows and columns. A folder without the file has the English keys,
    /// with its own captions.
    /// </summary>
    /// <exception cref="BadInputException">A row is not as long as the others of its menu, or names no command.</exception>
    public static Parameter[] Read(LanguageFolder folder, Prompts prompts)
    {
        List<List<string[]>> menus = [[]];
        foreach (var (index, line) in (folder.Lines(File) ?? LanguageFolder.English.Lines(File)!).Index())
        {
            string[] keys = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (keys.Length == 0)
            {
                menus.Add([]);
                continue;
            }

            menus[^1].Add(keys.Length == (menus[^1].FirstOrDefault() ?? keys).Length ? keys
                : throw new BadInputException(
                    $"line {index + 1} of {File} has {keys.Length} keys, and the line before it {menus[^1][0].Length}"));
        }

        menus = menus.FindAll(rows => rows.Count > 0) is [_, ..] filled ? filled : throw new BadInputException($"{File} has no keys");
        Cell[] matrices = [.. menus.Select(rows => new Cell(
            "", Parameter.Matrix(
                Section, TargetMatrix.Name, new(["Display", "Enter"]), [.. rows.SelectMany(row => row).SelectMany(Columns)])))];
        return
        [
            new(Section, "matrix", TargetMatrix.Name, new(menus.Count), new(1), matrices)
            {
                Comment = "What each cell shows and enters, with a matrix for each menu",
            },
            Sizes("NumMatrixRows", rows => rows.Count) with { Comment = "Rows of each menu" },
            Sizes("NumMatrixColumns", rows => rows[0].Length) with { Comment = "Columns of each menu" },
        ];

        Parameter Sizes(string name, Func<List<string[]>, int> size) =>
            Parameter.List(Section, name, [.. menus.Select(rows => $"{size(rows)}")]) with { Type = "intlist" };

        string[] Columns(string key) => key switch
        {
            "{}" => ["", ""],
            ['{', .. var name, '}'] => Commands.TryGetValue(name, out string? entry) ? [prompts[$"{name}Key"], entry]
                : throw new BadInputException(
                    $"{File} has the key {BadInputException.Quote(key)}, which is none of {string.Join(", ", Commands.Keys)}"),
            _ => [key, key],
        };
    }
}
