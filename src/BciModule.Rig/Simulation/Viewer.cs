using MathNet.Numerics.Distributions;

namespace BciModule.Rig.Simulation;

/// <summary>What a flash is to someone who looks at one cell.</summary>
internal enum Sight
{
    Elsewhere,
    Beside,
    Target,
}

/// <summary>
/// How large a response each flash draws, as a share of the mean target's. The constants were measured on 34 people.
/// Without <paramref name="random"/>, attention is always the same.
/// </summary>
internal sealed class Viewer(Random? random)
{
    private const double Rested = 1.2, Fatigue = 0.95, RecoverySeconds = 0.55, BesideShare = 0.2, AttentionSpread = 0.2;

    private double lastTarget = double.NegativeInfinity;
    private double attention = 1;

    /// <summary>Cells count from 0 in reading order. With no rows, as in a list of stimuli, no cell is beside another.</summary>
    public static Sight Of(Func<int, bool> isLit, int? attended, int rows, int columns)
    {
        if (attended is not { } cell)
        {
            return Sight.Elsewhere;
        }

        if (isLit(cell))
        {
            return Sight.Target;
        }

        var (row, column) = Math.DivRem(cell, Math.Max(1, columns));
        for (int down = Math.Max(0, row - 1); down <= Math.Min(rows - 1, row + 1); down++)
        {
            for (int across = Math.Max(0, column - 1); across <= Math.Min(columns - 1, column + 1); across++)
            {
                if (isLit((down * columns) + across))
                {
                    return Sight.Beside;
                }
            }
        }

        return Sight.Elsewhere;
    }

    /// <summary>Begins a selection, rested, and with an attention of its own.</summary>
    public void Begin()
    {
        lastTarget = double.NegativeInfinity;
        attention = random is null ? 1 : Math.Max(0, Normal.Sample(random, 1, AttentionSpread));
    }

    public double Size(Sight sight, double seconds)
    {
        if (sight != Sight.Target)
        {
            return sight == Sight.Beside ? attention * BesideShare : 0;
        }

        double recovery = Rested - (Fatigue * Math.Exp((lastTarget - seconds) / RecoverySeconds));
        lastTarget = seconds;
        return attention * recovery;
    }
}
