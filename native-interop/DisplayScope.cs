namespace BciModule.Native;

/// <summary>
/// On Windows, gives the calling thread and the desktop's compositor multimedia priority until it is disposed, so that other programs
/// do not delay frames. Elsewhere it does nothing: a real-time thread that draws would hold up the one that answers blocks.
/// </summary>
internal sealed class DisplayScope : IDisposable
{
    private readonly nint task;

    public DisplayScope()
    {
        if (OperatingSystem.IsWindows())
        {
            uint index = 0;
            task = Windows.JoinMultimediaTask("Pro Audio", ref index);
            _ = Windows.RaiseCompositor(1);
        }
    }

    /// <summary>Call it on the same thread.</summary>
    public void Dispose()
    {
        if (OperatingSystem.IsWindows())
        {
            _ = Windows.RaiseCompositor(0);
            _ = task == 0 ? 0 : Windows.LeaveMultimediaTask(task);
        }
    }
}
