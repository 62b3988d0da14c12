using System.Runtime.InteropServices;

namespace BciModule.Native;

/// <summary>The C library. <see cref="Sleep"/> is POSIX; the rest is Linux's, where scheduling calls take a thread's id.</summary>
internal static partial class Unix
{
    public const int SetTimerSlack = 29;
    public const int GetTimerSlack = 30;
    public const int Fifo = 1;
    public const int ResetOnFork = 0x4000_0000;

    private const string Library = "libc";

    /// <summary>Sleeps for the duration, or until a signal arrives.</summary>
    public static void Sleep(TimeSpan duration)
    {
        var (seconds, ticks) = Math.DivRem(duration.Ticks, TimeSpan.TicksPerSecond);
        _ = NanoSleep([(nint)seconds, (nint)(ticks * TimeSpan.NanosecondsPerTick)], 0);
    }

    /// <summary>The calling thread's id; or 0, which means the same thread in every call, where the library is too old to tell.</summary>
    public static int CurrentThread()
    {
        try
        {
            return GetThreadId();
        }
        catch (EntryPointNotFoundException)
        {
            return 0;
        }
    }

    [LibraryImport(Library, EntryPoint = "prctl", SetLastError = true)]
    public static partial int Control(int option, nuint second, nuint third, nuint fourth, nuint fifth);

    [LibraryImport(Library, EntryPoint = "sched_getscheduler")]
    public static partial int GetScheduler(int thread);

    [LibraryImport(Library, EntryPoint = "sched_getparam")]
    public static partial int GetSchedulerPriority(int thread, out int priority);

    [LibraryImport(Library, EntryPoint = "sched_setscheduler", SetLastError = true)]
    public static partial int SetScheduler(int thread, int policy, in int priority);

    [LibraryImport(Library, EntryPoint = "getpriority")]
    public static partial int GetNice(int which, int thread);

    [LibraryImport(Library, EntryPoint = "setpriority")]
    public static partial int SetNice(int which, int thread, int nice);

    [LibraryImport(Library, EntryPoint = "gettid")]
    private static partial int GetThreadId();

    [LibraryImport(Library, EntryPoint = "nanosleep")]
    private static partial int NanoSleep(ReadOnlySpan<nint> secondsAndNanoseconds, nint remaining);
}
