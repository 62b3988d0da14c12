using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;

namespace BciModule.Rig.Tests;

/// <summary>Tells the module that the speller may decide a block sooner than it does.</summary>
internal sealed class HurriedLink(ModuleLink module) : ModuleLink
{
    public override IReadOnlyList<Parameter> Parameters => module.Parameters;

    public override IReadOnlyList<StateDefinition> States => module.States;

    public override SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input)
    {
        var (given, told) = (new Preflight(parameters, states, input), new ParameterSet(parameters));
        string deadline = given.Is("DynamicStopping", "1") ? "ISIMinDuration" : "EpochLength";
        told.Set(deadline, FormattableString.Invariant($"{(Math.Ceiling(given.Blocks(deadline)) - 1) * given.BlockSeconds:R}s"));
        var output = module.Configure(told, states, input);
        Resolved = module.Resolved;
        return output;
    }

    public override void Exchange(Signal input, StateBlock states, Signal output) => module.Exchange(input, states, output);

    protected override void Close()
    {
    }
}
