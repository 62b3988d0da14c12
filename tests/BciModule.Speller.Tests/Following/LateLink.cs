using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;

namespace BciModule.Speller.Tests.Following;

/// <summary>Brings the module's results to the speller some blocks late.</summary>
internal sealed class LateLink(ModuleLink inner) : ModuleLink
{
    private readonly Queue<(uint Code, float Score)> underWay = [];
    private StateField code;

    public int Blocks { get; set; }

    /// <summary>Changes a result's code on the way.</summary>
    public Func<uint, uint> Garble { get; set; } = code => code;

    public override IReadOnlyList<Parameter> Parameters => inner.Parameters;

    public override IReadOnlyList<StateDefinition> States => inner.States;

    public override SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input)
    {
        var output = inner.Configure(parameters, states, input);
        (code, Resolved) = (states["StimulusCodeRes"], inner.Resolved);
        underWay.Clear();
        return output;
    }

    public override void Exchange(Signal input, StateBlock states, Signal output)
    {
        inner.Exchange(input, states, output);
        underWay.Enqueue((Garble(states.Get(code)), output.Values[0]));
        var arriving = underWay.Count > Blocks ? underWay.Dequeue() : default;
        states.Set(code, arriving.Code);
        output.Values[0] = arriving.Score;
    }

    protected override void Close()
    {
    }
}
