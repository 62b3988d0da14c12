using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>All that the life cycle needs to know of a processor or an application.</summary>
/// <param name="Name">The module's name, for the Operator's status bar.</param>
/// <param name="Version">Its version.</param>
/// <param name="Place">Its place in the ring.</param>
/// <param name="Parameters">The parameters to publish.</param>
/// <param name="States">The states to publish.</param>
/// <param name="Configure">Handles Set Config, given the link to the next module. Null if it reported errors.</param>
internal sealed record ModuleDescription(
    string Name,
    Version? Version,
    RingPlace Place,
    IReadOnlyList<Parameter> Parameters,
    IReadOnlyList<StateDefinition> States,
    Func<Preflight, Connection, OperatorOutbox, BlockPump?> Configure);
