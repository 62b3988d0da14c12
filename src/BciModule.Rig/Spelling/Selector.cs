using BciModule.Bci2000.Signals;

namespace BciModule.Rig.Spelling;

/// <summary>
/// P3Speller's decision, quirks included: results are stored as they come, and whatever is late stays for the next decision.
/// </summary>
internal sealed class Selector(SpellerRules rules)
{
    private readonly Dictionary<int, double> stored = [];
    private bool isDue;

    public void Store(int code, Signal result)
    {
        if (code > 0 && rules.InterpretMode > 0)
        {
            double sum = stored.GetValueOrDefault(code);
            foreach (float value in result.Values)
            {
                sum += value;
            }

            stored[code] = sum;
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

    private double? ScoreOf(Menu menu, int cell)
    {
        double? sum = null;
        foreach (var (code, score) in stored)
        {
            sum = menu.Lights(code, cell) ? (sum ?? 0) + score : sum;
        }

        return sum;
    }
}
