using System.Runtime.InteropServices;

namespace BciModule.Hosting;

/// <summary>
/// Turns Ctrl+C, a request to terminate and the closing of the terminal into cancellation. Work that cannot notice it, such as a
/// blocked read, is cut short.
/// </summary>
public sealed class Interruption : IDisposable
{
    public const string Message = "Stopped before the end.";

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(8);

    private readonly CancellationTokenSource source = new();
    private readonly Timer deadline;
    private readonly PosixSignalRegistration[] registrations;

    /// <param name="fail">Shows <see cref="Message"/> before the process is cut short.</param>
    public Interruption(Action<string> fail)
    {
        deadline = new Timer(_ =>
        {
            fail(Message);
            Environment.Exit(ExitCode.Failed);
        });
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP];
        registrations = Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, Stop));
    }

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        deadline.Dispose();
        source.Dispose();
    }

    private void Stop(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (!source.IsCancellationRequested)
        {
            deadline.Change(Grace, Timeout.InfiniteTimeSpan);
            source.Cancel();
        }
    }
}
