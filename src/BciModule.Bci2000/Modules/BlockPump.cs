using System.Diagnostics;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>The block path of one configuration, and the starts and ends of its runs.</summary>
internal abstract class BlockPump(string name, RingPlace place, Preflight setup, OperatorOutbox outbox)
{
    private readonly Signal input = setup.Input.CreateSignal();
    private readonly StateField running = setup.States["Running"];

    // Where the rate is unknown, no block counts as late.
    private readonly TimeSpan blockDuration = TimeSpan.FromSeconds(setup.BlockSeconds is > 0 and < 3600 and var seconds ? seconds : 3600);

    /// <summary>The timing of the run in progress; null at rest.</summary>
    public BlockTiming? Run { get; private set; }

    protected Preflight Setup => setup;

    protected OperatorOutbox Outbox => outbox;

    /// <summary>Completes Set Config.</summary>
    public void Announce()
    {
        SendProperties();
        outbox.SendStatus(place.Initialized, $"{name} initialized");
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
        if (Run is null && IsRunning(states))
        {
            Run = new BlockTiming(blockDuration);
            Start();
            outbox.SendStatus(place.Running, $"{name} running");
        }

        bool goesOn = Pass(input, states);
        Run?.Add(Stopwatch.GetElapsedTime(arrival));
        if (!goesOn)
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
            outbox.SendStatus(place.Suspended, $"{name} suspended");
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
        Stop(timing);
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

    protected bool IsRunning(StateBlock states) => states.Get(running) != 0;

    /// <summary>Tells whoever waits for it what the module's output will be.</summary>
    protected abstract void SendProperties();

    protected abstract void Start();

    /// <summary>Processes a block and sends it on; true unless it is the last of its run, or of none.</summary>
    protected abstract bool Pass(Signal input, StateBlock states);

    protected abstract void Stop(BlockTiming timing);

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
