using MathNet.Numerics.Distributions;

namespace BciModule.Rig.Simulation;

/// <summary>What a flash is to someone who looks at one cell.</summary>
internal enum Sight
{
    Elsewhere,
    Beside,
    Target,
}

/// <summary>How one person's response depends on what else has flashed. None of it is the decoder's.</summary>
/// <param name="Rested">The size of a response long after the last, as a share of the mean target's.</param>
/// <param name="Fatigue">By how much it is less at once after another.</param>
/// <param name="RecoverySeconds">The time in which that loss falls to 1/e.</param>
/// <param name="Beside">The size of the response to a flash beside the attended cell.</param>
/// <param name="Spread">The standard deviation, from flash to flash, of the log of the last two.</param>
internal sealed record ViewerTraits(double Rested, double Fatigue, double RecoverySeconds, double Beside, double Spread)
{
    /// <summary>The means of 34 people.</summary>
    public static ViewerTraits Mean { get; } = new(1.2, 0.95, 0.55, 0.2, 0);

    /// <summary>Someone whose traits lie evenly around those.</summary>
    public static ViewerTraits Draw(Random random)
    {
        return new(Around(Mean.Rested, 0.05), Around(Mean.Fatigue, 0.2), Around(Mean.RecoverySeconds, 0.35), Around(Mean.Beside, 0.6), 0.3);

        double Around(double mean, double share) => mean * ContinuousUniform.Sample(random, 1 - share, 1 + share);
    }
}

/// <summary>
/// How large a response each flash draws, as a share of the mean target's. Without <paramref name="random"/>, attention is always the same.
/// </summary>
internal sealed class Viewer(Random? random, ViewerTraits? own = null)
{
    private const double AttentionSpread = 0.2;

    private readonly ViewerTraits traits = own ?? ViewerTraits.Mean;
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
            return sight == Sight.Beside ? attention * Varied(traits.Beside) : 0;
        }

        double recovery = traits.Rested - (traits.Fatigue * Math.Exp((lastTarget - seconds) / Varied(traits.RecoverySeconds)));
        lastTarget = seconds;
        return attention * recovery;
    }

    private double Varied(double mean) => random is null || traits.Spread == 0 ? mean
        : mean * LogNormal.Sample(random, -traits.Spread * traits.Spread / 2, traits.Spread);
}
