using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Recordings;

/// <summary>The flashes of one character in a file.</summary>
/// <param name="Menu">The menu that was shown, from 0.</param>
/// <param name="Flashes">Whole passes over it.</param>
/// <param name="Sequences">Their number.</param>
/// <param name="Wanted">The cell that <c>StimulusType</c> marks, or null.</param>
public sealed record RecordedCharacter(int Menu, ArraySegment<RecordedFlash> Flashes, int Sequences, int? Wanted)
{
    /// <summary>Whether it lacks flashes that the others in its file have, and so is played with fewer sequences.</summary>
    public bool IsShort { get; init; }

    /// <summary>All the flashes that the person saw, whole passes or not, as a part of <see cref="Recording.Flashes"/>.</summary>
    internal ArraySegment<RecordedFlash> Shown { get; init; }

    /// <summary>What the application selected on the day; null if it selected nothing.</summary>
    internal LiveSelection? Selection { get; init; }
}

/// <summary>A selection as a file holds it.</summary>
/// <param name="Cell">The cell, from 0.</param>
/// <param name="Sample">When it was made.</param>
/// <param name="Confidence">Its probability, where the module or the application stated one.</param>
internal sealed record LiveSelection(int Cell, long Sample, double? Confidence);

/// <summary>Divides a file's flashes into characters. Labels play no part in where it cuts.</summary>
internal static class CharacterCutter
{
    private const double LongestGapSeconds = 2;

    // Where more passes than this seem broken, the application does not flash in passes at all.
    private const int MostBroken = 2;

    /// <summary>Also those with no whole pass.</summary>
    /// <exception cref="BadInputException">A code or a menu is not the application's.</exception>
    public static IEnumerable<RecordedCharacter> Cut(
        FlashScan scan, Preflight header, IReadOnlyList<Menu> menus, bool isDynamic, bool columnsFirst) =>
        Divide(scan, header, menus, isDynamic, knowsPasses: true)
            .Select(character => Describe(character.Flashes, character.Menu, menus[character.Menu], columnsFirst) with
            {
                Shown = character.Flashes,
                Selection = SelectionAfter(character.Flashes, scan, menus[character.Menu], selects: !header.Is("InterpretMode", "0")),
            });

    /// <summary>A character of an application that may stop after any flash. It keeps them all, so its last pass may be a part.</summary>
    public static RecordedCharacter WithAllFlashes(RecordedCharacter character, FlashScan scan, Menu menu) => character with
    {
        Flashes = character.Shown,
        Sequences = (character.Shown.Count + menu.Pass.Count - 1) / menu.Pass.Count,

        // A few flashes may fit several cells.
        Wanted = character.Wanted ?? (scan.Asked.TryGetValue(character.Shown.Offset, out int cell) && cell < menu.Entries.Count
            && character.Shown.All(flash => menu.Lights(flash, cell) == flash.IsTarget) ? cell : null),
    };

    /// <summary>The menus with the passes that a file's groups make. <paramref name="given"/> is their length, if that is stated.</summary>
    /// <exception cref="BadInputException">A group is empty, or has a cell that its menu lacks.</exception>
    public static IReadOnlyList<Menu> MeasurePasses(FlashScan scan, Preflight header, IReadOnlyList<Menu> menus, bool isDynamic, int? given)
    {
        var characters = Divide(scan, header, menus, isDynamic, knowsPasses: false).ToLookup(each => each.Menu, each => each.Flashes);
        return [.. menus.Select((menu, number) => characters.Contains(number) ? Measure(menu, [.. characters[number]]) : menu)];

        Menu Measure(Menu menu, ArraySegment<RecordedFlash>[] shown)
        {
            foreach (var flash in shown.SelectMany(flashes => flashes))
            {
                RequireGroup(flash, menu.Entries.Count, scan.Groups!.Name);
            }

            // Groups that never light all cells equally, such as random ones, are divided into the stated number of passes, or are one.
            var (longest, stated) = (shown.Max(flashes => flashes.Count), StatedPasses(header));
            int length = given ?? GroupPasses.Length(shown, menu.Entries.Count)
                ?? (Recording.IsEdf(header.Parameters) ? menu.Codes : longest % stated == 0 ? longest / stated : longest);
            return menu with { Pass = [.. Enumerable.Range(1, length)] };
        }
    }

    /// <summary>The passes of a character by the header. The checkerboard speller calls a pass a set, and has several a sequence.</summary>
    public static int StatedPasses(Preflight header) => int.CreateSaturating(
        (long)header.Whole("NumberOfSequences", 1, ushort.MaxValue, absent: 1) * header.Whole("SetsPerSequence", 1, ushort.MaxValue, 1));

    /// <exception cref="BadInputException">The flash lit no cell, or one beyond these.</exception>
    public static void RequireGroup(RecordedFlash flash, int cells, string states)
    {
        if (flash.Cells is not [.., var last])
        {
            throw GroupStates.Fault(flash.Onset, $"the {states} states name no cell");
        }

        if (last >= cells)
        {
            throw GroupStates.Fault(
                flash.Onset,
                $"the {states} states name cell {last + 1}, but the matrix has {cells}",
                "correct TargetDefinitions, NumMatrixRows and NumMatrixColumns with --prm");
        }
    }

    private static IEnumerable<(int Menu, ArraySegment<RecordedFlash> Flashes)> Divide(
        FlashScan scan, Preflight header, IReadOnlyList<Menu> menus, bool isDynamic, bool knowsPasses)
    {
        var flashes = scan.Flashes;
        long[] gaps = [.. flashes.Zip(flashes.Skip(1), (first, second) => second.Onset - first.Onset).Order()];
        long usualGap = gaps.Length > 0 ? gaps[gaps.Length / 2] : 0;

        // Dynamic stopping changes phase before every pass, so there only a selection, a rest or the limit ends a character.
        bool byPhase = !isDynamic && scan.AfterPhaseChange.Any(index => index < flashes.Length);
        double longestGap = byPhase
            ? double.PositiveInfinity
            : Math.Max(3 * usualGap, isDynamic ? LongestGapSeconds * header.SamplingRate : 0);
        string limit = isDynamic ? "MaxSequences" : "NumberOfSequences";
        int mostPasses = byPhase || !knowsPasses || Quantity.ParseNumber(header.Parameters.Text(limit)) is not (>= 1 and var given)
            ? int.MaxValue
            : isDynamic ? (int)given : Math.Max((int)given, StatedPasses(header));

        int menu = header.Whole("FirstActiveMenu", 1, menus.Count, absent: 1) - 1;
        var followed = new TextEntry("", menu, menus.Count, obeysCommands: !header.Is("DisplayResults", "0"));
        for (int start = 0, end; start < flashes.Length; start = end)
        {
            if (scan.SelectedBefore.TryGetValue(start, out var selected) && selected.Cell < menus[menu].Entries.Count)
            {
                followed.Enter(menus[menu].Entries[selected.Cell]);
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

            yield return (menu, new(flashes, start, end - start));
        }

        bool Begins(int index) =>
            (byPhase && scan.AfterPhaseChange.Contains(index)) || (isDynamic && scan.SelectedBefore.ContainsKey(index))
            || scan.MenuFrom.ContainsKey(index) || flashes[index].Onset - flashes[index - 1].Onset > longestGap;
    }

    private static LiveSelection? SelectionAfter(ArraySegment<RecordedFlash> flashes, FlashScan scan, Menu menu, bool selects)
    {
        int next = flashes.Offset + flashes.Count;
        bool isStated = scan.BestBefore.TryGetValue(next, out var best);

        // Without a PostRunDuration, the recording of a copy ends before its last selection shows. The module's verdict is still in it.
        (int Cell, long Sample)? selected = scan.SelectedBefore.TryGetValue(next, out var shown) ? shown
            : selects && isStated && next == scan.Flashes.Length && flashes.Count % menu.Pass.Count == 0
                && scan.LastVerdict >= flashes[^1].Onset ? (best.Cell, scan.LastVerdict.Value)
            : null;
        return selected is var (cell, sample) && cell < menu.Entries.Count
            ? new(cell, sample, isStated && best.Cell == cell ? best.Probability : null)
            : null;
    }

    private static RecordedCharacter Describe(ArraySegment<RecordedFlash> flashes, int number, Menu menu, bool columnsFirst)
    {
        bool hasGroups = flashes[0].Cells is not null;
        foreach (ref var flash in hasGroups ? [] : flashes.AsSpan())
        {
            if (flash.Code > menu.Codes)
            {
                throw new BadInputException(
                    $"StimulusCode is {flash.Code}, but the application's parameters give {menu.Codes} codes; correct them with --prm");
            }

            flash = columnsFirst ? flash with { Code = ((flash.Code - 1 + menu.Rows) % menu.Codes) + 1 } : flash;
        }

        int sequences = flashes.Count / menu.Pass.Count;
        int? wanted = hasGroups ? MarkedCell(flashes) : menu.CellOf(flashes.Where(flash => flash.IsTarget).Select(flash => flash.Code));
        bool isRagged = !hasGroups && flashes.Count % menu.Pass.Count != 0;
        return isRagged && WholePasses(flashes, menu) is { Length: > 0 } whole && whole.Length / menu.Pass.Count >= sequences - MostBroken
            ? new(number, whole, whole.Length / menu.Pass.Count, wanted)
            : new(number, flashes[..Math.Max(1, sequences * menu.Pass.Count)], sequences, wanted);
    }

    // A flash that is missing or extra shifts all later passes, so they are found again as the stretches that hold each code once.
    private static RecordedFlash[] WholePasses(ArraySegment<RecordedFlash> flashes, Menu menu)
    {
        int[] inPass = new int[menu.Codes + 1], seen = new int[menu.Codes + 1];
        foreach (int code in menu.Pass.Where(code => code <= menu.Codes))
        {
            inPass[code]++;
        }

        List<RecordedFlash> whole = [];
        for (int start = 0, end = 0; end < flashes.Count; end++)
        {
            for (seen[flashes[end].Code]++; seen[flashes[end].Code] > inPass[flashes[end].Code]; start++)
            {
                seen[flashes[start].Code]--;
            }

            if (end + 1 - start == menu.Pass.Count)
            {
                whole.AddRange(flashes[start..(end + 1)].AsSpan());
                Array.Clear(seen);
                start = end + 1;
            }
        }

        return [.. whole];
    }

    // The one cell that every target flash lit, and no other flash.
    private static int? MarkedCell(ArraySegment<RecordedFlash> flashes)
    {
        HashSet<int> cells = [.. flashes.FirstOrDefault(flash => flash.IsTarget).Cells ?? []];
        foreach (var flash in flashes)
        {
            cells.RemoveWhere(cell => flash.Cells!.Contains(cell) != flash.IsTarget);
        }

        return cells.Count == 1 ? cells.Single() : null;
    }
}
