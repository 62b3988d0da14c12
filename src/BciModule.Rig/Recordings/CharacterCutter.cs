using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>The flashes of one character in a file.</summary>
/// <param name="Menu">The menu that was shown, from 0.</param>
/// <param name="Flashes">Whole passes over it.</param>
/// <param name="Sequences">Their number.</param>
/// <param name="Wanted">The cell that <c>StimulusType</c> marks, or null.</param>
public sealed record RecordedCharacter(int Menu, ArraySegment<RecordedFlash> Flashes, int Sequences, int? Wanted);

/// <summary>Divides a file's flashes into characters. Labels play no part in where it cuts.</summary>
internal static class CharacterCutter
{
    private const double LongestGapSeconds = 2;

    /// <summary>Also those with no whole pass.</summary>
    /// <exception cref="BadInputException">A code or a menu is not the application's.</exception>
    public static IEnumerable<RecordedCharacter> Cut(
        FlashScan scan, Preflight header, IReadOnlyList<Menu> menus, bool isDynamic, bool columnsFirst)
    {
        RecordedFlash[] flashes = [.. scan.Flashes];
        long[] gaps = [.. flashes.Zip(flashes.Skip(1), (first, second) => second.Onset - first.Onset).Order()];
        long usualGap = gaps.Length > 0 ? gaps[gaps.Length / 2] : 0;

        // Dynamic stopping changes phase before every pass, so there only a selection, a rest or the limit ends a character.
        bool byPhase = !isDynamic && scan.AfterPhaseChange.Any(index => index < flashes.Length);
        double longestGap = byPhase
            ? double.PositiveInfinity
            : Math.Max(3 * usualGap, isDynamic ? LongestGapSeconds * header.SamplingRate : 0);
        string limit = isDynamic ? "MaxSequences" : "NumberOfSequences";
        int mostPasses = byPhase || Quantity.ParseNumber(header.Parameters.Text(limit)) is not (>= 1 and var given)
            ? int.MaxValue
            : (int)given;

        int menu = header.Whole("FirstActiveMenu", 1, menus.Count, absent: 1) - 1;
        var followed = new TextEntry("", menu, menus.Count, obeysCommands: !header.Is("DisplayResults", "0"));
        for (int start = 0, end; start < flashes.Length; start = end)
        {
            if (scan.SelectedBefore.TryGetValue(start, out int cell) && cell < menus[menu].Entries.Count)
            {
                followed.Enter(menus[menu].Entries[cell]);
            }

            // Files older than the state SpellerMenu show their menus only through what was selected.
            menu = scan.MenuFrom.Count > 0 ? scan.MenuFrom.GetValueOrDefault(start, menu) : followed.Menu;
            Limits.Require("SpellerMenu", menu + 1, 1, menus.Count);
            int pass = menus[menu].Pass.Count;
            end = start + 1;
            while (end < flashes.Length && (end - start) / pass < mostPasses && !Begins(end))
            {
                end++;
            }

            yield return Describe(new(flashes, start, end - start), menu, menus[menu], columnsFirst);
        }

        bool Begins(int index) =>
            (byPhase && scan.AfterPhaseChange.Contains(index)) || (isDynamic && scan.SelectedBefore.ContainsKey(index))
            || scan.MenuFrom.ContainsKey(index) || flashes[index].Onset - flashes[index - 1].Onset > longestGap;
    }

    private static RecordedCharacter Describe(ArraySegment<RecordedFlash> flashes, int number, Menu menu, bool columnsFirst)
    {
        foreach (ref var flash in flashes.AsSpan())
        {
            if (flash.Code > menu.Codes)
            {
                throw new BadInputException(
                    $"StimulusCode is {flash.Code}, but the application's parameters give {menu.Codes} codes; correct them with --prm");
            }

            flash = columnsFirst ? flash with { Code = ((flash.Code - 1 + menu.Rows) % menu.Codes) + 1 } : flash;
        }

        int sequences = flashes.Count / menu.Pass.Count;
        int? wanted = menu.CellOf(flashes.Where(flash => flash.IsTarget).Select(flash => flash.Code));
        return new(number, flashes[..Math.Max(1, sequences * menu.Pass.Count)], sequences, wanted);
    }
}
