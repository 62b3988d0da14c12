using System.Diagnostics;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Modules;

/// <summary>
/// Makes every call on the processor or application, one at a time, and puts in order the Set Configs and blocks of the two links.
/// </summary>
internal sealed class FilterHost(ModuleDescription module, SystemSettings settings, OperatorOutbox outbox, ModuleOptions options)
    : IDisposable
{
    private readonly object gate = new();
    private volatile BlockPump? pump;
    private bool settingsAreNew;
    private bool closed;

    /// <summary>The time between blocks while a run is in progress; null at rest.</summary>
    public TimeSpan? RunningBlockDuration => pump?.Run?.BlockDuration;

    /// <summary>Notes that a list of parameters has ended, so that signal properties should follow.</summary>
    public void ExpectSetConfig()
    {
        lock (gate)
        {
            settingsAreNew = true;
            Monitor.PulseAll(gate);
        }
    }

    public void Configure(in Message properties, Connection next, bool autoConfig)
    {
        lock (gate)
        {
            // What comes on the other link may lag: the last blocks of a run, or without AutoConfig the parameters.
            Await(() => autoConfig ? pump?.Run is null : settingsAreNew, options.Grace);
            ObjectDisposedException.ThrowIf(closed, this);
            pump?.Suspend();
            pump = null;
            try
            {
                pump = Prepare(properties, next, autoConfig);
            }
            catch (Exception fault) when (fault is not OutOfMemoryException)
            {
                outbox.SendStatus(StatusCode.BadSettings, $"{module.Name} cannot use these settings: {fault.Message.TrimEnd('.')}.");
            }

            settingsAreNew = false;
            Monitor.PulseAll(gate);
            pump?.Announce();
        }
    }

    public void Answer(StateBlock states, in Message signal)
    {
        long arrival = Stopwatch.GetTimestamp();
        lock (gate)
        {
            // One more block follows a run that the application ended. It needs no answer, whatever has been set since.
            if (pump?.Run is null && module.Place.Role == ModuleRole.Application && !settings.IsRunning(states))
            {
                return;
            }

            var current = pump is { Run: not null } running ? running : PumpForNewRun(states, signal);
            current.Answer(states, signal, arrival);
            if (current.Run is null)
            {
                Monitor.PulseAll(gate);
            }
        }
    }

    /// <summary>Ends the run in progress, and refuses all later calls.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            closed = true;
            Monitor.PulseAll(gate);
            var last = pump;
            pump = null;
            last?.StopRun();
        }
    }

    private BlockPump? Prepare(in Message properties, Connection next, bool autoConfig)
    {
        var (preflight, overruled) = settings.Gather(properties.ToProperties(), autoConfig);
        var prepared = module.Configure(preflight, next, outbox);
        foreach (string warning in preflight.Warnings)
        {
            outbox.Warn(warning);
        }

        if (overruled.Length > 0)
        {
            outbox.Log($"{module.Name}: the command line outranks the loaded value of {string.Join(", ", overruled.Select(p => p.Name))}.");
        }

        if (prepared is null)
        {
            outbox.SendStatus(StatusCode.BadSettings, string.Join('\n', preflight.Errors));
            return null;
        }

        // The Operator passes these on, so that the later modules use them and the recording names the values that were used.
        if (autoConfig && new ParameterSet([.. overruled, .. preflight.Resolved]) is { Count: > 0 } changed)
        {
            outbox.Send(output => output.WriteParameters(changed));
        }

        return prepared;
    }

    // A run's first block may overtake its Set Config. That shows in settings without properties yet, or in a block of a new shape.
    private BlockPump PumpForNewRun(StateBlock states, in Message signal)
    {
        var stale = pump;
        if (settingsAreNew || stale?.Fits(states, signal) != true)
        {
            Await(() => pump is not null && pump != stale, stale is null ? options.Patience / 4 : options.Grace);
            settingsAreNew = false;
        }

        ObjectDisposedException.ThrowIf(closed, this);
        return pump ?? throw new BadInputException("a block came before a successful Set Config");
    }

    private void Await(Func<bool> condition, TimeSpan longest)
    {
        long start = Stopwatch.GetTimestamp();
        while (!condition() && !closed && longest - Stopwatch.GetElapsedTime(start) is { Ticks: > 0 } left)
        {
            Monitor.Wait(gate, left);
        }
    }
}
