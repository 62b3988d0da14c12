namespace BciModule.Native;

/// <summary>
/// The sound card's clock, whose crystal is independent of the computer's. Without a device, or once the device stops, jumps or fails,
/// the system clock carries on from the time reached, and <see cref="Description"/> says so.
/// </summary>
/// <remarks>A device reports its position in steps of some milliseconds, and the system clock fills in between them.</remarks>
public sealed class AudioClock : IClock
{
    private static readonly TimeSpan LongestStep = TimeSpan.FromSeconds(0.5);

    private readonly IClock system;
    private IAudioDevice? device;
    private TimeSpan lastPosition;
    private TimeSpan lastStep;
    private TimeSpan? origin;
    private TimeSpan lead;
    private TimeSpan latest;

    /// <summary>Starts playing silence on the default device.</summary>
    public AudioClock()
        : this(SilentPlayer.Start, new SystemClock())
    {
    }

    internal AudioClock(Func<IAudioDevice> open, IClock system)
    {
        this.system = system;
        Description = "the audio device's clock";
        try
        {
            device = open();
            lastStep = system.Now;
        }
        catch (Exception fault) when (IsDeviceFault(fault))
        {
            FallBack(fault.Message);
        }
    }

    public string Description { get; private set; }

    public TimeSpan Now
    {
        get
        {
            var now = system.Now;
            Follow(now);
            return latest = now + lead > latest ? now + lead : latest;
        }
    }

    public void WaitUntil(TimeSpan time)
    {
        while (Now < time)
        {
            system.WaitUntil(time - lead);
        }
    }

    public void Dispose()
    {
        CloseDevice();
        system.Dispose();
    }

    // Drivers fail in ways that no list foresees, and the clock only serves a measurement.
    private static bool IsDeviceFault(Exception fault) => fault is not OutOfMemoryException;

    private void Follow(TimeSpan now)
    {
        try
        {
            if (device?.Position is not { } position)
            {
                return;
            }

            if (position - lastPosition > now - lastStep + LongestStep + ((now - lastStep) / 100) && origin is not null)
            {
                FallBack("the device's position jumped");
            }
            else if (position > lastPosition)
            {
                // The device starts some time after the clock does, and that delay is no drift.
                origin ??= now - position;
                (lead, lastPosition, lastStep) = (origin.Value + position - now, position, now);
            }
            else if (now - lastStep > LongestStep)
            {
                FallBack("the device stopped playing");
            }
        }
        catch (Exception fault) when (IsDeviceFault(fault))
        {
            FallBack(fault.Message);
        }
    }

    private void CloseDevice()
    {
        try
        {
            device?.Dispose();
        }
        catch (Exception fault) when (IsDeviceFault(fault))
        {
            // A device that was unplugged cannot be closed either.
        }

        device = null;
    }

    private void FallBack(string reason)
    {
        CloseDevice();
        Description = $"{system.Description} (no audio clock: {reason.TrimEnd('.')})";
    }
}
