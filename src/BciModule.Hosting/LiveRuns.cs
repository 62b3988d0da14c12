using System.Diagnostics;
using BciModule.Bci2000.Modules;
using BciModule.Native;

namespace BciModule.Hosting;

/// <summary>
/// What only a live run has, in either role: a raised priority for its blocks, and a log and report beside its recording.
/// </summary>
/// <param name="name">The module's name, with which the names of those files end.</param>
public sealed class LiveRuns(string name) : IDisposable
{
    private readonly RunFiles files = new(name);
    private RealTimeScope? priority;

    /// <summary>The Operator of the last Set Config, whose lines also go to the run's log.</summary>
    public IOperator Output => files;

    /// <summary>Handles Set Config round the module's own handling, which gets <see cref="Output"/>. Null if there were errors.</summary>
    public T? Configure<T>(Preflight preflight, IOperator output, Func<Preflight, IOperator, T?> configure)
        where T : class
    {
        files.Configure(output, enabled: preflight.Whole("SaveRunReport", 0, 1, absent: 1) == 1);
        if (configure(preflight, files) is not { } configured || preflight.Errors.Count > 0)
        {
            return null;
        }

        foreach (string warning in preflight.Warnings)
        {
            files.RecordWarning(warning);
        }

        // Loading the system's libraries is too slow for a run's first block, so it happens here.
        using var trial = new RealTimeScope();
        string version = typeof(LiveRuns).Assembly.GetName().Version!.ToString(3);
        using var self = Process.GetCurrentProcess();
        string process = OperatingSystem.IsWindows() ? $" The process's priority is {self.PriorityClass}." : "";
        files.Log($"{name} {version}: blocks will run with {string.Join(" and ", trial.Notes)}.{process}");
        return configured;
    }

    /// <summary>Begins a run, on the thread of its blocks and before the module's own start.</summary>
    public void Start()
    {
        priority = new RealTimeScope();
        files.StartRun();
    }

    /// <summary>Ends a run. The module's own <paramref name="stop"/> runs at ordinary priority, while the log is still open.</summary>
    public void Stop(BlockTiming timing, Action stop)
    {
        priority?.Dispose();
        stop();
        files.StopRun(timing);
    }

    /// <summary>Saves the report of the run that is stopping. The page is made on another thread, and only if it is wanted.</summary>
    public void SaveReport(Func<string> page) => files.SaveReport(page);

    /// <summary>Has another thread write beside the run's log, if there is one. It is given that path without its extension.</summary>
    internal void SaveBeside(Action<string> write) => files.SaveBeside(write);

    /// <summary>Finishes the files, unless the disk hangs.</summary>
    public void Dispose()
    {
        priority?.Dispose();
        files.Dispose();
    }
}
