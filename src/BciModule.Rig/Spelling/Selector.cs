using BciModule.Bci2000.Signals;

namespace BciModule.Rig.Spelling;

/// <summary>
/// P3Speller's decision, quirks included: results are stored as they come, and whatever is late stays for the next decision.
/// Where flashes are groups they are stored by cell, counted from 1.
/// </summary>
internal sealed class Selector(SpellerRules rules, bool hasGroups = false)
{
    // Far more flashes than can await their results at once.
    private const int GroupCodes = 255;

    private readonly Dictionary<int, IReadOnlyList<int>> groups = [];
    private readonly Dictionary<int, double> stored = [];
    private readonly HashSet<int> flashed = [];
    private int lastCode;
    private bool isDue;

    /// <summary>How often a code was flashed and had no result at the decision. Each costs a line in the real Operator's log.</summary>
    public int MissingResults { get; private set; }

    /// <summary>Notes a flash of a row, a column or a stimulus, whose result is then awaited.</summary>
    public void Await(int code) => flashed.Add(code);

    /// <summary>Gives a group the code of its flash. A file's own may repeat too soon to tell whose result has come.</summary>
    public int Number(IReadOnlyList<int> cells)
    {
        lastCode = (lastCode % GroupCodes) + 1;
        groups[lastCode] = cells;
        return lastCode;
    }

    public void Store(int code, Signal result)
    {
        if (!hasGroups || rules.HasLearningDecoder)
        {
            Add(code, result);
        }
        else if (groups.TryGetValue(code, out var cells))
        {
            for (int i = 0; i < cells.Count; i++)
            {
                Add(cells[i] + 1, result);
            }
        }
    }

    /// <summary>Notes a flash, after which there can be one decision.</summary>
    public void Expect() => isDue = true;

    /// <summary>Drops evidence that was kept for another round of the same character.</summary>
    public void GiveUp()
    {
        if (!isDue)
        {
            stored.Clear();
        }
    }

    /// <summary>
    /// To be called on each block of the post-sequence phase. False if no decision falls on it; a null cell is no selection.
    /// </summary>
    public bool TryDecide(Menu menu, long blocksSinceOnset, out int? cell)
    {
        cell = null;
        if (!isDue || stored.Count == 0 || blocksSinceOnset < rules.Epoch)
        {
            return false;
        }

        foreach (int code in flashed)
        {
            MissingResults += stored.ContainsKey(code) ? 0 : 1;
        }

        flashed.Clear();

        // Every comparison with NaN is false, so a NaN score takes the lead and passes any threshold, as in the original.
        double best = double.NaN, second = double.NaN;
        for (int candidate = 0; candidate < menu.Entries.Count; candidate++)
        {
            if (ScoreOf(menu, candidate) is not { } score)
            {
                continue;
            }

            if (!(best > score))
            {
                (cell, second, best) = (candidate, best, score);
            }
            else if (!(second > score))
            {
                second = score;
            }
        }

        double evidence = second <= best ? best - second : best;
        cell = evidence < rules.MinimumEvidence ? null : cell;
        isDue = false;
        if (cell is not null || !rules.AccumulateEvidence)
        {
            stored.Clear();
        }

        return true;
    }

    private void Add(int key, Signal result)
    {
        if (key > 0 && rules.InterpretMode > 0)
        {
            double sum = stored.GetValueOrDefault(key);
            foreach (float value in result.Values)
            {
                sum += value;
            }

            stored[key] = sum;
        }
    }

    private double? ScoreOf(Menu menu, int cell)
    {
        if (hasGroups)
        {
            return stored.TryGetValue(cell + 1, out double own) ? own : null;
        }

        double? sum = null;
        foreach (var (code, score) in stored)
        {
            sum = menu.Lights(code, cell) ? (sum ?? 0) + score : sum;
        }

        return sum;
    }
}
