using BciModule.Bci2000.States;

namespace BciModule.Protocol;

/// <summary>The values of the state of this name, in which AdaptiveP3 says what its cap check has found on the raw signal.</summary>
internal enum CapFault
{
    None,

    /// <summary>Some electrodes are bad, or unlike the person's last good day. The others may well be enough.</summary>
    SomeElectrodes,

    /// <summary>More than half are bad, so the lack of a response says nothing about the person.</summary>
    Failed,
}

/// <summary>The state <c>CapFault</c>. Where a layout lacks it, it reads <see cref="CapFault.None"/>.</summary>
internal sealed class CapFaultState(StateLayout layout)
{
    private readonly StateField field = layout[Definition.Name];

    public static StateDefinition Definition { get; } = new(nameof(CapFault), 2);

    public CapFault Read(StateBlock states) => (CapFault)Math.Min(states.Get(field), (uint)CapFault.Failed);

    public void Write(StateBlock states, CapFault fault) => states.Set(field, (uint)fault);
}
