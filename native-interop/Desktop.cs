namespace BciModule.Native;

/// <summary>What a console program needs on Windows to behave as BCI2000's modules do, which have no console. Elsewhere, nothing.</summary>
public static class Desktop
{
    /// <summary>Closes a console window that was opened for this process alone. A terminal that started the process stays.</summary>
    public static void CloseOwnConsole()
    {
        if (OperatingSystem.IsWindows() && Windows.GetConsoleWindow() != 0 && Windows.CountConsoleProcesses(out _, 1) == 1)
        {
            Windows.LeaveConsole();
        }
    }

    /// <summary>Shows an error in a message box and waits for it, unless standard error leads to a console, a file or a pipe.</summary>
    public static void AlertIfUnread(string title, string text)
    {
        if (OperatingSystem.IsWindows() && !Windows.HasStandardError)
        {
            Windows.ShowError(title, text);
        }
    }
}
