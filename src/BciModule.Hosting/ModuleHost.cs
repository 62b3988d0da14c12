using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Native;

namespace BciModule.Hosting;

/// <summary>
/// Makes a process a BCI2000 module, which behaves towards the Operator, the Launcher and the desktop as a stock one does.
/// </summary>
public static class ModuleHost
{
    /// <summary>The whole of a module's <c>Main</c>. Every fault becomes one line and an exit code.</summary>
    /// <param name="name">The executable's name.</param>
    /// <param name="role">Its place in the ring.</param>
    /// <param name="arguments">A command line that <see cref="ModuleCommandLine.Matches"/>.</param>
    /// <param name="serve">Serves the Operator, on the calling thread.</param>
    /// <param name="fail">Shows a fault. By default it goes to the console, or to a message box where nobody could read that.</param>
    /// <param name="cancellation">Ends the module cleanly, as Ctrl+C and a request to terminate do.</param>
    public static int Run(
        string name,
        ModuleRole role,
        string[] arguments,
        Action<ModuleOptions, CancellationToken> serve,
        Action<string>? fail = null,
        CancellationToken cancellation = default)
    {
        // BCI2000Launcher asks each module for its optional parts, and waits for it to exit.
        if (arguments.Contains("--Extensions", StringComparer.OrdinalIgnoreCase))
        {
            Console.WriteLine("Extensions:");
            return ExitCode.Done;
        }

        Desktop.CloseOwnConsole();
        using var interruption = new Interruption(fail ?? Console.Error.WriteLine);
        using var stopping = CancellationTokenSource.CreateLinkedTokenSource(cancellation, interruption.Token);
        int failure = ExitCode.Usage;
        try
        {
            var options = ModuleCommandLine.Parse(name, role, arguments);
            ProcessPriority.Take(ProcessPriority.Read(options));
            failure = ExitCode.Failed;
            serve(options, stopping.Token);
            return ExitCode.Done;
        }
        catch (Exception fault)
        {
            string message = stopping.IsCancellationRequested ? Interruption.Message : Explain(name, fault);
            (fail ?? Console.Error.WriteLine)(message);
            if (fail is null && !stopping.IsCancellationRequested && Cause(fault) is not ReportedException)
            {
                Desktop.AlertIfUnread(name, message);
            }

            return failure;
        }
    }

    /// <summary>Serves a processor until the Operator leaves or the process is asked to end.</summary>
    public static void Serve(string name, ISignalProcessor processor, ModuleOptions options, CancellationToken stopping) =>
        ModuleService.Run(token => SignalProcessingModule.Run(name, processor, options, token), stopping);

    /// <summary>Serves an application in <see cref="LiveRuns"/>, until the Operator leaves or the process is asked to end.</summary>
    public static void Serve(string name, IApplication application, ModuleOptions options, CancellationToken stopping)
    {
        using var runs = new LiveRuns(name);
        ModuleService.Run(token => ApplicationModule.Run(name, new LiveApplication(application, runs), options, token), stopping);
    }

    /// <summary>
    /// A fault as a line for the user: its own message if that was written for one, and otherwise a request to report it.
    /// </summary>
    public static string Explain(string name, Exception fault) => Cause(fault) switch
    {
        (BadInputException or IOException or UnauthorizedAccessException) and var known => known.Message,
        var other => $"{name} has a fault of its own ({other.GetType().Name}: {other.Message}). Please report it.",
    };

    private static Exception Cause(Exception fault) => fault is AggregateException { InnerException: { } first } ? Cause(first) : fault;
}
