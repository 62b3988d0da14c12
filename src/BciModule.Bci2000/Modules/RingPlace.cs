namespace BciModule.Bci2000.Modules;

/// <summary>The names and numbers that BCI2000 ties to a <see cref="ModuleRole"/>.</summary>
/// <param name="Role">The role, whose name starts those of the module's System parameters.</param>
/// <param name="OperatorPort">The Operator's port, which alone gives a module its role.</param>
/// <param name="Previous">The module that sends the blocks, as messages call it.</param>
/// <param name="Next">The module that gets the answers, as messages call it.</param>
/// <param name="Prefixes">How the names of those two modules' System parameters start.</param>
/// <param name="Position">The place of the module's one filter in the system's chain.</param>
internal sealed record RingPlace(
    ModuleRole Role, ushort OperatorPort, string Previous, string Next, (string Previous, string Next) Prefixes, string Position)
{
    public int Initialized => StatusCode.Initialized + (int)Role;

    public int Running => StatusCode.Running + (2 * (int)Role);

    public int Suspended => StatusCode.Suspended + (2 * (int)Role);

    public static RingPlace Of(ModuleRole role) => role == ModuleRole.Application
        ? new(role, 4002, "the signal-processing module", "the source module", ("SignalProcessing", "SignalSource"), "3.A")
        : new(role, 4001, "the source module", "the application module", ("SignalSource", "Application"), "2.A");
}
