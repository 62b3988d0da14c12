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

    // Where the rate is unknown, no block counts as late.
    private readonly TimeSpan blockDuration = TimeSpan.FromSeconds(setup.BlockSeconds is > 0 and < 3600 and var seconds ? seconds : 3600);

    /// <summary>The timing of the run in progress; null at rest.</summary>
    public BlockTiming? Run { get; private set; }

    /// <summary>Completes Set Config: the output's properties go to the Operator, or without AutoConfig to the application.</summary>
    public void Announce(bool autoConfig)
    {
        var properties = filter.Output;
        if (autoConfig)
        {
            outbox.Send(toOperator => toOperator.WriteProperties(properties));
        }
        else
        {
            application.Outgoing.WriteProperties(properties);
            application.Send();
        }

        outbox.SendStatus(StatusCode.Initialized, $"{name} initialized");
    }

    public bool Fits(StateBlock states, in Message signal)
    {
        try
        {
            Take(states, signal);
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }

    public void Answer(StateBlock states, in Message signal, long arrival)
    {
        Take(states, signal);
        bool isRunning = states.Get(running) != 0;
        if (isRunning && Run is null)
        {
            Run = new BlockTiming(blockDuration);
            filter.StartRun();
            outbox.SendStatus(StatusCode.Running, $"{name} running");
        }

        if (Run is not null)
        {
            filter.Process(input, states, output);
        }

        application.Outgoing.WriteBlock(states, output);
        application.Send();
        Run?.Add(Stopwatch.GetElapsedTime(arrival));
        if (!isRunning)
        {
            Suspend();
        }
    }

    /// <summary>Ends the run in progress, if any, and tells the Operator that the module is at rest.</summary>
    public void Suspend()
    {
        if (Run is not null)
        {
            StopRun();
            outbox.SendStatus(StatusCode.Suspended, $"{name} suspended");
        }
    }

    /// <summary>Ends the run in progress, if any, and reports its late blocks.</summary>
    public void StopRun()
    {
        if (Run is not { } timing)
        {
            return;
        }

        Run = null;
        filter.StopRun(timing);
        output.Values.Clear();
        string count = $"{timing.Late} of {timing.Count} blocks were late; "
            + $"the longest took {timing.Longest.TotalMilliseconds:0.0} ms of {timing.BlockDuration.TotalMilliseconds:0.#} ms.";
        if (timing.Late > 0)
        {
            outbox.Warn($"{count} Close other programs, or raise SampleBlockSize.");
        }
        else
        {
            outbox.Log($"{name}: {count}");
        }
    }

    private void Take(StateBlock states, in Message signal)
    {
        if (states.VectorLength < setup.States.UsedBytes || states.Samples < input.Elements)
        {
            throw new BadInputException(
                $"a block has {states.Samples} state vectors of {states.VectorLength} bytes, "
                + $"but Set Config announced {input.Elements + 1} of {setup.States.VectorLength}");
        }

        signal.CopyTo(input);
    }
}
