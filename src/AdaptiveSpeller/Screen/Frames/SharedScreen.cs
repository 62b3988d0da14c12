using System.Diagnostics;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;

namespace AdaptiveSpeller.Screen.Frames;

/// <summary>A flash that the speller has asked for, and when it did, by <see cref="SharedScreen.Now"/>.</summary>
internal readonly record struct FlashOrder(int Code, CellSet Cells, double Seconds, double Time, long Serial = 0);

/// <summary>All that the block's thread and the window's share. The former only leaves and takes values, and wakes no thread.</summary>
internal sealed class SharedScreen : IScreen
{
    // The window answers within half of this, unless its thread is stuck, as it is on Windows while a window is dragged.
    private const double PatienceSeconds = 0.5;

    private readonly (int Code, double Time)[] ordered = new (int, double)[256];
    private long lastOrdered;
    private long lastAnswered;
    private volatile Scene scene = new(1, 1, [default]);
    private volatile bool isClosed;
    private volatile int pointed = -1;
    private volatile int presses;
    private string? copied;

    /// <summary>Seconds on the monotonic clock.</summary>
    public static double Now => (double)Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    public SingleProducerQueue<FlashOrder> Orders { get; } = new();

    public SingleProducerQueue<FlashOnset> Onsets { get; } = new();

    public Scene Scene => scene;

    public bool IsClosed { get => isClosed; set => isClosed = value; }

    public int? PointedCell { get => pointed is >= 0 and var cell ? cell : null; set => pointed = value ?? -1; }

    public int Presses { get => presses; set => presses = value; }

    public void Copy(string text) => Volatile.Write(ref copied, text);

    public string? TakeCopied() => Interlocked.Exchange(ref copied, null);

    public void Show(Scene scene) => this.scene = scene;

    public void Light(int code, in CellSet cells, double seconds)
    {
        ordered[++lastOrdered % ordered.Length] = (code, Now);
        Orders.Offer(new(code, cells, seconds, Now, lastOrdered));
    }

    public bool TryTakeOnset(out FlashOnset onset) => TryTakeOnset(Now, out onset);

    public bool TryTakeOnset(double now, out FlashOnset onset)
    {
        while (Onsets.TryTake(out onset))
        {
            if (onset.Serial > lastAnswered)
            {
                lastAnswered = onset.Serial;
                return true;
            }
        }

        var (code, time) = ordered[(lastAnswered + 1) % ordered.Length];
        bool isOverdue = lastAnswered < lastOrdered && now - time > PatienceSeconds;
        onset = isOverdue ? FlashOnset.NeverShown(code, ++lastAnswered) : default;
        return isOverdue;
    }
}
