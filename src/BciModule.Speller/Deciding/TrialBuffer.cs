using System.Text;
using BciModule.Decoding;
using BciModule.Speller.Blocks;

namespace BciModule.Speller.Deciding;

/// <summary>What a trial chooses among.</summary>
/// <param name="Number">Which of the application's screens it is, from 0.</param>
/// <param name="Layout">Where the cells lie.</param>
/// <param name="Entries">What the first cells enter, as far as the settings tell.</param>
/// <param name="FlashesInPass">The flashes that count as one sequence.</param>
internal readonly record struct TrialScreen(int Number, Layout Layout, string[] Entries, int FlashesInPass);

/// <summary>
/// The EEG and flashes of one trial. The block path fills it and hands it to the learner's thread, which hands it back to be used again,
/// so nothing here allocates.
/// </summary>
internal sealed class TrialBuffer(TrialCapacity capacity, int channels, bool hasOtherFrames = false)
{
    private const int MostTyped = 256;

    private readonly List<uint> typed = new(MostTyped);
    private readonly float[] frames = new float[capacity.Frames * channels];
    private readonly float[] otherFrames = new float[hasOtherFrames ? capacity.Frames * channels : 0];
    private readonly Flash[] flashes = new Flash[capacity.Flashes];
    private readonly bool[] isTarget = new bool[capacity.Flashes];
    private readonly double[] logPrior = new double[capacity.Symbols];
    private readonly double[] logLikelihood = new double[capacity.Symbols];
    private readonly double[] hint = new double[capacity.Symbols];

    public TrialScreen Screen { get; private set; }

    public Layout Layout => Screen.Layout;

    public int Length { get; private set; }

    public int FlashCount { get; private set; }

    public Trial Trial => new(Layout, channels, frames.AsMemory(0, Length * channels), flashes.AsMemory(0, FlashCount));

    /// <summary>The same frames through the other decoders' filters, so that a label can teach them too. It may be empty.</summary>
    public ReadOnlySpan<float> OtherFrames => otherFrames.AsSpan(0, hasOtherFrames ? Length * channels : 0);

    /// <summary>When it began, in seconds of the run's signal.</summary>
    public double StartSeconds { get; set; }

    /// <summary>The lab's classifier's score for each flash; NaN until its epoch is complete.</summary>
    public float[] ClassifierScores { get; } = new float[capacity.Flashes];

    public Span<double> LogPrior => logPrior.AsSpan(0, Layout.Symbols);

    public Span<double> LogLikelihood => logLikelihood.AsSpan(0, Layout.Symbols);

    /// <summary>The part of the evidence that came from the lab's classifier, if <see cref="HasHint"/>.</summary>
    public Span<double> Hint => hint.AsSpan(0, Layout.Symbols);

    public bool HasHint { get; set; }

    /// <summary>The best symbol after each pass so far.</summary>
    public List<int> BestAfterPass { get; } = new(capacity.Flashes + 1);

    /// <summary>The outcome; null while the flashing goes on, and for a trial that was broken off.</summary>
    public TrialResult? Result { get; set; }

    /// <summary>By how many characters the text grew with its selection; null where the application does not say.</summary>
    public int? Gain { get; set; }

    /// <summary>What else is known of one of AdaptiveSpeller's rounds.</summary>
    public RoundFacts Round { get; set; }

    /// <summary>The person's, by all trials up to this one.</summary>
    public Restlessness Restlessness { get; set; }

    public TimingFaults Faults { get; set; }

    public void Begin(TrialScreen screen)
    {
        (Screen, Length, FlashCount, HasHint, Result, Gain, Faults) = (screen, 0, 0, false, null, null, TimingFaults.None);
        Round = default;
        BestAfterPass.Clear();
        typed.Clear();
    }

    /// <summary>Notes a character that the application typed for its selection.</summary>
    public void Type(uint codePoint)
    {
        if (typed.Count < MostTyped && Rune.IsValid(codePoint))
        {
            typed.Add(codePoint);
        }
    }

    /// <summary>What a symbol enters. This alone allocates, and is for the learner's thread.</summary>
    public string EntryOf(int symbol) => symbol < Screen.Entries.Length ? Screen.Entries[symbol]
        : symbol == Result?.Typed && typed.Count > 0 ? string.Concat(typed.Select(code => code == '\b' ? "<BS>" : $"{new Rune(code)}"))
        : $"cell {symbol + 1}";

    /// <summary>Moves a flash that reached the screen late, but never past the next one or the EEG so far.</summary>
    public void Delay(int flash, double delayFrames)
    {
        double time = flashes[flash].Time, latest = flash + 1 < FlashCount ? flashes[flash + 1].Time - 0.01 : Length;
        flashes[flash] = flashes[flash] with { Time = Math.Max(time, Math.Min(time + delayFrames, latest)) };
    }

    /// <summary>Forgets a flash that never reached the screen.</summary>
    public void Remove(int flash)
    {
        FlashCount--;
        Array.Copy(flashes, flash + 1, flashes, flash, FlashCount - flash);
        Array.Copy(isTarget, flash + 1, isTarget, flash, FlashCount - flash);
    }

    /// <summary>Adds a frame, with any for <see cref="OtherFrames"/> after it, if there is room.</summary>
    public void Add(ReadOnlySpan<float> frame)
    {
        if (Length < capacity.Frames)
        {
            frame[channels..].CopyTo(otherFrames.AsSpan(hasOtherFrames ? Length * channels : 0));
            frame[..channels].CopyTo(frames.AsSpan(Length++ * channels));
        }
    }

    /// <summary>Adds a flash; false if there is no room for it, or the menu has no such cells.</summary>
    public bool Add(Flash flash, bool target)
    {
        if (FlashCount == capacity.Flashes || flash.Time >= capacity.Frames || !Layout.Holds(flash))
        {
            return false;
        }

        (flashes[FlashCount], isTarget[FlashCount], ClassifierScores[FlashCount]) = (flash, target, float.NaN);
        FlashCount++;
        return true;
    }

    /// <summary>Whether a code's latest flash was marked as a target.</summary>
    public bool WasTarget(int code)
    {
        int f = FlashCount - 1;
        while (f >= 0 && flashes[f].Code != code)
        {
            f--;
        }

        return f >= 0 && isTarget[f];
    }

    /// <summary>The one symbol whose flashes are exactly those marked as targets, if there is one.</summary>
    public int? MarkedSymbol()
    {
        int? marked = null;
        for (int symbol = 0; symbol < Layout.Symbols && isTarget.AsSpan(0, FlashCount).Contains(true); symbol++)
        {
            int f = 0;
            while (f < FlashCount && Layout.Lights(flashes[f], symbol) == isTarget[f])
            {
                f++;
            }

            if (f == FlashCount && marked is not null)
            {
                return null;
            }

            marked = f == FlashCount ? symbol : marked;
        }

        return marked;
    }
}
