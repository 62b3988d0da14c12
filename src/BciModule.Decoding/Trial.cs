namespace BciModule.Decoding;

/// <summary>One flash: a time and a set of cells.</summary>
/// <param name="Time">Its onset, in frames from the start of the trial's first frame. It may fall inside a frame.</param>
/// <param name="Code">A short way to name a row, a column or a single stimulus, from 1. It counts only without <see cref="Cells"/>.</param>
public readonly record struct Flash(double Time, int Code)
{
    /// <summary>A flash of any group of cells.</summary>
    public Flash(double time, CellSet cells)
        : this(time, 0) => Cells = cells;

    /// <summary>The cells that it lit; empty where <see cref="Code"/> says. <see cref="Layout.CellsOf"/> serves for both.</summary>
    public CellSet Cells { get; init; }
}

/// <summary>The filtered EEG and the flashes of one attempt at a character, finished or not.</summary>
/// <param name="Layout">Where the cells lie.</param>
/// <param name="Channels">Values in each frame.</param>
/// <param name="Frames">
/// One frame after another at <see cref="FrameRate"/>, from before the first flash until the last response is over, where that
/// much exists. NaN marks a value that is missing, because its channel was bad or absent.
/// </param>
/// <param name="Flashes">The flashes in order.</param>
public readonly record struct Trial(Layout Layout, int Channels, ReadOnlyMemory<float> Frames, ReadOnlyMemory<Flash> Flashes)
{
    /// <summary>Frames a second, whatever the amplifier's rate.</summary>
    public const int FrameRate = 32;

    /// <summary>The number of frames.</summary>
    public int Length => Frames.Length / Channels;

    /// <summary>The share of its flashes that light a given cell, on average: 1/6 in a 6 × 6 matrix. 0 without flashes.</summary>
    public double TargetShare => Flashes.IsEmpty ? 0 : TimesLit / Flashes.Length;

    /// <summary>Its length in passes. One pass lights each cell of a matrix twice, and each single stimulus once.</summary>
    public double Passes => TimesLit / (Layout.Rows > 0 ? 2 : 1);

    private double TimesLit
    {
        get
        {
            double lit = 0;
            foreach (ref readonly var flash in Flashes.Span)
            {
                lit += Layout.CellsOf(flash).Count;
            }

            return lit / Layout.Symbols;
        }
    }

    /// <summary>A trial that shares no memory with this one.</summary>
    public Trial Copy() => this with { Frames = Frames.ToArray(), Flashes = Flashes.ToArray() };

    /// <summary>The trial from one of its flashes on, with as many frames before that as the first flash had.</summary>
    internal Trial From(int flash)
    {
        int cut = (int)(Flashes.Span[flash].Time - Flashes.Span[0].Time);
        Flash[] later = [.. Flashes[flash..].ToArray().Select(each => each with { Time = each.Time - cut })];
        return this with { Frames = Frames[(Math.Min(cut, Length - 1) * Channels)..].ToArray(), Flashes = later };
    }

    /// <summary>
    /// Whether a trial from a file has this many channels, no infinite value, and flashes in order that fit its layout and frames.
    /// </summary>
    public bool IsValid(int channels)
    {
        var (layout, flashes) = (Layout, Flashes.ToArray());
        int length = Frames.Length / Math.Max(channels, 1);
        return Channels == channels && channels > 0 && layout.IsValid && length > 0 && Frames.Length == length * channels
            && !Frames.Span.ContainsAny(float.PositiveInfinity, float.NegativeInfinity)
            && flashes.Length > 0 && flashes.Zip(flashes.Skip(1)).All(pair => pair.First.Time < pair.Second.Time)
            && flashes.All(flash => layout.Holds(flash) && flash.Time >= 0 && flash.Time <= length + 1);
    }
}

/// <summary>The largest trial that a scorer must take without allocating.</summary>
/// <param name="Frames">The most frames.</param>
/// <param name="Flashes">The most flashes.</param>
/// <param name="Symbols">The most symbols in any layout.</param>
public readonly record struct TrialCapacity(int Frames, int Flashes, int Symbols)
{
    /// <summary>Just enough for one trial.</summary>
    public static TrialCapacity Of(in Trial trial) => new(trial.Length, trial.Flashes.Length, trial.Layout.Symbols);
}
