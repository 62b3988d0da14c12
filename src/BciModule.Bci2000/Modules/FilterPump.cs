using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>Signal processing's block path: from the source, through the filter, to the application.</summary>
internal sealed class FilterPump(string name, ISignalFilter filter, Preflight setup, Connection application, OperatorOutbox outbox)
    : BlockPump(name, RingPlace.Of(ModuleRole.SignalProcessing), setup, outbox)
{
    private readonly Signal output = filter.Output.CreateSignal();

    protected override void SendProperties()
    {
        if (Setup.AutoConfig)
        {
            Outbox.Send(toOperator => toOperator.WriteProperties(filter.Output));
        }
        else
        {
            application.Outgoing.WriteProperties(filter.Output);
            application.Send();
        }
    }

    protected override void Start() => filter.StartRun();

    protected override bool Pass(Signal input, StateBlock states)
    {
        bool goesOn = IsRunning(states);
        if (Run is not null)
        {
            filter.Process(input, states, output);
        }

        application.Outgoing.WriteBlock(states, output);
        application.Send();
        return goesOn;
    }

    protected override void Stop(BlockTiming timing)
    {
        filter.StopRun(timing);
        output.Values.Clear();
    }
}
