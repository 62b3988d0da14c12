using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;

namespace AdaptiveSpeller.Running;

/// <summary>How a round ended.</summary>
/// <param name="Scene">What the person is shown of it.</param>
/// <param name="Cell">The selected cell.</param>
/// <param name="Confidence">Its probability; 0 for a cue.</param>
/// <param name="ShowSeconds">How long that is shown.</param>
/// <param name="TookBack">How many selections back lies the one that it undid; 0 for none.</param>
internal readonly record struct RoundEnd(Scene Scene, int? Cell, double Confidence, double ShowSeconds, int TookBack = 0);

/// <summary>One run of flashes, which ends with one selection or none. While it flashes, nothing in it allocates.</summary>
internal abstract class Round(Scene scene)
{
    /// <summary>What the person sees meanwhile.</summary>
    public Scene Scene { get; } = scene;

    public Layout Layout { get; } = new(scene.Rows, scene.Columns);

    /// <summary>The cells that may flash.</summary>
    public CellSet Live { get; } = CellSet.Of([.. Enumerable.Range(0, scene.Keys.Count).Where(cell => scene.Keys[cell].Label != "")]);

    public abstract FlashPattern Pattern { get; }

    /// <summary>How long it is shown before it flashes.</summary>
    public required double ReadSeconds { get; init; }

    /// <summary>Whether the person may start to count at any time in it.</summary>
    public virtual bool IsSelfPaced => false;

    /// <summary>Each cell's log probability before any flash, for the decoder; empty where a cue says which is wanted.</summary>
    public virtual ReadOnlySpan<double> LogPrior => [];

    /// <summary>Each cell's probability, where the pattern is chosen from it.</summary>
    public virtual ReadOnlySpan<double> Posterior => [];

    /// <summary>Whether to go on.</summary>
    /// <param name="evidence">For each cell, the log-likelihood ratio of the EEG so far, against no response.</param>
    /// <param name="flashes">Flashes so far.</param>
    /// <param name="seconds">Time since the first.</param>
    public abstract Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds);

    /// <summary>A cell's evidence over that of every other, and over no response.</summary>
    protected double Lead(ReadOnlySpan<double> evidence, int target)
    {
        double rival = 0;
        for (int cell = Live.Next(0); cell >= 0; cell = Live.Next(cell + 1))
        {
            rival = cell == target ? rival : Math.Max(rival, evidence[cell]);
        }

        return evidence[target] - rival;
    }
}
