using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.System32)]

namespace BciModule.Native;

/// <summary>Windows' timers and its Multimedia Class Scheduler Service.</summary>
[SupportedOSPlatform("windows")]
internal static partial class Windows
{
    private const uint HighResolution = 2;
    private const uint SynchronizeAndModify = 0x0010_0002;

    /// <summary>A timer that is good to about half a millisecond; null before Windows 10 version 1803.</summary>
    public static SafeWaitHandle? CreateHighResolutionTimer()
    {
        var timer = CreateTimer(0, 0, HighResolution, SynchronizeAndModify);
        if (timer.IsInvalid)
        {
            timer.Dispose();
            return null;
        }

        return timer;
    }

    /// <summary>Sleeps on a timer, whose due time is relative when negative. False if the system refuses.</summary>
    public static bool Sleep(SafeWaitHandle timer, TimeSpan duration) =>
        SetTimer(timer, -duration.Ticks, 0, 0, 0, 0) != 0 && Wait(timer, uint.MaxValue) == 0;

    [LibraryImport("winmm.dll", EntryPoint = "timeBeginPeriod")]
    public static partial uint BeginTimerPeriod(uint milliseconds);

    [LibraryImport("winmm.dll", EntryPoint = "timeEndPeriod")]
    public static partial uint EndTimerPeriod(uint milliseconds);

    [LibraryImport("avrt.dll", EntryPoint = "AvSetMmThreadCharacteristicsW", SetLastError = true)]
    public static partial nint JoinMultimediaTask([MarshalAs(UnmanagedType.LPWStr)] string task, ref uint index);

    [LibraryImport("avrt.dll", EntryPoint = "AvRevertMmThreadCharacteristics")]
    public static partial int LeaveMultimediaTask(nint task);

    [LibraryImport("kernel32.dll", EntryPoint = "CreateWaitableTimerExW")]
    private static partial SafeWaitHandle CreateTimer(nint attributes, nint name, uint flags, uint access);

    [LibraryImport("kernel32.dll", EntryPoint = "SetWaitableTimer")]
    private static partial int SetTimer(SafeWaitHandle timer, in long due, int period, nint routine, nint argument, int resume);

    [LibraryImport("kernel32.dll", EntryPoint = "WaitForSingleObject")]
    private static partial uint Wait(SafeWaitHandle handle, uint milliseconds);
}
