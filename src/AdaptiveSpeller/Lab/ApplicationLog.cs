using System.Text;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Lab;

/// <summary>The session's <c>.applog</c> and the Operator's window of it, in the lines that labs look for in P3Speller's.</summary>
internal sealed class ApplicationLog
{
    public const string Parameter = "ShowAppLog";

    private static readonly TimeSpan LastWrites = TimeSpan.FromSeconds(2);

    private readonly Lock gate = new();
    private readonly IOperator output;
    private readonly OperatorWindow window;
    private readonly string? path;
    private readonly string mode;
    private Task writing = Task.CompletedTask;
    private bool hasWarned;

    public ApplicationLog(Preflight preflight, IOperator output)
    {
        (this.output, window) = (output, new(output, "APLG"));
        window.Open("Application Log", preflight.Whole(Parameter, 0, 1) == 1);
        mode = preflight.Is("InterpretMode", "2") ? "offline (copy)" : "online (free)";
        path = !preflight.Is("SaveRunReport", "0") && RecordingPath.Session(preflight.Parameters.Text) is { } session
            ? $"{session}.applog"
            : null;
    }

    public void StartRun(int number) => Write($"{DateTime.Now:yyyy-MM-dd HH:mm:ss}", $"Start of run {number} in {mode} mode");

    public void Select(string entered) => Write($"Selected command: {entered}");

    public void StopRun()
    {
        Write(new string('*', 30));
        writing.Wait(LastWrites);
    }

    private void Write(params string[] lines)
    {
        lock (gate)
        {
            writing = writing.ContinueWith(_ => Append(lines), TaskScheduler.Default);
        }
    }

    private void Append(string[] lines)
    {
        Array.ForEach(lines, window.WriteLine);
        try
        {
            if (path is not null)
            {
                Directory.CreateDirectory(Path.GetDirectoryName(path)!);
                using var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete);
                file.Write(Encoding.UTF8.GetBytes(string.Concat(lines.Select(line => line + Environment.NewLine))));
            }
        }
        catch (Exception fault) when (SafeFile.IsDiskFault(fault))
        {
            if (!hasWarned)
            {
                output.Warn($"The application log was not saved: {fault.Message.TrimEnd('.')}. Writing goes on; check DataDirectory.");
            }

            hasWarned = true;
        }
    }
}
