using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Settings;

namespace AdaptiveP3.Checking;

/// <summary>What P3Speller says at Set Config about its menus and the text to copy.</summary>
internal static class P3SpellerRules
{
    public static void Check(Preflight preflight)
    {
        // The learning decoders have judged the matrix too, and one fault should give one line.
        var read = TargetMatrix.ReadAll(preflight.Errors.Any(error => error.Contains("NumMatrix", StringComparison.Ordinal))
            ? preflight.Unheard() : preflight);
        TargetMatrix[] menus = [.. read.OfType<TargetMatrix>()];
        if (menus.Length < read.Length)
        {
            return;
        }

        CheckCells(preflight, menus);
        if (menus[preflight.Whole("FirstActiveMenu", 1, menus.Length, absent: 1) - 1] is var first && preflight.Is("InterpretMode", "2"))
        {
            RequireSpelling(preflight, "TextToSpell", first, "Use the symbols of TargetDefinitions, in their letter case");
            RequireSpelling(preflight, "TextResult", first, "Empty it");
        }
    }

    private static void CheckCells(Preflight preflight, TargetMatrix[] menus)
    {
        if (!menus.All(menu => menu.HasEntryColumn))
        {
            preflight.Fail(TargetMatrix.Name, "P3Speller needs what each cell shows and what it enters", "Give every menu a second column");
        }

        var parts = menus.SelectMany(menu => menu.Cells).SelectMany(cell => EntryPart.Parse(cell.Entry));
        if (parts.FirstOrDefault(part => part.Command == "GOTO" && part.Number > menus.Length).Text is { } beyond)
        {
            preflight.Fail(TargetMatrix.Name, $"a cell enters {beyond}, but the last menu is {menus.Length}", "Name a menu that exists");
        }
    }

    // As P3Speller does, it takes the longest entry at each point, and never goes back.
    private static void RequireSpelling(Preflight preflight, string parameter, TargetMatrix menu, string remedy)
    {
        for (string rest = preflight.Parameters.Text(parameter); rest != "";)
        {
            int longest = menu.Cells.Where(cell => rest.StartsWith(cell.Entry, StringComparison.Ordinal))
                .Max(cell => (int?)cell.Entry.Length) ?? 0;
            if (longest == 0)
            {
                preflight.Fail(parameter, $"no cell enters {BadInputException.Quote($"{rest.EnumerateRunes().First()}")}", remedy);
                return;
            }

            rest = rest[longest..];
        }
    }
}
