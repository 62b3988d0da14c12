namespace BciModule.Bci2000.Modules;

/// <summary>A thread that does one piece of work each time that it is woken, so that the block's thread need not.</summary>
internal sealed class Worker : IDisposable
{
    private static readonly TimeSpan LastWork = TimeSpan.FromSeconds(2);

    private readonly SemaphoreSlim wanted = new(0);
    private readonly Thread thread;
    private volatile bool isClosing;

    /// <param name="name">What the work is, for the operator.</param>
    /// <param name="work">Something that spelling can do without, so a fault in it is a warning and ends only this thread.</param>
    /// <param name="output">Gets that warning.</param>
    public Worker(string name, Action work, IOperator output)
    {
        thread = new Thread(() => Serve(name, work, output)) { IsBackground = true, Name = name };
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

    private void Serve(string name, Action work, IOperator output)
    {
        try
        {
            for (wanted.Wait(); !isClosing; wanted.Wait())
            {
                work();
            }
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            output.Warn($"{name} has a fault of its own ({fault.Message}), and has stopped. Spelling goes on. Please report it.");
        }
    }
}
