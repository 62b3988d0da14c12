using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;

namespace AdaptiveSpeller.Running;

/// <summary>One run of flashes, which ends with one selection or none. While it flashes, nothing in it allocates.</summary>
internal abstract class Round(Scene scene)
{
    /// <summary>What the person sees meanwhile.</summary>
    public Scene Scene { get; } = scene;

    public Layout Layout { get; } = new(scene.Rows, scene.Columns);

    /// <summary>The cells that may flash.</summary>
    public CellSet Live { get; } = CellSet.Of([.. Enumerable.Range(0, scene.Keys.Count).Where(cell => scene.Keys[cell].Label != "")]);

    public abstract FlashPattern Pattern { get; }

    /// <summary>Each cell's probability, where the pattern is chosen from it.</summary>
    public virtual ReadOnlySpan<double> Posterior => [];

    /// <summary>Whether to go on.</summary>
    /// <param name="evidence">For each cell, the log-likelihood ratio of the EEG so far, against no response.</param>
    /// <param name="flashes">Flashes so far.</param>
    /// <param name="seconds">Time since the first.</param>
    public abstract Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds);
}
