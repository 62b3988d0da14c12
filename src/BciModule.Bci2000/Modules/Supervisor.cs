using System.Net.Sockets;

namespace BciModule.Bci2000.Modules;

/// <summary>Runs the links' threads, and decides how the module ends: because the Operator left, or with the first fault.</summary>
internal sealed class Supervisor(string name, TimeSpan grace)
{
    private readonly TaskCompletionSource operatorLeft = new();
    private readonly TaskCompletionSource<IOException> failure = new();

    public void OperatorLeft() => operatorLeft.TrySetResult();

    public void Start(string peer, Action read) => new Thread(() => Guard(peer, read)) { IsBackground = true, Name = peer }.Start();

    public void Report(string peer, Exception fault)
    {
        string what = IsLostLink(fault) ? "A link to another module broke"
            : fault is BadInputException ? $"Bad message from {peer}"
            : $"{name} failed";
        failure.TrySetResult(new ReportedException($"{what}: {fault.Message.TrimEnd('.')}. Restart BCI2000.", fault));
    }

    /// <summary>Waits for the end, and returns the fault if it is one.</summary>
    /// <param name="check">Called now and then; it throws if the ring is broken.</param>
    /// <param name="drain">Called when the Operator has left.</param>
    /// <param name="cancellation">Ends the wait without a fault.</param>
    public IOException? Watch(Action check, Action drain, CancellationToken cancellation)
    {
        Task[] ends = [operatorLeft.Task, failure.Task, Task.Delay(Timeout.Infinite, cancellation)];
        while (Task.WaitAny(ends, grace / 3) < 0)
        {
            Guard("the ring", check);
        }

        if (operatorLeft.Task.IsCompleted)
        {
            drain();
        }

        // At shutdown the links close in no fixed order, so a lost link is a fault only if the Operator stays.
        var fault = failure.Task.IsCompleted ? failure.Task.Result : null;
        return fault is not null && IsLostLink(fault.InnerException) && Task.WaitAny([ends[0], ends[2]], grace) >= 0 ? null : fault;
    }

    private static bool IsLostLink(Exception? fault) =>
        fault is IOException or SocketException or ObjectDisposedException or BadInputException { InnerException: EndOfStreamException };

    // Whatever ends a link's thread must end the module in order, with its profile saved, rather than abort the process.
    private void Guard(string peer, Action action)
    {
        try
        {
            action();
        }
        catch (Exception fault)
        {
            Report(peer, fault);
        }
    }
}
