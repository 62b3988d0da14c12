namespace BciModule.Decoding.Choosing;

/// <summary>
/// Says which cells to flash next. Whatever the pattern and the pace, no cell flashes more than three times in a second, and no flash
/// lights more than a quarter of the cells in use (one, where there are fewer than four). Choosing allocates nothing.
/// </summary>
public sealed class FlashChooser
{
    // Larger groups make the target frequent and its neighbours distracting.
    private const int LargestGroup = 7;

    private readonly Random random;
    private readonly FlashHistory history;
    private readonly TellingGroup telling;
    private readonly int[] timesLit;
    private readonly CellSet[] lines;
    private Layout layout;
    private CellSet live;
    private FlashPattern pattern;
    private int lineCount;
    private int linesShown;

    /// <summary>A chooser for layouts of up to this many cells. The same seed and the same calls give the same flashes.</summary>
    public FlashChooser(int mostCells, int seed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(mostCells);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(mostCells, Layout.MostSymbols);
        (random, history, telling) = (new(seed), new(mostCells), new(mostCells));
        (timesLit, lines) = (new int[mostCells], new CellSet[2 * mostCells]);
    }

    private int Quarter => Math.Max(1, live.Count / 4);

    /// <summary>Begins a selection among the <paramref name="cells"/> of a matrix. The others never flash.</summary>
    /// <exception cref="ArgumentException">The layout is no matrix or is too large, or the cells lie outside it.</exception>
    public void Begin(Layout layout, in CellSet cells, FlashPattern pattern)
    {
        if (!layout.IsValid || layout.Rows == 0 || layout.Symbols > timesLit.Length || cells.Next(layout.Symbols) >= 0)
        {
            throw new ArgumentException(
                $"The cells {cells} must lie in a matrix of at most {timesLit.Length}, not {layout.Rows} × {layout.Columns}.");
        }

        if (layout != this.layout)
        {
            history.Blur();
        }

        (this.layout, live, this.pattern) = (layout, cells, pattern);
        Array.Clear(timesLit);
        telling.Begin(layout);
        (lineCount, linesShown) = (0, 0);
        for (int code = 1; pattern == FlashPattern.RowsAndColumns && code <= layout.Codes; code++)
        {
            AddLine(layout.CellsOf(new Flash(0, code)));
        }
    }

    /// <summary>The flash that begins now. It is empty where every cell must still rest.</summary>
    /// <param name="seconds">The time, on a clock that runs on from one selection to the next.</param>
    /// <param name="posterior">For each cell, the probability that it is wanted. Only <see cref="FlashPattern.Chosen"/> reads it.</param>
    public CellSet Next(double seconds, ReadOnlySpan<double> posterior)
    {
        int size = Math.Min(LargestGroup, Quarter);
        var cells = pattern switch
        {
            FlashPattern.Chosen => telling.Choose(seconds, posterior, Rested(seconds), size, history),
            FlashPattern.RowsAndColumns => NextLine(seconds),
            _ => RandomGroup(Rested(seconds), size),
        };
        if (!cells.IsEmpty)
        {
            history.Add(cells, seconds);
        }

        return cells;
    }

    private CellSet Rested(double now)
    {
        CellSet rested = default;
        for (int cell = live.Next(0); cell >= 0; cell = live.Next(cell + 1))
        {
            rested = history.IsRested(cell, now) ? rested.With(cell) : rested;
        }

        return rested;
    }

    // A row or column that would light too much of the screen flashes in parts.
    private void AddLine(in CellSet line)
    {
        CellSet part = default;
        for (int cell = line.Next(0); cell >= 0; cell = line.Next(cell + 1))
        {
            part = live.Contains(cell) ? part.With(cell) : part;
            if (part.Count == Quarter || (!part.IsEmpty && line.Next(cell + 1) < 0))
            {
                (lines[lineCount++], part) = (part, default);
            }
        }
    }

    private CellSet NextLine(double now)
    {
        if (linesShown == 0)
        {
            random.Shuffle(lines.AsSpan(0, lineCount));
        }

        for (int i = linesShown; i < lineCount; i++)
        {
            var line = lines[i];
            int cell = line.Next(0);
            while (cell >= 0 && history.IsSafe(cell, now))
            {
                cell = line.Next(cell + 1);
            }

            if (cell < 0)
            {
                (lines[i], lines[linesShown]) = (lines[linesShown], line);
                linesShown = (linesShown + 1) % lineCount;
                return line;
            }
        }

        return default;
    }

    // The cells that have flashed least, with enough chance mixed in that nobody can tell whose turn it is.
    private CellSet RandomGroup(in CellSet rested, int size)
    {
        CellSet group = default;
        for (int taken = 0; taken < Math.Min(size, rested.Count); taken++)
        {
            var (best, least) = (0, double.MaxValue);
            for (int cell = rested.Next(0); cell >= 0; cell = rested.Next(cell + 1))
            {
                double turn = timesLit[cell] + (1.5 * random.NextDouble());
                (best, least) = turn < least && !group.Contains(cell) ? (cell, turn) : (best, least);
            }

            group = group.With(best);
            timesLit[best]++;
        }

        return group;
    }
}
