using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Decoding.Cap;
using BciModule.Protocol;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Cap;

/// <summary>An electrode as the cap check sees it now.</summary>
/// <param name="Name">Its channel.</param>
/// <param name="Finding">What it is named for.</param>
/// <param name="Amplitude">In µV, in the latest window.</param>
/// <param name="WasBad">Whether it was bad in that window.</param>
internal readonly record struct ElectrodeStatus(string Name, ElectrodeFinding Finding, float Amplitude, bool WasBad)
{
    public ElectrodeFault Fault => Finding.Fault;
}

/// <summary>
/// The cap check from one Set Config to the next. The block's thread judges and writes <c>CapFault</c>, so that the state does not
/// depend on timing, and a thread of its own puts the findings into words.
/// </summary>
internal sealed class CapWatch : IDisposable
{
    private readonly Lock gate = new(), telling = new();
    private readonly string[] channels;
    private readonly CapCheck check;
    private readonly CapFaultState state;
    private readonly StateField phase;
    private readonly CapLog log;
    private readonly Action<ElectrodeStatus[]>? show;
    private readonly Worker teller;
    private readonly List<CapChange> untold;
    private readonly History[] status;
    private int windows;
    private bool isRunning;
    private CapFault fault;

    /// <param name="input">The signal.</param>
    /// <param name="usual">Each electrode's amplitude on the person's last good day, by its standard name.</param>
    /// <param name="states">Where <c>CapFault</c> lies.</param>
    /// <param name="output">Gets the warnings.</param>
    /// <param name="show">Gets every electrode after each window, off the block's thread, and none when a run has ended.</param>
    public CapWatch(
        InputSignal input, IReadOnlyDictionary<string, float>? usual, StateLayout states, IOperator output, Action<ElectrodeStatus[]>? show)
    {
        (channels, this.show, state, phase) = (input.Channels, show, new(states), states[nameof(PhaseInSequence)]);
        float[] amplitudes = Array.ConvertAll(channels, name => usual?.GetValueOrDefault(Electrodes.Standard(name)) ?? 0);
        (check, log, untold) = (new(input.SamplingRate, amplitudes), new(channels, output), new(16 * channels.Length));
        (status, teller) = (new History[channels.Length], new("The cap check", Tell, output));
        Rehearse(channels.Length);
    }

    /// <summary>Whether so many of the channels are most of a cap.</summary>
    public static bool IsMost(int count, int channels) => 2 * count > channels;

    /// <summary>The amplitudes of a good day, with today's in their place where an electrode has been sound for long enough.</summary>
    public Dictionary<string, float> Update(IReadOnlyDictionary<string, float>? earlier)
    {
        lock (gate)
        {
            var today = channels.Zip(status, (name, now) => KeyValuePair.Create(Electrodes.Standard(name), now.Today));
            return today.Where(each => each.Value > 0).Concat(earlier ?? Enumerable.Empty<KeyValuePair<string, float>>())
                .DistinctBy(each => each.Key).ToDictionary();
        }
    }

    /// <summary>The worst fault that a channel has been named for in this run, and the share of the run in which it was usable.</summary>
    public (ElectrodeFault Worst, double UsableShare) InRun(int channel)
    {
        lock (gate)
        {
            var (worst, bad) = (status[channel].Worst, status[channel].BadWindows);
            return (worst, worst == ElectrodeFault.None ? 1 : 1 - ((double)bad / windows));
        }
    }

    /// <summary>The filter, with the check before it.</summary>
    public ISignalFilter Before(ISignalFilter filter) => new Checked(this, filter);

    public void Dispose() => teller.Dispose();

    // So that the first real window does not wait for the compiler.
    private static void Rehearse(int channels)
    {
        var (random, rehearsal, next) = (new Random(1), new CapCheck(128, new float[channels]), 0);
        rehearsal.Follow([.. Enumerable.Range(0, 128 * channels).Select(_ => 10 * random.NextSingle())], ref next, isFlashing: false);
    }

    private void StartRun()
    {
        check.StartRun();
        lock (gate)
        {
            Array.Clear(status);
            (windows, fault, isRunning) = (0, CapFault.None, true);
        }
    }

    private void Process(Signal input, StateBlock states)
    {
        bool isFlashing = (PhaseInSequence)states.Get(phase) == PhaseInSequence.Sequence;
        for (int next = 0; check.Follow(input.Values, ref next, isFlashing);)
        {
            TakeFindings();
        }

        state.Write(states, fault);
    }

    private void TakeFindings()
    {
        var (lost, doubtful, hasNews) = (0, 0, false);
        lock (gate)
        {
            windows++;
            for (int c = 0; c < channels.Length; c++)
            {
                var now = check.Findings[c];
                if (now.Fault != status[c].Now.Fault && untold.Count < untold.Capacity)
                {
                    untold.Add(new(windows, c, now));
                    hasNews = true;
                }

                var worst = status[c].Worst > now.Fault ? status[c].Worst : now.Fault;
                int badWindows = status[c].BadWindows + (check.WasBad(c) ? 1 : 0);
                var electrode = new ElectrodeStatus(channels[c], now, check.Readings[c].Amplitude, check.WasBad(c));
                status[c] = new(electrode, check.AmplitudeToday(c), worst, badWindows);
                (lost, doubtful) = (lost + (now.IsLost ? 1 : 0), doubtful + (now.Fault > ElectrodeFault.Unused ? 1 : 0));
            }
        }

        fault = IsMost(lost, channels.Length) ? CapFault.Failed : doubtful > 0 ? CapFault.SomeElectrodes : CapFault.None;
        if (hasNews || show is not null)
        {
            teller.Wake();
        }
    }

    private void Tell()
    {
        lock (telling)
        {
            CapChange[] changes;
            ElectrodeStatus[] electrodes;
            lock (gate)
            {
                changes = [.. untold];
                electrodes = isRunning && windows > 0 ? Array.ConvertAll(status, each => each.Now) : [];
                untold.Clear();
            }

            log.Tell(changes);
            show?.Invoke(electrodes);
        }
    }

    private void StopRun()
    {
        lock (telling)
        {
            isRunning = false;
            Tell();
            log.StopRun();
        }
    }

    private readonly record struct History(ElectrodeStatus Now, float Today, ElectrodeFault Worst, int BadWindows);

    private sealed class Checked(CapWatch watch, ISignalFilter inner) : ISignalFilter
    {
        public SignalProperties Output => inner.Output;

        public void StartRun()
        {
            watch.StartRun();
            inner.StartRun();
        }

        public void Process(Signal input, StateBlock states, Signal output)
        {
            watch.Process(input, states);
            inner.Process(input, states, output);
        }

        public void StopRun(BlockTiming timing)
        {
            watch.StopRun();
            inner.StopRun(timing);
        }
    }
}
