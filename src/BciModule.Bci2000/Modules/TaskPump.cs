using System.Diagnostics;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>An application's block path: from signal processing, through the task, to the source and in copy to the Operator.</summary>
internal sealed class TaskPump(string name, IApplicationTask task, Preflight setup, Connection source, OperatorOutbox outbox)
    : BlockPump(name, RingPlace.Of(ModuleRole.Application), setup, outbox)
{
    private readonly StateField stimulusTime = setup.States["StimulusTime"];
    private readonly bool backLink = Quantity.ParseNumber(setup.Parameters.Text("OperatorBackLink")) is { } on && on != 0;

    // As P3Speller does, the application gives its input as its output.
    protected override void SendProperties()
    {
        if (Setup.AutoConfig || backLink)
        {
            Outbox.Send(toOperator => toOperator.WriteProperties(Setup.Input));
        }
    }

    protected override void Start() => task.StartRun();

    protected override bool Pass(Signal input, StateBlock states)
    {
        if (Run is null)
        {
            return false;
        }

        task.Process(input, states);

        // The source's Timing window compares this with SourceTime: the low 16 bits of the monotonic clock in milliseconds.
        states.Set(stimulusTime, (ushort)(Stopwatch.GetElapsedTime(0).Ticks / TimeSpan.TicksPerMillisecond));
        source.Outgoing.WriteStateVectors(states);
        source.Send();
        if (backLink)
        {
            Outbox.SendBlock(states, input);
        }

        return IsRunning(states);
    }

    protected override void Stop(BlockTiming timing) => Outbox.SendChanges(task.StopRun(timing));
}
