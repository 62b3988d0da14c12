using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Rig.Links;

namespace BciModule.Rig.Tests.Scenarios;

/// <summary>Makes the EEG lag the states, as a slower screen does: by <paramref name="shift"/> samples more from one sample on.</summary>
internal sealed class DelayedLink(ModuleLink module, long from, int shift) : ModuleLink
{
    private float[,]? past;
    private long now;

    public override IReadOnlyList<Parameter> Parameters => module.Parameters;

    public override IReadOnlyList<StateDefinition> States => module.States;

    public override SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input)
    {
        var output = module.Configure(parameters, states, input);
        Resolved = module.Resolved;
        return output;
    }

    public override void Exchange(Signal input, StateBlock states, Signal output)
    {
        int length = Math.Abs(shift) + 1;
        past ??= new float[input.Channels, length];
        for (int sample = 0; sample < input.Elements; sample++, now++)
        {
            int lag = Math.Max(0, now < from ? -shift : shift);
            for (int channel = 0; channel < input.Channels; channel++)
            {
                past[channel, now % length] = input[channel][sample];
                input[channel][sample] = past[channel, (now + length - lag) % length];
            }
        }

        module.Exchange(input, states, output);
    }

    protected override void Close()
    {
    }
}
