using BciModule.Decoding;

namespace AdaptiveSpeller.Showing;

/// <summary>When a flash reached the screen.</summary>
/// <param name="Code">The flash's <c>StimulusCode</c>.</param>
/// <param name="DelaySeconds">From the call of <see cref="IScreen.Light"/> until its first frame had been presented, if ever.</param>
/// <param name="IsLate">Whether it missed the frame that it should have been in.</param>
internal readonly record struct FlashOnset(int Code, double DelaySeconds, bool IsLate)
{
    /// <summary>Which of the screen's flashes it is, from 1.</summary>
    public long Serial { get; init; }

    /// <summary>False for a flash that was dropped or held back, or had no monitor. <c>FlashDelay</c> then has its highest value.</summary>
    public bool WasShown => double.IsFinite(DelaySeconds);

    public static FlashOnset NeverShown(int code, long serial) => new(code, double.PositiveInfinity, false) { Serial = serial };
}

/// <summary>Where the speller is seen. The block's thread calls it, so no member waits or allocates.</summary>
internal interface IScreen
{
    /// <summary>Whether the window has been closed, or has failed, since the last Set Config. The run then ends.</summary>
    bool IsClosed { get; }

    /// <summary>The cell under the pointer, from 0, which the demo's person looks at.</summary>
    int? PointedCell { get; }

    /// <summary>How often someone has pressed a key or clicked in the window.</summary>
    int Presses => 0;

    /// <summary>Has a text put on the clipboard.</summary>
    void Copy(string text)
    {
    }

    /// <summary>Replaces all but the flash.</summary>
    void Show(Scene scene);

    /// <summary>Begins a flash of these cells, which lasts for the whole number of frames nearest to <paramref name="seconds"/>.</summary>
    void Light(int code, in CellSet cells, double seconds);

    /// <summary>Takes the oldest onset that is known and not yet taken. Every flash gets one, also if it was never shown.</summary>
    bool TryTakeOnset(out FlashOnset onset);
}
