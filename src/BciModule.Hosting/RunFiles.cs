using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;

namespace BciModule.Hosting;

/// <summary>
/// Stands before the Operator, and keeps a log and a report beside each run's data. Only its own thread touches the disk.
/// </summary>
internal sealed class RunFiles : IOperator, IDisposable
{
    private const int MostWaitingJobs = 1000;
    private const int MostLinesBetweenRuns = 100;
    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(5);

    private readonly BlockingCollection<Action> jobs = [];
    private readonly string module;
    private readonly Thread writer;
    private IOperator? output;
    private bool enabled;

    // These belong to the writer.
    private readonly Queue<string> linesBetweenRuns = new();
    private bool running;
    private string? stem;
    private FileStream? log;

    public RunFiles(string module)
    {
        this.module = module;
        writer = new Thread(Work) { IsBackground = true, Name = "Run files" };
        writer.Start();
    }

    private IOperator Output => output ?? throw new InvalidOperationException("There was no Set Config.");

    public void Configure(IOperator output, bool enabled)
    {
        (this.output, this.enabled) = (output, enabled);
        Post(linesBetweenRuns.Clear);
    }

    public string CurrentValue(string parameter) => Output.CurrentValue(parameter);

    public Display OpenDisplay(string id, SignalProperties properties) => Output.OpenDisplay(id, properties);

    void IOperator.Send(Action<IBufferWriter<byte>> write) => Output.Send(write);

    public void Log(string text)
    {
        Output.Log(text);
        Record(text);
    }

    public void Warn(string text)
    {
        Output.Warn(text);
        RecordWarning(text);
    }

    /// <summary>Logs a warning that reaches the Operator by another way.</summary>
    public void RecordWarning(string text) => Record($"Warning: {text}");

    public void StartRun()
    {
        bool wanted = enabled;
        Post(() => Open(wanted));
        Record("The run started.");
    }

    public void SaveReport(Func<string> page) => Post(() =>
    {
        if (stem is not null)
        {
            SafeFile.Create($"{stem}.html", Encoding.UTF8.GetBytes(page()));
            Output.Log($"The report is {stem}.html");
        }
    });

    public void SaveBeside(Action<string> write) => Post(() =>
    {
        if (stem is not null)
        {
            write(stem);
        }
    });

    public void StopRun(BlockTiming timing)
    {
        double longest = timing.Longest.TotalMilliseconds;
        Record($"The run ended. {timing.Late} of {timing.Count} blocks were late; the longest took {longest:0.0} ms.");
        Post(Close);
    }

    /// <summary>Finishes what is waiting, unless the disk hangs. Later calls write nothing.</summary>
    public void Dispose()
    {
        lock (jobs)
        {
            jobs.CompleteAdding();
        }

        writer.Join(LastWrites);
    }

    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private void Record(string text)
    {
        var time = DateTime.UtcNow;
        if (jobs.Count < MostWaitingJobs)
        {
            Post(() => Write($"{time.ToLocalTime():yyyy-MM-dd HH:mm:ss.fff}  {Printable(text)}{Environment.NewLine}"));
        }
    }

    private void Post(Action job)
    {
        lock (jobs)
        {
            if (!jobs.IsAddingCompleted)
            {
                jobs.Add(job);
            }
        }
    }

    private void Work()
    {
        foreach (var job in jobs.GetConsumingEnumerable())
        {
            try
            {
                job();
            }
            catch (Exception fault)
            {
                // No trouble with these files may end a run. The log is given up, so that a full disk warns once and not at every line.
                CloseLog();
                Output.Warn($"The run's log or report was not saved: {fault.Message.TrimEnd('.')}. Spelling goes on; check DataDirectory.");
            }
        }

        Close();
    }

    private void Open(bool wanted)
    {
        running = true;
        string earlier = string.Concat(linesBetweenRuns);
        linesBetweenRuns.Clear();
        if (wanted && RecordingPath.Current(CurrentValue) is { } data)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(data)!);
            string recording = Path.ChangeExtension(data, null);
            string free = Enumerable.Range(1, int.MaxValue)
                .Select(copy => $"{recording}_{module}{(copy == 1 ? "" : $"_{copy}")}")
                .First(name => !Path.Exists($"{name}.log") && !Path.Exists($"{name}.html"));
            log = new FileStream($"{free}.log", FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
            stem = free;
            Write(earlier);
        }
    }

    private void Write(string lines)
    {
        if (running)
        {
            log?.Write(Encoding.UTF8.GetBytes(lines));
        }
        else if (linesBetweenRuns.Count < MostLinesBetweenRuns)
        {
            linesBetweenRuns.Enqueue(lines);
        }
    }

    private void Close()
    {
        CloseLog();
        (running, stem) = (false, null);
    }

    private void CloseLog()
    {
        log?.Dispose();
        log = null;
    }
}
