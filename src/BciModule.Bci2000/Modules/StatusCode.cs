namespace BciModule.Bci2000.Modules;

/// <summary>The codes of a signal-processing module's status messages. An application says 202, 207 and 208 for its three states.</summary>
public static class StatusCode
{
    /// <summary>A line for the log.</summary>
    public const int Log = 100;

    /// <summary>Set Config succeeded.</summary>
    public const int Initialized = 201;

    /// <summary>A run has started.</summary>
    public const int Running = 205;

    /// <summary>A run has ended.</summary>
    public const int Suspended = 206;

    /// <summary>A warning.</summary>
    public const int Warning = 301;

    /// <summary>Set Config failed.</summary>
    public const int BadSettings = 408;

    /// <summary>The module cannot go on. The Operator shuts the system down.</summary>
    public const int Fatal = 409;
}
