using System.Diagnostics;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;

namespace AdaptiveSpeller.Screen.Frames;

/// <summary>A flash that the speller has asked for, and when it did, by <see cref="SharedScreen.Now"/>.</summary>
internal readonly record struct FlashOrder(int Code, CellSet Cells, double Seconds, double Time);

/// <summary>All that the block's thread and the window's share. The former only leaves and takes values, and wakes no thread.</summary>
internal sealed class SharedScreen : IScreen
{
    private volatile Scene scene = new(1, 1, [default]);
    private volatile bool isClosed;
    private volatile int pointed = -1;

    /// <summary>Seconds on the monotonic clock.</summary>
    public static double Now => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    public SingleProducerQueue<FlashOrder> Orders { get; } = new();

    public SingleProducerQueue<FlashOnset> Onsets { get; } = new();

    public Scene Scene => scene;

    public bool IsClosed { get => isClosed; set => isClosed = value; }

    public int? PointedCell { get => pointed is >= 0 and var cell ? cell : null; set => pointed = value ?? -1; }

    public void Show(Scene scene) => this.scene = scene;

    public void Light(int code, in CellSet cells, double seconds) => Orders.Offer(new(code, cells, seconds, Now));

    public bool TryTakeOnset(out FlashOnset onset) => Onsets.TryTake(out onset);
}
