using AdaptiveSpeller.Keys;
using BciModule.Bci2000.Modules;
using BciModule.Protocol;
using BciModule.Speller.Settings;

namespace AdaptiveSpeller.Settings;

/// <summary>Makes the keyboard from P3Speller's matrix parameters and <c>OfferedWords</c>.</summary>
internal static class KeyboardReader
{
    private const string Targets = TargetMatrix.Name;

    // With the lists after them, the number of any menu fits the 8 bits of SpellerMenu.
    private const int MostMenus = 200;
    private const int LongestEntry = 300;
    private const int LongestSide = byte.MaxValue;

    /// <summary>Null after reporting a fault in the matrix.</summary>
    public static Keyboard? Read(Preflight preflight, LanguagePack language)
    {
        language.OfferKeyboard(preflight);
        int words = preflight.Whole("OfferedWords", 0, 12);
        var matrices = TargetMatrix.ReadAll(preflight);
        if (matrices.Length > MostMenus)
        {
            preflight.Fail(Targets, $"that is {matrices.Length} menus", $"Give it at most {MostMenus}");
            return null;
        }

        KeyGrid[] menus = [.. matrices.Select((cells, menu) => cells is null ? null : ReadMenu(preflight, cells, menu, words))
            .OfType<KeyGrid>()];
        int first = preflight.Whole("FirstActiveMenu", 1, matrices.Length) - 1;
        if (menus.Length < matrices.Length)
        {
            return null;
        }

        var keyboard = new Keyboard(menus, first, language.Prompts);
        CheckCommands(preflight, keyboard, [.. menus.SelectMany(menu => menu.Keys).SelectMany(key => key.Steps)]);
        return keyboard;
    }

    private static KeyGrid? ReadMenu(Preflight preflight, TargetMatrix matrix, int menu, int words)
    {
        if (matrix.Cells.Any(cell => Math.Max(cell.Display.Length, Math.Max(cell.Entry.Length, cell.Sound.Length)) > LongestEntry))
        {
            return Refuse($"has a cell of more than {LongestEntry} characters", "Shorten it");
        }

        var grid = KeyGrid.Of(matrix.Layout.Columns, [.. matrix.Cells.Select(ReadKey)]);
        grid = words > 0 && (grid.HasLetters || grid.HasDigits) ? grid.WithWords(words) : grid;
        return grid.Keys.Count(key => key.IsLive) < 2 ? Refuse("leaves nothing to choose", "Fill in at least two cells")
            : grid.Keys.Count > EvidenceSignal.MostCells || Math.Max(grid.Layout.Rows, grid.Layout.Columns) > LongestSide
                ? Refuse($"has {grid.Keys.Count} cells, counting rows of OfferedWords", $"Give a menu at most {EvidenceSignal.MostCells}")
            : grid;

        KeyGrid? Refuse(string problem, string remedy)
        {
            preflight.Fail(Targets, $"menu {menu + 1} {problem}", remedy);
            return null;
        }
    }

    private static KeyCap ReadKey(TargetCell cell)
    {
        var key = KeyCap.Parse(cell.Display, cell.Entry);
        return key with { Face = key.Face with { Icon = cell.Icon }, Spoken = cell.Sound is ['\'', .. var spoken, '\''] ? spoken : "" };
    }

    private static void CheckCommands(Preflight preflight, Keyboard keyboard, KeyStep[] steps)
    {
        foreach (var step in steps.Where(step => step.Action == KeyAction.GoTo).DistinctBy(step => step.Number))
        {
            if (step.Number < 0 || step.Number >= keyboard.FirstList)
            {
                preflight.Fail(Targets, $"{step.Text} leads to no menu", $"Name a menu from 1 to {keyboard.FirstList}");
            }
            else if (step.Number != keyboard.First && !keyboard.Menus[step.Number].Keys.SelectMany(key => key.Steps).Any(Leaves))
            {
                preflight.Warn($"No cell leads out of menu {step.Number + 1} of {Targets}, so the person would have to stay there "
                    + "until the next run. Let one enter <BACK>.");
            }

            bool Leaves(KeyStep other) => other.Action == KeyAction.Back || (other.Action == KeyAction.GoTo && other.Number != step.Number);
        }

        if (steps.Where(step => step.Action == KeyAction.Unknown).Select(step => step.Text).Distinct().Take(5).ToArray() is [_, ..] unknown)
        {
            preflight.Warn($"{Targets} has commands that do nothing here, and only go to DestinationAddress: {string.Join(' ', unknown)}.");
        }

        if (!keyboard.CanDelete)
        {
            preflight.Warn($"No cell of {Targets} deletes, so the person cannot mend a mistake. Let one enter <BS>.");
        }

        if (!preflight.Is("PhraseFile", "") && !steps.Any(step => step is { Action: KeyAction.Open, Number: (int)ListKind.Phrases }))
        {
            preflight.Warn($"No cell of {Targets} leads to the phrases of PhraseFile. Let one enter <PHRASES>.");
        }
    }
}
