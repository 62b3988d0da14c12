namespace BciModule.Bci2000.Modules;

/// <summary>A module's place in the ring of blocks.</summary>
public enum ModuleRole
{
    /// <summary>Between the source and the application.</summary>
    SignalProcessing,

    /// <summary>Between signal processing and the source.</summary>
    Application,
}
