using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Decoding.Filters;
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
    private readonly FrontEnd frontEnd;
    private readonly int[] places;
    private readonly int samples;
    private readonly int tailFrames;
    private readonly float[] fresh;
    private readonly float[][] history;
    private long framesSeen;
    private int framesLeftOut;

    /// <param name="design">The decoder's filters.</param>
    /// <param name="signal">The signal.</param>
    /// <param name="paradigm">The speller.</param>
    /// <param name="channels">The channels of a frame. Those that the signal lacks are NaN, and its others are passed over.</param>
    /// <param name="responseSeconds">How long a response lasts.</param>
    public TrialCutter(FrontEndDesign design, InputSignal signal, Paradigm paradigm, string[] channels, double responseSeconds)
    {
        (this.paradigm, samples) = (paradigm, signal.BlockSamples);
        frontEnd = new FrontEnd(design, signal.Channels.Length, signal.SamplingRate);
        places = Electrodes.Match(signal.Channels, channels);
        tailFrames = (int)Math.Round((responseSeconds + TailSeconds) * Trial.FrameRate);
        fresh = new float[frontEnd.MostFrames(samples) * places.Length];
        history = [.. Enumerable.Range(0, LeadFrames).Select(_ => Enumerable.Repeat(float.NaN, channels.Length).ToArray())];

        // Each pass may have a block of its own before it, and somebody may pause the speller once or twice.
        int flashes = paradigm.Sequences * paradigm.Menus.Max(menu => menu.FlashesInPass);
        double interval = Math.Min((paradigm.Interval.Longest + 1) * signal.BlockSeconds * Trial.FrameRate, LeadFrames + tailFrames + 1);
        int frames = (int)Math.Min(MostFrames, (flashes * interval) + (4 * (LeadFrames + tailFrames)));
        Capacity = new TrialCapacity(frames, flashes, paradigm.Menus.Max(menu => menu.Layout.Symbols));
    }

    public TrialCapacity Capacity { get; }

    public TrialBuffer CreateBuffer() => new(Capacity, history[0].Length, paradigm.Menus, paradigm.Sequences);

    public void Reset()
    {
        frontEnd.Reset();
        paradigm.Onsets.Reset();
        framesSeen = 0;
    }

    /// <summary>The sample at which a flash begins in this block, or -1.</summary>
    public int FindOnset(StateBlock states) =>
        paradigm.Onsets.Find(states, samples) is >= 0 and var onset && states.Get(paradigm.States.Code, onset) > 0 ? onset : -1;

    /// <summary>Starts a trial in the menu now on show.</summary>
    public void Begin(TrialBuffer buffer, StateBlock states)
    {
        uint menu = states.Get(paradigm.States.Menu);
        buffer.Begin(menu >= 1 && menu <= paradigm.Menus.Length ? (int)menu - 1 : paradigm.FirstMenu, paradigm.Evidence?.Grid(states));
        framesLeftOut = int.MaxValue;
    }

    /// <summary>
    /// Adds the flash that <see cref="FindOnset"/> found, before its block goes to <see cref="Process"/>; false if it was not taken.
    /// </summary>
    public bool AddFlash(TrialBuffer buffer, StateBlock states, int onset)
    {
        for (long frame = framesSeen - Math.Min(Math.Min(framesLeftOut, LeadFrames), framesSeen); frame < framesSeen; frame++)
        {
            buffer.Add(history[frame % LeadFrames]);
        }

        framesLeftOut = 0;
        var flash = new Flash(buffer.Length + frontEnd.TimeOf(onset), (int)states.Get(paradigm.States.Code, onset));

        // Where states name the cells, codes only count flashes.
        flash = paradigm.LitCells is { } groups
            ? new Flash(flash.Time, groups.Read(states, onset))
            : flash with { Cells = buffer.Layout.CellsOf(flash) };
        return buffer.Add(flash, states.Get(paradigm.States.Type, onset) != 0);
    }

    /// <summary>Whether a trial has all the EEG that belongs to its flashes so far.</summary>
    public bool IsComplete(TrialBuffer buffer) =>
        buffer.FlashCount == 0 || buffer.Length == Capacity.Frames
            || buffer.Length >= (int)buffer.Trial.Flashes.Span[^1].Time + tailFrames;

    /// <summary>Filters a block. A long wait between flashes is left out of the trial, which bounds its size.</summary>
    public void Process(Signal input, TrialBuffer? buffer)
    {
        int made = frontEnd.Process(input.Values, fresh);
        for (int i = 0; i < made; i++)
        {
            float[] frame = history[framesSeen++ % LeadFrames];
            for (int c = 0; c < places.Length; c++)
            {
                if (places[c] >= 0)
                {
                    frame[places[c]] = fresh[(i * places.Length) + c];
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
}
