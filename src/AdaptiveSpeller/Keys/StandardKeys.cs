using BciModule.Bci2000.Parameters;

namespace AdaptiveSpeller.Keys;

/// <summary>The keyboard and the phrases of a lab that has given none of its own.</summary>
internal static class StandardKeys
{
    public const int Columns = 6;

    private static readonly (string Label, string Entry)[][] Menus =
    [
        [
            .. Characters("ABCDEFGHIJKLMNOPQRSTUVWXYZ'?.,"),
            ("Space", " "), ("Delete", "<BS>"), ("Speak", "<SPEAK>"), ("123", "<GOTO#2>"), ("Phrases", "<PHRASES>"), ("Rest", "<SLEEP>"),
        ],
        [.. Characters("1234567890.,!:;-+=/@%&$\"()#"), ("Space", " "), ("Delete", "<BS>"), ("Back", "<BACK>")],
    ];

    public static IReadOnlyList<string> Phrases { get; } =
    [
        "YES", "NO", "THANK YOU", "I NEED HELP NOW", "I AM IN PAIN", "I CANNOT BREATHE WELL", "PLEASE MOVE ME", "I AM THIRSTY",
        "PLEASE WAIT, I AM WRITING",
    ];

    /// <summary>The number of rows of each menu.</summary>
    public static IEnumerable<int> Rows => Menus.Select(menu => menu.Length / Columns);

    /// <summary>The menus in P3Speller's form, a matrix of matrices.</summary>
    public static Parameter Definitions(string section, string name) => new(section, "matrix", name, new(Menus.Length), new(1),
    [
        .. Menus.Select(menu => new Cell("", Parameter.Matrix(
            section, name, new(["Display", "Enter"]), [.. menu.SelectMany(key => new[] { key.Label, key.Entry })]))),
    ]);

    private static IEnumerable<(string, string)> Characters(string characters) => characters.Select(c => ($"{c}", $"{c}"));
}
