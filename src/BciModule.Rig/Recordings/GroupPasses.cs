namespace BciModule.Rig.Recordings;

/// <summary>Finds how many flashes make one pass, where they are groups whose codes do not tell.</summary>
internal static class GroupPasses
{
    /// <summary>
    /// The fewest flashes that light all cells equally often and tell each from every other, as most characters have it; null if the
    /// groups never do so.
    /// </summary>
    public static int? Length(IReadOnlyList<ArraySegment<RecordedFlash>> characters, int cells)
    {
        // A matrix may have blank cells, which never flash.
        int[] used = [.. characters.SelectMany(flashes => flashes).SelectMany(flash => flash.Cells!).Distinct()];
        return characters.Select(flashes => Shortest(flashes, cells, used)).OfType<int>()
            .CountBy(length => length).OrderByDescending(votes => votes.Value).Select(votes => (int?)votes.Key).FirstOrDefault();
    }

    // Equal counts are not enough: half a checkerboard set lights each cell once, and so do the rows of a matrix.
    private static int? Shortest(ArraySegment<RecordedFlash> flashes, int cells, int[] used)
    {
        // Cells are of one kind for as long as they have been lit by the same flashes.
        int[] kinds = new int[cells], times = new int[cells];
        Dictionary<int, int> split = [];
        (int lastKind, long lit, long most) = (0, 0, 0);
        for (int length = 1; length <= flashes.Count; length++)
        {
            split.Clear();
            foreach (int cell in flashes[length - 1].Cells!)
            {
                kinds[cell] = split.TryGetValue(kinds[cell], out int kind) ? kind : split[kinds[cell]] = ++lastKind;
                (lit, most) = (lit + 1, Math.Max(most, ++times[cell]));
            }

            if (lit == most * used.Length && used.DistinctBy(cell => kinds[cell]).Count() == used.Length
                && flashes.Chunk(length).All(pass => pass.Length < length || IsEven(pass, used.Length)))
            {
                return length;
            }
        }

        return null;
    }

    private static bool IsEven(RecordedFlash[] pass, int cells)
    {
        int[] times = [.. pass.SelectMany(flash => flash.Cells!).CountBy(cell => cell).Select(cell => cell.Value)];
        return times.Length == cells && times.Min() == times.Max();
    }
}
