namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Where flashes come in a fixed order, as in BCI2000's Linux build, a response to one cell is just as well a later response to the
/// cell that flashes before it. The EEG cannot tell these apart, so there the labels must.
/// </summary>
internal static class FixedOrder
{
    private const int LeastRepeats = 24;

    /// <summary>
    /// Whether most flashes are followed by the same flash as when they were last seen. Of 12 shuffled codes 1 in 11 is, and where the
    /// passes are rotations, 5 in 6 are.
    /// </summary>
    public static bool Holds(IEnumerable<Trial> trials)
    {
        var successors = new Dictionary<CellSet, CellSet>();
        int pairs = 0, repeats = 0;
        foreach (var trial in trials)
        {
            var flashes = trial.Flashes.Span;
            for (int f = 1; f < flashes.Length; f++, pairs++)
            {
                var (lit, next) = (trial.Layout.CellsOf(flashes[f - 1]), trial.Layout.CellsOf(flashes[f]));
                repeats += successors.TryGetValue(lit, out var before) && before == next ? 1 : 0;
                successors[lit] = next;
            }
        }

        return repeats >= LeastRepeats && repeats > pairs / 2;
    }
}
