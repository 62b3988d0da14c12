using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Decoding;
using BciModule.Decoding.Filters;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Blocks;

/// <summary>Filters the stream, and cuts from it the frames and flashes of an attempt. Allocates nothing.</summary>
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
    /// <param name="montage">The signal.</param>
    /// <param name="paradigm">The speller.</param>
    /// <param name="channels">The channels of a frame. Those that the signal lacks are NaN.</param>
    /// <param name="responseSeconds">How long a response lasts.</param>
    public TrialCutter(FrontEndDesign design, Montage montage, Paradigm paradigm, string[] channels, double responseSeconds)
    {
        (this.paradigm, samples) = (paradigm, montage.BlockSamples);
        frontEnd = new FrontEnd(design, montage.Channels.Length, montage.SamplingRate);
        places = [.. montage.Channels.Select(name => Montage.Find(channels, name))];
        tailFrames = (int)Math.Round((responseSeconds + TailSeconds) * Trial.FrameRate);
        fresh = new float[frontEnd.MostFrames(samples) * places.Length];
        history = [.. Enumerable.Range(0, LeadFrames).Select(_ => Enumerable.Repeat(float.NaN, channels.Length).ToArray())];

        // Each pass may have a block of its own before it, and somebody may pause the speller once or twice.
        int flashes = paradigm.Sequences * paradigm.Menus.Max(menu => menu.Codes.Length);
        double interval = Math.Min((paradigm.Interval.Longest + 1) * montage.BlockSeconds * Trial.FrameRate, LeadFrames + tailFrames + 1);
        int frames = (int)Math.Min(MostFrames, (flashes * interval) + (4 * (LeadFrames + tailFrames)));
        Capacity = new TrialCapacity(frames, flashes, paradigm.Menus.Max(menu => menu.Layout.Symbols));
    }

    public TrialCapacity Capacity { get; }

    public Attempt CreateAttempt() => new(Capacity, history[0].Length, paradigm);

    public void Reset()
    {
        frontEnd.Reset();
        paradigm.Onsets.Reset();
        framesSeen = 0;
    }

    /// <summary>The sample at which a flash begins in this block, or -1.</summary>
    public int FindOnset(StateBlock states) =>
        paradigm.Onsets.Find(states, samples) is >= 0 and var onset && states.Get(paradigm.States.Code, onset) > 0 ? onset : -1;

    /// <summary>Starts an attempt in the menu now on show.</summary>
    public void Begin(Attempt attempt, StateBlock states)
    {
        uint menu = states.Get(paradigm.States.Menu);
        attempt.Begin(menu >= 1 && menu <= paradigm.Menus.Length ? (int)menu - 1 : paradigm.FirstMenu);
        framesLeftOut = int.MaxValue;
    }

    /// <summary>
    /// Adds the flash that <see cref="FindOnset"/> found, before its block goes to <see cref="Process"/>; false if it was not taken.
    /// </summary>
    public bool AddFlash(Attempt attempt, StateBlock states, int onset)
    {
        for (long frame = framesSeen - Math.Min(Math.Min(framesLeftOut, LeadFrames), framesSeen); frame < framesSeen; frame++)
        {
            attempt.Add(history[frame % LeadFrames]);
        }

        framesLeftOut = 0;
        var flash = new Flash(attempt.Length + frontEnd.TimeOf(onset), (int)states.Get(paradigm.States.Code, onset));
        return attempt.Add(flash, states.Get(paradigm.States.Type, onset) != 0);
    }

    /// <summary>Whether an attempt has all the EEG that belongs to its flashes so far.</summary>
    public bool IsComplete(Attempt attempt) =>
        attempt.FlashCount == 0 || attempt.Length == Capacity.Frames
            || attempt.Length >= (int)attempt.Trial.Flashes.Span[^1].Time + tailFrames;

    /// <summary>Filters a block. A long wait between flashes is left out of the attempt, which bounds its size.</summary>
    public void Process(Signal input, Attempt? attempt)
    {
        int made = frontEnd.Process(input.Values, fresh);
        for (int i = 0; i < made; i++)
        {
            float[] frame = history[framesSeen++ % LeadFrames];
            for (int c = 0; c < places.Length; c++)
            {
                frame[places[c]] = fresh[(i * places.Length) + c];
            }

            if (attempt is not null && !IsComplete(attempt))
            {
                attempt.Add(frame);
            }
            else
            {
                framesLeftOut = Math.Min(framesLeftOut, LeadFrames) + 1;
            }
        }
    }
}
