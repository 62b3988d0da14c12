namespace BciModule.Decoding.Choosing;

/// <summary>When each cell last flashed, and so whether it may flash now. Times are in seconds.</summary>
internal sealed class FlashHistory
{
    // WCAG 2.3.1 allows three flashes in any second. The margin covers a screen that shows one flash late and another on time.
    private const int MostInWindow = 3;
    private const double WindowSeconds = 1.05;

    // A target that comes sooner than this after another is often not seen.
    private const double RestSeconds = 0.5;

    // Each cell's latest onsets, newest first, and after them those of any cell.
    private readonly double[] onsets;

    public FlashHistory(int cells) => Array.Fill(onsets = new double[(cells + 1) * MostInWindow], double.NegativeInfinity);

    private int Any => (onsets.Length / MostInWindow) - 1;

    public double Since(int cell, double now) => now - Of(cell)[0];

    public bool IsSafe(int cell, double now) => now - Of(cell)[^1] >= WindowSeconds;

    public bool IsRested(int cell, double now) => Since(cell, now) >= RestSeconds && IsSafe(cell, now);

    public void Add(in CellSet cells, double now)
    {
        for (int cell = cells.Next(0); cell >= 0; cell = cells.Next(cell + 1))
        {
            Push(Of(cell), now);
        }

        Push(Of(Any), now);
    }

    /// <summary>After a change of grid, any cell may lie where the latest flashes were.</summary>
    public void Blur()
    {
        for (int cell = 0; cell < Any; cell++)
        {
            Of(Any).CopyTo(Of(cell));
        }
    }

    private static void Push(Span<double> latest, double now)
    {
        latest[..^1].CopyTo(latest[1..]);
        latest[0] = now;
    }

    private Span<double> Of(int cell) => onsets.AsSpan(cell * MostInWindow, MostInWindow);
}
