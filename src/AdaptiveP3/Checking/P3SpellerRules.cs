using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Rig.Spelling;

namespace AdaptiveP3.Checking;

/// <summary>What P3Speller says at Set Config about its menus and the text to copy.</summary>
internal static partial class P3SpellerRules
{
    public static void Check(Preflight preflight)
    {
        IReadOnlyList<Menu> menus;
        try
        {
            menus = Menu.ReadAll(preflight.Parameters);
        }
        catch (BadInputException fault)
        {
            // The learning decoders have judged the matrix too, and one fault should give one line.
            if (!preflight.Errors.Any(error => error.Contains("NumMatrix", StringComparison.Ordinal)))
            {
                preflight.Fail($"{fault.Message.TrimEnd('.')}.");
            }

            return;
        }

        CheckCells(preflight, menus);
        if (menus[preflight.Whole("FirstActiveMenu", 1, menus.Count, absent: 1) - 1] is var first && preflight.Is("InterpretMode", "2"))
        {
            RequireSpelling(preflight, "TextToSpell", first, "Use the symbols of TargetDefinitions, in their letter case");
            RequireSpelling(preflight, "TextResult", first, "Empty it");
        }
    }

    private static void CheckCells(Preflight preflight, IReadOnlyList<Menu> menus)
    {
        var definitions = preflight.Parameters["TargetDefinitions"]!;
        if (definitions.Cells.Select(cell => cell.Nested ?? definitions).Any(menu => menu.Columns.Count < 2))
        {
            preflight.Fail(
                "TargetDefinitions", "P3Speller needs what each cell shows and what it enters", "Give every menu a second column");
        }

        var jumps = menus.SelectMany(menu => menu.Entries).SelectMany(entry => Jump().Matches(entry));
        if (jumps.FirstOrDefault(jump => Quantity.ParseLeading(jump.Groups["menu"].Value) > menus.Count) is { } beyond)
        {
            preflight.Fail(
                "TargetDefinitions", $"a cell enters {beyond.Value}, but the last menu is {menus.Count}", "Name a menu that exists");
        }
    }

    // As P3Speller does, it takes the longest entry at each point, and never goes back.
    private static void RequireSpelling(Preflight preflight, string parameter, Menu menu, string remedy)
    {
        for (string rest = preflight.Parameters.Text(parameter); rest != "";)
        {
            int longest = menu.Entries.Where(entry => rest.StartsWith(entry, StringComparison.Ordinal))
                .Max(entry => (int?)entry.Length) ?? 0;
            if (longest == 0)
            {
                preflight.Fail(parameter, $"no cell enters {BadInputException.Quote($"{rest.EnumerateRunes().First()}")}", remedy);
                return;
            }

            rest = rest[longest..];
        }
    }

    [GeneratedRegex("<(GOTO|GTO)(?<menu>[^a-z>]*)>", RegexOptions.IgnoreCase)]
    private static partial Regex Jump();
}
