namespace BciModule.Native;

/// <summary>A time base that never runs backwards. One thread uses it at a time.</summary>
public interface IClock : IDisposable
{
    /// <summary>What is in use, and why if it is not what was asked for.</summary>
    string Description { get; }

    /// <summary>The time since the clock was made. Allocates nothing.</summary>
    TimeSpan Now { get; }

    /// <summary>Returns once <see cref="Now"/> has reached <paramref name="time"/>, and at once if it has already.</summary>
    void WaitUntil(TimeSpan time);
}
