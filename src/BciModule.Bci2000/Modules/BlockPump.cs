using System.Diagnostics;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>The block path of one configuration: a block from the source, through the filter, to the application.</summary>
internal sealed class BlockPump(string name, ISignalFilter filter, Preflight setup, Connection application, OperatorOutbox outbox)
{
    private readonly Signal input = setup.Input.CreateSignal();
    private readonly Signal output = filter.Output.CreateSignal();
    private readonly StateField running = setup.States["Running"];
    private StateBlock? states;
    private BlockTiming? run;

    /// <summary>When the last block of a run in progress arrived, as a <see cref="Stopwatch"/> time stamp; null at rest.</summary>
    public long? LastArrival { get; private set; }

    public void TakeStates(in Message message)
    {
        states = message.ToStates(states);
        if (states.VectorLength < setup.States.UsedBytes || states.Samples < input.Elements)
        {
            throw new BadInputException(
                $"a block has {states.Samples} state vectors of {states.VectorLength} bytes, "
                + $"but Set Config announced {input.Elements + 1} of {setup.States.VectorLength}");
        }
    }

    public void TakeSignal(in Message message)
    {
        long arrival = Stopwatch.GetTimestamp();
        var block = states ?? throw new BadInputException("a signal came before its state vectors");
        message.CopyTo(input);

        bool isRunning = block.Get(running) != 0;
        if (isRunning && run is null)
        {
            run = new BlockTiming(TimeSpan.FromSeconds(setup.BlockSeconds));
            filter.StartRun();
            outbox.SendStatus(StatusCode.Running, $"{name} running");
        }

        if (run is not null)
        {
            filter.Process(input, block, output);
            LastArrival = arrival;
        }

        application.Outgoing.WriteBlock(block, output);
        application.Send();
        run?.Add(Stopwatch.GetElapsedTime(arrival));
        if (!isRunning && StopRun())
        {
            outbox.SendStatus(StatusCode.Suspended, $"{name} suspended");
        }
    }

    /// <summary>Ends the run in progress; false if there is none.</summary>
    public bool StopRun()
    {
        if (run is not { } timing)
        {
            return false;
        }

        (run, LastArrival) = (null, null);
        filter.StopRun(timing);
        output.Values.Clear();
        string longest = $"the longest took {timing.Longest.TotalMilliseconds:0.0} ms of {timing.BlockDuration.TotalMilliseconds:0.#} ms";
        if (timing.Late > 0)
        {
            outbox.Warn($"{timing.Late} of {timing.Count} blocks were late; {longest}. Close other programs, or raise SampleBlockSize.");
        }
        else
        {
            outbox.Log($"{name}: 0 of {timing.Count} blocks were late; {longest}.");
        }

        return true;
    }
}
