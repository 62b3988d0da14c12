namespace BciModule.Bci2000.Modules;

/// <summary>A thread that does one piece of work each time that it is woken, so that the block's thread need not.</summary>
internal sealed class Worker : IDisposable
{
    private static readonly TimeSpan LastWork = TimeSpan.FromSeconds(2);

    private readonly SemaphoreSlim wanted = new(0);
    private readonly Thread thread;
    private volatile bool isClosing;

    public Worker(string name, Action work)
    {
        thread = new Thread(() =>
        {
            for (wanted.Wait(); !isClosing; wanted.Wait())
            {
                work();
            }
        })
        { IsBackground = true, Name = name };
        thread.Start();
    }

    /// <summary>Has the work done once more. Neither waits nor allocates.</summary>
    public void Wake()
    {
        if (wanted.CurrentCount == 0)
        {
            wanted.Release();
        }
    }

    /// <summary>Ends the thread, after the work in hand unless that hangs.</summary>
    public void Dispose()
    {
        isClosing = true;
        wanted.Release();
        thread.Join(LastWork);
    }
}
