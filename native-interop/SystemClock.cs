using System.Diagnostics;
using Microsoft.Win32.SafeHandles;

namespace BciModule.Native;

/// <summary>The system's monotonic clock, with waits that are finer than a millisecond.</summary>
public sealed class SystemClock : IClock
{
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly SafeWaitHandle? timer;

    // How much a sleep may overrun. That last part of a wait is spent awake.
    private readonly TimeSpan margin;

    public SystemClock()
    {
        timer = OperatingSystem.IsWindows() ? Windows.CreateHighResolutionTimer() : null;
        margin = TimeSpan.FromMilliseconds(timer is not null ? 0.7 : OperatingSystem.IsWindows() ? 2 : 0.15);
    }

    public string Description => "the computer's clock";

    public TimeSpan Now => Stopwatch.GetElapsedTime(start);

    public void WaitUntil(TimeSpan time)
    {
        while (time - Now is { Ticks: > 0 } left)
        {
            if (left > margin)
            {
                Sleep(left - margin);
            }
            else
            {
                Thread.Yield();
            }
        }
    }

    public void Dispose() => timer?.Dispose();

    private void Sleep(TimeSpan duration)
    {
        if (!OperatingSystem.IsWindows())
        {
            Unix.Sleep(duration);
        }
        else if (timer is null || !Windows.Sleep(timer, duration))
        {
            Thread.Sleep(duration);
        }
    }
}
