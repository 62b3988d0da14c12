using AdaptiveSpeller.Showing;
using BciModule.Decoding;

namespace AdaptiveSpeller.Screen.Frames;

/// <summary>Decides which flash each frame holds, and measures when it was seen. Times are in seconds.</summary>
internal sealed class FlashSchedule(SingleProducerQueue<FlashOrder> orders, SingleProducerQueue<FlashOnset> onsets)
{
    // An order that just misses the drawing of a frame is in the next, which is presented two frames after the order.
    private const double LateAfterFrames = 2.5;

    // Any later, a flash would fall among the responses to those that follow it.
    private const double StaleSeconds = 0.25;

    // WCAG 2.3.1. The speller keeps to it in blocks, but blocks that were held up arrive in a burst.
    private const int MostInSecond = 3;

    // For each cell, when its latest flashes were presented, oldest first.
    private readonly double[] presented = [.. Enumerable.Repeat(double.NegativeInfinity, Layout.MostSymbols * MostInSecond)];
    private FlashOrder? waiting;
    private FlashOrder? lit;
    private bool isFirstFrame;
    private double began;

    /// <summary>Flashes that were never shown.</summary>
    public int Missed { get; private set; }

    /// <summary>Flashes that stayed for more frames than they should.</summary>
    public int Overlong { get; private set; }

    /// <summary>The flash for the frame that is about to be drawn.</summary>
    /// <param name="now">The present time.</param>
    /// <param name="period">The length of a frame.</param>
    /// <param name="canShow">Whether the keyboard can be seen. If not, a flash waits for it until it is stale.</param>
    public FlashOrder? Next(double now, double period, bool canShow)
    {
        while (orders.TryTake(out var order))
        {
            Drop();
            waiting = order;
        }

        if (now - waiting?.Time > StaleSeconds)
        {
            Drop();
        }

        // Going by the clock, not by a count, keeps a dropped frame from lengthening the flash.
        if (lit is { } flash && ((now - began) / period) - Math.Max(1, Math.Round(flash.Seconds / period)) is > -0.5 and var excess)
        {
            Overlong += excess >= 1 ? 1 : 0;
            lit = null;
        }

        if (waiting is { } next && canShow && IsSafe(next.Cells, now))
        {
            (lit, waiting, isFirstFrame, began) = (waiting, null, true, now);
        }

        return lit;
    }

    /// <summary>Notes that the frame has been presented.</summary>
    public void Presented(double now, double period)
    {
        if (isFirstFrame && lit is { } flash)
        {
            (isFirstFrame, began) = (false, Math.Max(began, now - period));
            onsets.Offer(new(flash.Code, now - flash.Time, now - flash.Time > LateAfterFrames * period) { Serial = flash.Serial });
            for (int cell = flash.Cells.Next(0); cell >= 0; cell = flash.Cells.Next(cell + 1))
            {
                var times = TimesOf(cell);
                times[1..].CopyTo(times);
                times[^1] = now;
            }
        }
    }

    private Span<double> TimesOf(int cell) => presented.AsSpan(cell * MostInSecond, MostInSecond);

    private bool IsSafe(in CellSet cells, double now)
    {
        int cell = cells.Next(0);
        while (cell >= 0 && now - TimesOf(cell)[0] >= 1)
        {
            cell = cells.Next(cell + 1);
        }

        return cell < 0;
    }

    private void Drop()
    {
        if (waiting is { } flash)
        {
            (waiting, Missed) = (null, Missed + 1);
            onsets.Offer(FlashOnset.NeverShown(flash.Code, flash.Serial));
        }
    }
}
