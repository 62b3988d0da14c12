using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;

namespace BciModule.Hosting;

/// <summary>BCI2000's <c>--ProcessPriority</c>: so many of Windows' classes above normal, and by default one.</summary>
internal static class ProcessPriority
{
    private const int Normal = 2;

    private static readonly ProcessPriorityClass[] Classes =
    [
        ProcessPriorityClass.Idle, ProcessPriorityClass.BelowNormal, ProcessPriorityClass.Normal, ProcessPriorityClass.AboveNormal,
        ProcessPriorityClass.High, ProcessPriorityClass.RealTime,
    ];

    /// <exception cref="BadInputException">There is no such class.</exception>
    public static ProcessPriorityClass Read(ModuleOptions options)
    {
        string text = options.Overrides.GetValueOrDefault(nameof(ProcessPriority), "1");
        return int.TryParse(text, CultureInfo.InvariantCulture, out int steps) && steps >= -Normal && steps < Classes.Length - Normal
            ? Classes[Normal + steps]
            : throw new BadInputException($"--ProcessPriority is {BadInputException.Quote(text)}; give a whole number from -2 to 3.");
    }

    /// <summary>Elsewhere than on Windows a priority is a thread's, and the blocks' thread takes its own.</summary>
    public static void Take(ProcessPriorityClass wanted)
    {
        try
        {
            if (OperatingSystem.IsWindows())
            {
                using var self = Process.GetCurrentProcess();
                self.PriorityClass = wanted;
            }
        }
        catch (Win32Exception)
        {
            // Set Config logs the class that the process has.
        }
    }
}
