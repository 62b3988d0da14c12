using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

[assembly: DefaultDllImportSearchPaths(DllImportSearchPath.System32)]

namespace BciModule.Native;

/// <summary>Windows' timers, its Multimedia Class Scheduler Service, power, and the console.</summary>
[SupportedOSPlatform("windows")]
internal static partial class Windows
{
    private const uint HighResolution = 2;
    private const uint SynchronizeAndModify = 0x0010_0002;
    private const int StandardError = -12;
    private const uint CharacterDevice = 2;
    private const uint ErrorInFront = 0x0005_0010;
    private const uint Continuous = 0x8000_0000, SystemRequired = 1;
    private const int ThisProcess = -1, PowerThrottling = 4;
    private const uint ExecutionSpeed = 1, IgnoreTimerResolution = 4;

    /// <summary>Whether what is written to standard error goes anywhere.</summary>
    public static bool HasStandardError => GetFileType(GetStandardHandle(StandardError)) != 0;

    /// <summary>Detaches from the console, and forgets its handles, whose numbers the system may give to a file or a socket next.</summary>
    public static void LeaveConsole()
    {
        for (int stream = StandardError; stream < StandardError + 3; stream++)
        {
            if (GetFileType(GetStandardHandle(stream)) == CharacterDevice)
            {
                _ = SetStandardHandle(stream, 0);
            }
        }

        _ = FreeConsole();
    }

    public static void ShowError(string title, string text) => _ = MessageBox(0, text, title, ErrorInFront);

    /// <summary>Keeps the computer from sleeping for as long as the calling thread says so. False if that is refused.</summary>
    public static bool StayAwake(bool isWanted) => SetExecutionState(Continuous | (isWanted ? SystemRequired : 0)) != 0;

    /// <summary>
    /// Windows 11 slows a process that has no window in sight, and ignores its timer period. This opts out of both, and is false where
    /// the second is refused, as it is by Windows 10, which has no need of it.
    /// </summary>
    public static bool StopThrottling()
    {
        try
        {
            _ = SetProcessInformation(ThisProcess, PowerThrottling, [1, ExecutionSpeed, 0], 12);
            return SetProcessInformation(ThisProcess, PowerThrottling, [1, ExecutionSpeed | IgnoreTimerResolution, 0], 12) != 0;
        }
        catch (EntryPointNotFoundException)
        {
            return false;
        }
    }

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

    [LibraryImport("dwmapi.dll", EntryPoint = "DwmEnableMMCSS")]
    public static partial int RaiseCompositor(int isWanted);

    [LibraryImport("kernel32.dll")]
    public static partial nint GetConsoleWindow();

    [LibraryImport("kernel32.dll", EntryPoint = "GetConsoleProcessList")]
    public static partial uint CountConsoleProcesses(out uint first, uint room);

    [LibraryImport("kernel32.dll", EntryPoint = "SetThreadExecutionState")]
    private static partial uint SetExecutionState(uint flags);

    [LibraryImport("kernel32.dll")]
    private static partial int SetProcessInformation(nint process, int kind, ReadOnlySpan<uint> versionControlAndState, uint bytes);

    [LibraryImport("kernel32.dll")]
    private static partial int FreeConsole();

    [LibraryImport("kernel32.dll", EntryPoint = "GetStdHandle")]
    private static partial nint GetStandardHandle(int stream);

    [LibraryImport("kernel32.dll", EntryPoint = "SetStdHandle")]
    private static partial int SetStandardHandle(int stream, nint handle);

    [LibraryImport("kernel32.dll")]
    private static partial uint GetFileType(nint handle);

    [LibraryImport("user32.dll", EntryPoint = "MessageBoxW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial int MessageBox(nint owner, string text, string title, uint style);

    [LibraryImport("kernel32.dll", EntryPoint = "CreateWaitableTimerExW")]
    private static partial SafeWaitHandle CreateTimer(nint attributes, nint name, uint flags, uint access);

    [LibraryImport("kernel32.dll", EntryPoint = "SetWaitableTimer")]
    private static partial int SetTimer(SafeWaitHandle timer, in long due, int period, nint routine, nint argument, int resume);

    [LibraryImport("kernel32.dll", EntryPoint = "WaitForSingleObject")]
    private static partial uint Wait(SafeWaitHandle handle, uint milliseconds);
}
