using NAudio.Wave;

namespace BciModule.Native;

/// <summary>A sound card that is playing.</summary>
internal interface IAudioDevice : IDisposable
{
    /// <summary>How much it has played.</summary>
    TimeSpan Position { get; }
}

/// <summary>Plays silence on the default device, because a device counts samples only while it plays.</summary>
internal sealed class SilentPlayer : IAudioDevice
{
    private static readonly WaveFormat Format = new(48_000, 16, 2);

    private readonly WaveOutEvent output = new();
    private uint lastCount;
    private long bytes;

    public TimeSpan Position
    {
        get
        {
            // The device counts bytes in 32 bits, which wrap after six hours.
            uint count = (uint)output.GetPosition();
            bytes += unchecked((int)(count - lastCount));
            lastCount = count;
            return TimeSpan.FromSeconds((double)bytes / Format.AverageBytesPerSecond);
        }
    }

    public static IAudioDevice Start()
    {
        var player = OperatingSystem.IsWindows() ? new SilentPlayer() : throw new PlatformNotSupportedException("it needs Windows");
        try
        {
            player.output.Init(new SilenceProvider(Format));
            player.output.Play();
            return player;
        }
        catch
        {
            player.Dispose();
            throw;
        }
    }

    public void Dispose() => output.Dispose();
}
