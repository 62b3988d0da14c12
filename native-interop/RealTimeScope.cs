using System.Runtime.InteropServices;
using System.Runtime.Versioning;

namespace BciModule.Native;

/// <summary>
/// Gives the calling thread fine timers and a high priority, as far as the system allows, until it is disposed.
/// On Windows it also keeps the computer awake. Threads started meanwhile do not inherit the priority.
/// </summary>
public sealed class RealTimeScope : IDisposable
{
    // Low among real-time priorities, so that the kernel's interrupt threads, at 50, still come first.
    private const int FifoPriority = 10;
    private const int RaisedNice = -10;
    private const int FirstBuildOfWindows11 = 22000;

    private readonly Thread owner = Thread.CurrentThread;
    private readonly List<string> notes = [];
    private readonly Stack<Action> undo = [];

    public RealTimeScope()
    {
        if (OperatingSystem.IsWindows())
        {
            EnterOnWindows();
        }
        else if (OperatingSystem.IsLinux())
        {
            EnterOnLinux();
        }
        else
        {
            RaiseManagedPriority("this system offers no real-time class");
        }
    }

    /// <summary>What was granted, and what was refused and why: one short phrase each.</summary>
    public IReadOnlyList<string> Notes => notes;

    /// <summary>Restores the thread. Call it on that thread, since Windows ends a multimedia task only there.</summary>
    public void Dispose()
    {
        // An ended thread has nothing to restore, and its id may be another's by now.
        while (owner.IsAlive && undo.TryPop(out var step))
        {
            step();
        }
    }

    private static string LastError() => Marshal.GetLastPInvokeErrorMessage().TrimEnd().TrimEnd('.');

    [SupportedOSPlatform("windows")]
    private void EnterOnWindows()
    {
        bool isHeeded = Windows.StopThrottling() || !OperatingSystem.IsWindowsVersionAtLeast(10, 0, FirstBuildOfWindows11);
        if (Windows.BeginTimerPeriod(1) == 0)
        {
            Granted(isHeeded ? "a 1 ms timer" : "a 1 ms timer that Windows may ignore", () => _ = Windows.EndTimerPeriod(1));
        }
        else
        {
            notes.Add("the ordinary timer (1 ms was refused)");
        }

        uint index = 0;
        if (Windows.JoinMultimediaTask("Pro Audio", ref index) is not 0 and var task)
        {
            Granted("multimedia priority", () => _ = Windows.LeaveMultimediaTask(task));
        }
        else
        {
            RaiseManagedPriority($"multimedia priority was refused: {LastError()}");
        }

        // The person can press no key, so to Windows the computer looks idle.
        if (Windows.StayAwake(true))
        {
            Granted("sleep held off", () => Windows.StayAwake(false));
        }
        else
        {
            notes.Add("sleep allowed (holding it off was refused)");
        }
    }

    [SupportedOSPlatform("linux")]
    private void EnterOnLinux()
    {
        int slack = Unix.Control(Unix.GetTimerSlack, 0, 0, 0, 0);
        if (slack >= 0 && Unix.Control(Unix.SetTimerSlack, 1, 0, 0, 0) == 0)
        {
            Granted("precise timers", () => _ = owner == Thread.CurrentThread
                ? Unix.Control(Unix.SetTimerSlack, (nuint)slack, 0, 0, 0)
                : 0);
        }
        else
        {
            notes.Add($"ordinary timers (more precision was refused: {LastError()})");
        }

        int thread = Unix.CurrentThread(), policy = Unix.GetScheduler(thread), nice = Unix.GetNice(0, thread);
        _ = Unix.GetSchedulerPriority(thread, out int priority);

        // Without privileges the reset-on-fork flag cannot be cleared again, and asking for that would fail the whole call.
        void Restore() =>
            _ = Unix.SetScheduler(thread, policy, priority) == 0 ? 0 : Unix.SetScheduler(thread, policy | Unix.ResetOnFork, priority);
        if (Unix.SetScheduler(thread, Unix.Fifo | Unix.ResetOnFork, Math.Max(FifoPriority, priority)) == 0)
        {
            Granted("real-time priority", Restore);
            return;
        }

        string refusal = LastError();
        if (Unix.SetNice(0, thread, Math.Min(RaisedNice, nice)) == 0)
        {
            _ = Unix.SetScheduler(thread, policy | Unix.ResetOnFork, priority);
            undo.Push(Restore);
            Granted($"raised priority (real-time priority was refused: {refusal})", () => _ = Unix.SetNice(0, thread, nice));
        }
        else
        {
            notes.Add($"normal priority (a higher one was refused: {refusal})");
        }
    }

    private void RaiseManagedPriority(string reason)
    {
        var before = owner.Priority;
        owner.Priority = ThreadPriority.Highest;
        Granted($"highest ordinary priority ({reason})", () => owner.Priority = before);
    }

    private void Granted(string note, Action restore)
    {
        notes.Add(note);
        undo.Push(restore);
    }
}
