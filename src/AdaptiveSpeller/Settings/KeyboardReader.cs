using System.Globalization;
using AdaptiveSpeller.Keys;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Speller.Evidence;

namespace AdaptiveSpeller.Settings;

/// <summary>Makes the keyboard from P3Speller's matrix parameters, <c>OfferedWords</c> and <c>PhraseFile</c>.</summary>
internal static class KeyboardReader
{
    private const string Targets = "TargetDefinitions";

    // With 50 pages of phrases, the number of any menu fits the 8 bits of SpellerMenu.
    private const int MostMenus = 200;
    private const int LongestEntry = 300;
    private const int LongestSide = byte.MaxValue;

    // A menu with fewer keys for single letters is not for spelling words.
    private const int FewestLetters = 4;

    private const int DisplayColumn = 0;
    private const int EnterColumn = 1;
    private const int IconColumn = 3;
    private const int SoundColumn = 4;

    /// <summary>Null after reporting a fault in the matrix.</summary>
    public static Keyboard? Read(Preflight preflight)
    {
        int words = preflight.Whole("OfferedWords", 0, 12);
        var targets = preflight.Parameters[Targets];
        Parameter?[] matrices = targets is { Columns.Count: 1 } && targets.Cells.Any(cell => cell.Nested is not null)
            ? [.. targets.Cells.Select(cell => cell.Nested)]
            : [targets];
        if (matrices.Length > MostMenus)
        {
            preflight.Fail(Targets, $"that is {matrices.Length} menus", $"Give it at most {MostMenus}");
            return null;
        }

        KeyGrid[] menus = [.. matrices.Select((cells, menu) => ReadMenu(preflight, cells, menu, words)).OfType<KeyGrid>()];
        int first = preflight.Whole("FirstActiveMenu", 1, matrices.Length) - 1;
        if (menus.Length < matrices.Length)
        {
            return null;
        }

        var keyboard = new Keyboard(menus, first, PhraseReader.Read(preflight, Keyboard.AlphabetOf(menus)));
        CheckCommands(preflight, keyboard, [.. menus.SelectMany(menu => menu.Keys).SelectMany(key => key.Steps)]);
        return keyboard;
    }

    private static KeyGrid? ReadMenu(Preflight preflight, Parameter? cells, int menu, int words)
    {
        var (rows, columns) = (Side(preflight, "NumMatrixRows", menu), Side(preflight, "NumMatrixColumns", menu));
        if (rows == 0 || columns == 0)
        {
            return null;
        }

        if (cells is not { Columns.Count: > 0 } || cells.Rows.Count != rows * columns)
        {
            return Refuse($"has {cells?.Rows.Count ?? 0} cells, but NumMatrixRows × NumMatrixColumns is {rows} × {columns}",
                "Give it a row for each cell");
        }

        if (cells.Values.Any(text => text.Length > LongestEntry))
        {
            return Refuse($"has a cell of more than {LongestEntry} characters", "Shorten it");
        }

        var grid = KeyGrid.Of(columns, [.. Enumerable.Range(0, cells.Rows.Count).Select(cell => ReadKey(cells, cell))]);
        grid = words > 0 && grid.Keys.Count(IsLetter) >= FewestLetters ? grid.WithWords(words) : grid;
        return grid.Keys.Count(key => key.IsLive) < 2 ? Refuse("leaves nothing to choose", "Fill in at least two cells")
            : grid.Keys.Count > EvidenceContract.MostCells || grid.Layout.Rows > LongestSide
                ? Refuse($"has {grid.Keys.Count} cells, counting rows of OfferedWords", $"Give a menu at most {EvidenceContract.MostCells}")
            : grid;

        KeyGrid? Refuse(string problem, string remedy)
        {
            preflight.Fail(Targets, $"menu {menu + 1} {problem}", remedy);
            return null;
        }
    }

    private static KeyCap ReadKey(Parameter cells, int cell)
    {
        var key = KeyCap.Parse(cells[cell, DisplayColumn].Text, cells[cell, Math.Min(EnterColumn, cells.Columns.Count - 1)].Text);
        key = cells.Columns.Count > IconColumn ? key with { Face = key.Face with { Icon = cells[cell, IconColumn].Text } } : key;
        return cells.Columns.Count > SoundColumn && cells[cell, SoundColumn].Text is ['\'', .. var spoken, '\'']
            ? key with { Spoken = spoken }
            : key;
    }

    private static bool IsLetter(KeyCap key) =>
        key.Text is { Length: > 0 } text && char.IsLetter(text, 0) && StringInfo.GetNextTextElementLength(text) == text.Length;

    private static int Side(Preflight preflight, string list, int menu)
    {
        string[] sizes = [.. preflight.Parameters[list]?.Values ?? []];
        if (Quantity.ParseNumber(sizes.ElementAtOrDefault(menu) ?? sizes.FirstOrDefault() ?? "") is >= 1 and <= LongestSide and var size
            && double.IsInteger(size))
        {
            return (int)size;
        }

        preflight.Fail(list, "that is no size of a matrix", $"Give a whole number from 1 to {LongestSide} for each menu");
        return 0;
    }

    private static void CheckCommands(Preflight preflight, Keyboard keyboard, KeyStep[] steps)
    {
        foreach (var step in steps.Where(step => step.Action == KeyAction.GoTo).DistinctBy(step => step.Menu))
        {
            if (step.Menu < 0 || step.Menu >= keyboard.FirstPhrases)
            {
                preflight.Fail(Targets, $"{step.Text} leads to no menu", $"Name a menu from 1 to {keyboard.FirstPhrases}");
            }
            else if (step.Menu != keyboard.First && !keyboard.Menus[step.Menu].Keys.SelectMany(key => key.Steps).Any(Leaves))
            {
                preflight.Warn($"No cell leads out of menu {step.Menu + 1} of {Targets}, so the person would have to stay there "
                    + "until the next run. Let one enter <BACK>.");
            }

            bool Leaves(KeyStep other) => other.Action == KeyAction.Back || (other.Action == KeyAction.GoTo && other.Menu != step.Menu);
        }

        if (steps.Where(step => step.Action == KeyAction.Unknown).Select(step => step.Text).Distinct().Take(5).ToArray() is [_, ..] unknown)
        {
            preflight.Warn($"{Targets} has commands that do nothing here, and only go to DestinationAddress: {string.Join(' ', unknown)}.");
        }

        if (!keyboard.CanDelete)
        {
            preflight.Warn($"No cell of {Targets} deletes, so the person cannot mend a mistake. Let one enter <BS>.");
        }

        if (!preflight.Is("PhraseFile", "") && !steps.Any(step => step.Action == KeyAction.Phrases))
        {
            preflight.Warn($"No cell of {Targets} leads to the phrases of PhraseFile. Let one enter <PHRASES>.");
        }
    }
}
