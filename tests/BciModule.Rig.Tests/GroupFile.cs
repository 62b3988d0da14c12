using BciModule.Rig.Recordings;

namespace BciModule.Rig.Tests;

/// <summary>Rewrites recordings of the 6 × 6 matrix as an application that flashes groups would have written them.</summary>
internal static class GroupFile
{
    private static readonly string[] Kept = ["StimulusCode", "StimulusType", "StimulusBegin", "PhaseInSequence"];

    /// <summary>The cells, from 0, of a row or column.</summary>
    public static int[] Line(int code) => [.. Enumerable.Range(0, 36).Where(cell => code == (cell / 6) + 1 || code == (cell % 6) + 7)];

    /// <summary>
    /// <paramref name="cells"/> gets a flash's number and its code, and gives its group. <paramref name="state"/> may replace any
    /// value. The new codes are all alike, so that nothing can be learned from them.
    /// </summary>
    public static string Write(
        string from,
        string to,
        string kind,
        Func<int, int, int[]> cells,
        string settings = "",
        Func<string, int, Func<string, uint>, uint?>? state = null)
    {
        long[] onsets = [.. Recording.Scan(from).Characters.SelectMany(character => character.Flashes).Select(flash => flash.Onset)];
        string[] names = kind == "Targ" ? [.. Enumerable.Range(0, 8).Select(place => $"Targ{place:00}")] : ["LitCells1", "LitCells2"];
        return DataFile.Rewrite(from, to, Value, [.. Kept, .. names], old => [.. old, .. Labs.Settings(settings)], kind == "Targ" ? 8 : 32);

        uint Value(string name, long sample, Func<string, uint> old)
        {
            int found = Array.BinarySearch(onsets, sample), flash = found < 0 ? ~found - 1 : found, code = (int)old("StimulusCode");
            return state?.Invoke(name, flash, old) ?? (name == "StimulusCode" ? (code > 0 ? 99u : 0)
                : Kept.Contains(name) ? old(name)
                : code > 0 ? Encode(name, cells(flash, code)) : 0);
        }
    }

    private static uint Encode(string name, int[] cells) => name switch
    {
        "LitCells1" or "LitCells2" => (uint)cells.Where(cell => cell / 32 == name[^1] - '1').Sum(cell => 1L << (cell % 32)),
        "Targ00" => (uint)cells.Length,
        _ => (uint)cells.Select(cell => cell + 1).ElementAtOrDefault(name[^1] - '1'),
    };
}
