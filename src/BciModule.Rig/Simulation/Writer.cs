using MathNet.Numerics.Distributions;

namespace BciModule.Rig.Simulation;

/// <summary>How long a simulated writer takes to find a key.</summary>
internal enum WriterKind
{
    Brisk,
    Slow,

    /// <summary>Knows the best key at once, and never looks at another.</summary>
    Instant,
}

/// <summary>
/// Someone who copies a text on AdaptiveSpeller as a person would. After a selection they check it, sometimes think, read the words,
/// look at a few letters, and only then count a key's flashes. The constants are assumptions, not measurements.
/// </summary>
/// <param name="kind">How fast they read.</param>
/// <param name="seed">For their times and slips.</param>
/// <param name="keys">Of the round on show: the cells with words, and the cell for someone who overlooks those. Cells count from 1.</param>
internal sealed class Writer(WriterKind kind, int seed, Func<(int[] Words, int? Letter)> keys)
{
    private const double CheckingSeconds = 0.6, GlanceSeconds = 0.4, ReadingSpread = 0.5, BriskSeconds = 1.8, SlowSeconds = 3.5;
    private const double Thinks = 0.05, ShortestThought = 5, LongestThought = 20, Overlooks = 0.15, Slips = 0.02;
    private const int Letters = 26;

    private readonly Random random = new(seed);
    private (int Cell, double Until) checking;
    private (int Cell, double Until) thinking;
    private (int[] Cells, double From, double Until) reading = ([], 0, 0);
    private int? counted;
    private bool wasSelected;
    private double now;

    /// <summary>The cell that they look at, from 1; 0 for none.</summary>
    public int Gaze { get; private set; }

    /// <summary>Whether they count its flashes, and so mean it.</summary>
    public bool IsCounting { get; private set; }

    /// <summary>The time that they have spent thinking, which is no fault of the speller's.</summary>
    public double ThinkingSeconds { get; private set; }

    /// <summary>Takes each block's states, once the speller has written them.</summary>
    public void See(SimulatedBlock block)
    {
        var fields = block.Round;
        var (selected, wanted) = ((int)block[fields.Selected], (int)block[fields.Wanted]);
        bool isMarked = block[fields.Cue] != 0 || block[fields.Standby] != 0;
        ThinkingSeconds += !isMarked && now >= checking.Until && now < thinking.Until ? block.Seconds - now : 0;
        now = block.Seconds;
        if (selected != 0 && !wasSelected)
        {
            // A stray selection does not end a thought.
            checking = (selected, now + CheckingSeconds);
            bool thinks = kind != WriterKind.Instant && now >= thinking.Until && block[fields.Cue] == 0 && random.NextDouble() < Thinks;
            thinking = !thinks ? thinking
                : (random.Next(2) * AnyLetter(), checking.Until + ContinuousUniform.Sample(random, ShortestThought, LongestThought));
        }

        wasSelected = selected != 0;
        if (isMarked || kind == WriterKind.Instant)
        {
            (Gaze, IsCounting, counted) = (block[fields.Cue] is > 0 and var cue ? (int)cue : wanted, true, null);
            return;
        }

        counted = selected != 0 || wanted == 0 ? null : counted ?? Plan(wanted);
        (Gaze, IsCounting) = now < checking.Until ? (checking.Cell, false)
            : now < thinking.Until ? (thinking.Cell, false)
            : counted is null ? (checking.Cell, false)
            : now < reading.Until ? (reading.Cells[(int)((now - reading.From) / GlanceSeconds)], false)
            : (counted.Value, true);
    }

    private int AnyLetter() => 1 + random.Next(Letters);

    private int Plan(int wanted)
    {
        var (words, letter) = keys();
        double from = Math.Max(now, Math.Max(checking.Until, thinking.Until));
        double seconds = LogNormal.Sample(random, Math.Log(kind == WriterKind.Slow ? SlowSeconds : BriskSeconds), ReadingSpread);
        int[] glances = [.. words, .. Enumerable.Range(0, 1 + (int)(seconds / GlanceSeconds)).Select(_ => AnyLetter())];
        reading = (glances, from, from + seconds);
        int cell = words.Contains(wanted) && random.NextDouble() < Overlooks ? letter ?? wanted : wanted;
        return cell <= Letters && random.NextDouble() < Slips ? (cell % Letters) + 1 : cell;
    }
}
