using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Native;
using BciModule.Rig.Links;

namespace BciModule.Benchmarks;

/// <summary>A module, and the round trip of each block that it has answered in real time.</summary>
internal sealed record Contender(string Name, TcpLink Link)
{
    public List<double> Microseconds { get; } = new(1 << 16);
}

/// <summary>
/// Gives every block to several modules, each in its own part of the block's time and in an order that rotates, so that all
/// wake from the same rest and meet the same load. The speller hears only the first module.
/// </summary>
internal sealed class InterleavedLink(Contender[] contenders, IClock clock) : ModuleLink
{
    private (StateBlock States, Signal Output)[] copies = [];
    private StateField running;
    private int turn;

    /// <summary>While false, only the first module gets blocks, and nothing is timed.</summary>
    public bool IsMeasuring { get; set; }

    public TimeSpan BlockDuration { get; private set; }

    public override IReadOnlyList<Parameter> Parameters => contenders[0].Link.Parameters;

    // BCI2000's own modules expect the source's time stamp.
    public override IReadOnlyList<StateDefinition> States => [new("SourceTime", 16), .. contenders.SelectMany(c => c.Link.States)];

    public override SignalProperties Configure(ParameterSet parameters, StateLayout states, SignalProperties input)
    {
        running = states["Running"];
        BlockDuration = TimeSpan.FromSeconds(new Preflight(parameters, states, input).BlockSeconds);
        SignalProperties[] outputs = [.. contenders.Select(contender =>
        {
            var own = new ParameterSet(contender.Link.Parameters);
            own.Load(parameters);
            return contender.Link.Configure(own, states, input);
        })];
        copies = [.. outputs.Select(output => (new StateBlock(states.VectorLength, input.Elements.Count + 1), output.CreateSignal()))];
        return outputs[0];
    }

    public override void Exchange(Signal input, StateBlock states, Signal output)
    {
        if (!IsMeasuring)
        {
            contenders[0].Link.Exchange(input, states, output);
            return;
        }

        var begin = clock.Now;
        for (int slot = 0; slot < contenders.Length; slot++)
        {
            int i = (turn + slot) % contenders.Length;
            states.Bytes.CopyTo(copies[i].States.Bytes);
            clock.WaitUntil(begin + (BlockDuration * slot / contenders.Length));
            var sent = clock.Now;
            contenders[i].Link.Exchange(input, copies[i].States, copies[i].Output);

            // After a run's last block the link also waits for the module to come to rest, which is no round trip.
            if (states.Get(running) != 0)
            {
                contenders[i].Microseconds.Add((clock.Now - sent).TotalMicroseconds);
            }
        }

        turn++;
        copies[0].States.Bytes.CopyTo(states.Bytes);
        copies[0].Output.Values.CopyTo(output.Values);
    }

    protected override void Close() => Array.ForEach(contenders, contender => contender.Link.Dispose());
}
