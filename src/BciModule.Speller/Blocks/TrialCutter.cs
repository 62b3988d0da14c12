using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Decoding.Filters;
using BciModule.Protocol;
using BciModule.Speller.Deciding;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Blocks;

/// <summary>Filters the stream, and cuts from it the frames and flashes of a trial. Allocates nothing.</summary>
internal sealed class TrialCutter
{
    // What the noise model needs to settle before the first flash, and to see after the last response.
    private const int LeadFrames = 16;
    private const double TailSeconds = 0.4;
    private const int MostFrames = 20 * 60 * Trial.FrameRate;

    private readonly Paradigm paradigm;
    private readonly FrontEnd[] frontEnds;
    private readonly int channelCount;
    private readonly int[] places;
    private readonly int samples;
    private readonly int tailFrames;
    private readonly float[] fresh;
    private readonly float[][] history;
    private long framesSeen;
    private int framesLeftOut;

    // The sample of this block at which OnsetExpression rose, until a flash has taken it as its time; otherwise -1.
    private int rise = -1;

    // A flash that has begun and awaits its rise, and the delay, in frames, that it gets if there is none.
    private (Flash Flash, bool IsTarget, int Blocks)? unseen;
    private double delay;

    /// <param name="designs">The decoder's filters, and then any for <see cref="TrialBuffer.OtherFrames"/>.</param>
    /// <param name="signal">The signal.</param>
    /// <param name="paradigm">The speller.</param>
    /// <param name="channels">The channels of a frame. Those that the signal lacks are NaN, and its others are passed over.</param>
    /// <param name="responseSeconds">How long a response lasts.</param>
    public TrialCutter(FrontEndDesign[] designs, InputSignal signal, Paradigm paradigm, string[] channels, double responseSeconds)
    {
        (this.paradigm, samples, channelCount) = (paradigm, signal.BlockSamples, channels.Length);
        frontEnds = [.. designs.Select(design => new FrontEnd(design, signal.Channels.Length, signal.SamplingRate))];
        places = Electrodes.Match(signal.Channels, channels);
        tailFrames = (int)Math.Round((responseSeconds + TailSeconds) * Trial.FrameRate);
        fresh = new float[frontEnds[0].MostFrames(samples) * places.Length * designs.Length];
        history =
            [.. Enumerable.Range(0, LeadFrames).Select(_ => Enumerable.Repeat(float.NaN, channels.Length * designs.Length).ToArray())];

        // Each pass may have a block of its own before it, and somebody may pause the speller once or twice.
        var (flashes, symbols) = paradigm.Largest;
        double interval = Math.Min((paradigm.Interval.Longest + 1) * signal.BlockSeconds * Trial.FrameRate, LeadFrames + tailFrames + 1);
        int frames = (int)Math.Min(MostFrames, (flashes * interval) + (4 * (LeadFrames + tailFrames)));
        Capacity = new TrialCapacity(frames, flashes, symbols);
    }

    public TrialCapacity Capacity { get; }

    /// <summary>The flash that got its time in the block last given to <see cref="Process"/>, and the sample that was.</summary>
    public (int Flash, int Sample)? Timed { get; private set; }

    public TrialBuffer CreateBuffer() => new(Capacity, channelCount, hasOtherFrames: frontEnds.Length > 1);

    public void Reset()
    {
        Array.ForEach(frontEnds, frontEnd => frontEnd.Reset());
        paradigm.Onsets.Reset();
        (framesSeen, unseen) = (0, null);
    }

    /// <summary>The sample at which the application begins a flash in this block, or -1. Call it once for every block.</summary>
    public int FindOnset(StateBlock states, Signal input)
    {
        (int begun, rise) = paradigm.Onsets.Find(states, input);
        Timed = null;
        return begun;
    }

    /// <summary>Starts a trial on the screen now on show.</summary>
    public void Begin(TrialBuffer buffer, StateBlock states)
    {
        buffer.Begin(paradigm.ScreenOf(states));
        (framesLeftOut, unseen) = (int.MaxValue, null);
    }

    /// <summary>
    /// Takes the flash that <see cref="FindOnset"/> found, before its block goes to <see cref="Process"/>. It enters the trial when
    /// <c>OnsetExpression</c> has given its time, which by default is at once; true if it is in the trial now.
    /// </summary>
    public bool AddFlash(TrialBuffer buffer, StateBlock states, int onset)
    {
        Settle(buffer, isSeen: rise >= 0 && rise < onset);
        for (long frame = framesSeen - Math.Min(Math.Min(framesLeftOut, LeadFrames), framesSeen); frame < framesSeen; frame++)
        {
            buffer.Add(history[frame % LeadFrames]);
        }

        framesLeftOut = 0;
        var flash = new Flash(buffer.Length + frontEnds[0].TimeOf(onset), (int)states.Get(paradigm.States.Code, onset));

        // Where states name the cells, codes only count flashes.
        flash = paradigm.LitCells is { } groups
            ? new Flash(flash.Time, Cells(groups, states[onset]))
            : flash with { Cells = buffer.Layout.CellsOf(flash) };
        unseen = (flash, states.Get(paradigm.States.Type, onset) != 0, 0);
        return rise >= 0 && Settle(buffer, isSeen: true);
    }

    /// <summary>Whether a trial has all the EEG that belongs to its flashes so far.</summary>
    public bool IsComplete(TrialBuffer buffer) =>
        buffer.Length == Capacity.Frames
            || (unseen is null && (buffer.FlashCount == 0 || buffer.Length >= (int)buffer.Trial.Flashes.Span[^1].Time + tailFrames));

    /// <summary>Filters a block. A long wait between flashes is left out of the trial, which bounds its size.</summary>
    public void Process(Signal input, TrialBuffer? buffer)
    {
        unseen = buffer is not null && unseen is { } waiting ? waiting with { Blocks = waiting.Blocks + 1 } : null;
        if (buffer is not null && (rise >= 0 || unseen?.Blocks > paradigm.Interval.Longest))
        {
            Settle(buffer, isSeen: rise >= 0);
        }

        int made = 0, part = fresh.Length / frontEnds.Length;
        for (int f = 0; f < frontEnds.Length; f++)
        {
            made = frontEnds[f].Process(input.Values, fresh.AsSpan(f * part, part));
        }

        for (int i = 0; i < made; i++)
        {
            float[] frame = history[framesSeen++ % LeadFrames];
            for (int c = 0; c < places.Length; c++)
            {
                for (int f = 0; f < frontEnds.Length && places[c] >= 0; f++)
                {
                    frame[(f * channelCount) + places[c]] = fresh[(f * part) + (i * places.Length) + c];
                }
            }

            if (buffer is not null && !IsComplete(buffer))
            {
                buffer.Add(frame);
            }
            else
            {
                framesLeftOut = Math.Min(framesLeftOut, LeadFrames) + 1;
            }
        }
    }

    private static CellSet Cells(LitCellStates groups, ReadOnlySpan<byte> vector)
    {
        CellSet cells = default;
        for (int cell = groups.Next(vector, 0); cell is >= 0 and < Layout.MostSymbols; cell = groups.Next(vector, cell + 1))
        {
            cells = cells.With(cell);
        }

        return cells;
    }

    private bool Settle(TrialBuffer buffer, bool isSeen)
    {
        if (unseen is not var (flash, isTarget, _))
        {
            return false;
        }

        double now = buffer.Length + frontEnds[0].TimeOf(isSeen ? rise : 0);
        bool isTaken = buffer.Add(flash with { Time = isSeen ? now : Math.Max(flash.Time, Math.Min(flash.Time + delay, now)) }, isTarget);
        unseen = null;
        if (isSeen)
        {
            Timed = isTaken ? (buffer.FlashCount - 1, rise) : null;
            (delay, rise) = (now - flash.Time, -1);
        }
        else
        {
            buffer.Faults |= TimingFaults.UnseenFlash;
        }

        return isTaken;
    }
}
