namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Finds what is far too large to be EEG: a channel for as long as it is drowned in noise, and the frames around blinks and jolts once
/// they come in a train. One by itself is only weighted down, but the faint traces of many add up if they follow the flashes.
/// Allocates nothing.
/// </summary>
internal sealed class ArtefactMask(Scaler scaler, int capacity, bool expectsTrain = false)
{
    // In frames: a blink rises for a while before it is loud, and the high-pass filter swings back after it.
    private const int Before = 3, After = 6;

    // A train has at most this many frames from one artefact to the next, on average.
    private const int TrainFrames = 4 * Trial.FrameRate;

    // Each stretch of frames is judged by the two before it, and the first by itself.
    private const int Stretch = Scaler.LevelFrames;

    // A frame must stand out from the last seconds too, or a noisier hour would be masked from end to end.
    private const float TimesLately = 3;

    private readonly bool[] isMasked = new bool[capacity + After + 1];
    private readonly bool[] isLoud = new bool[capacity];
    private readonly bool[] isDrowned = new bool[((capacity / Stretch) + 1) * scaler.Used.Length];
    private readonly float[] limits = new float[scaler.Used.Length];
    private readonly int[] onsets = new int[scaler.Train - 1];
    private float level = 1;
    private int length;

    public bool HasTrain { get; private set; }

    /// <summary>For each frame, whether it is to be left out; empty if none is.</summary>
    public ReadOnlySpan<bool> Masked => HasTrain || expectsTrain ? isMasked : [];

    /// <summary>Forgets the trial. <paramref name="newLevel"/> is its <see cref="Scaler.Level"/>.</summary>
    public void Restart(float newLevel)
    {
        Array.Clear(isMasked, 0, length + After + 1);
        Array.Clear(isLoud, 0, length);
        Array.Fill(onsets, -onsets.Length * TrainFrames);
        (level, length, HasTrain) = (newLevel, 0, false);
    }

    /// <summary>Judges the new frames of a growing trial, and returns the first whose fate is new.</summary>
    public int Follow(in Trial trial)
    {
        int changed = length;
        var frames = trial.Frames.Span;
        for (; length < trial.Length; length++)
        {
            if (length % Stretch == 0)
            {
                Judge(trial);
            }

            for (int i = 0; i < limits.Length; i++)
            {
                if (Math.Abs(frames[(length * trial.Channels) + scaler.Used[i]]) > limits[i])
                {
                    changed = Math.Min(changed, MarkLoud());
                    break;
                }
            }
        }

        return changed;
    }

    public bool IsLoud(int from, int to) =>
        !Masked.IsEmpty && isLoud.AsSpan(Math.Clamp(from, 0, length)..Math.Clamp(to, 0, length)).Contains(true);

    /// <summary>Sets the values of drowned channels to NaN, in frames that start at <paramref name="first"/>.</summary>
    public void Apply(int first, Span<float> frames)
    {
        for (int at = 0, t = first; at < frames.Length; t++)
        {
            for (int i = 0; i < limits.Length; i++, at++)
            {
                frames[at] = isDrowned[(t / Stretch * limits.Length) + i] ? float.NaN : frames[at];
            }
        }
    }

    private int MarkLoud()
    {
        int from = Math.Max(0, length - Before);
        bool wasOff = Masked.IsEmpty;
        if (!isMasked[length])
        {
            HasTrain |= length - onsets[0] < onsets.Length * TrainFrames;
            Array.Copy(onsets, 1, onsets, 0, onsets.Length - 1);
            onsets[^1] = length;
        }

        isMasked.AsSpan(from..(length + After + 1)).Fill(true);
        isLoud[length] = true;
        return Masked.IsEmpty ? length : wasOff ? 0 : from;
    }

    private void Judge(in Trial trial)
    {
        var (start, end) = length == 0 ? (0, Math.Min(Stretch, trial.Length)) : (Math.Max(0, length - (2 * Stretch)), length);
        var drowned = isDrowned.AsSpan(length / Stretch * limits.Length, limits.Length);
        scaler.Compare(trial.Frames.Span[(start * trial.Channels)..(end * trial.Channels)], trial.Channels, limits, drowned);
        for (int i = 0; i < limits.Length; i++)
        {
            limits[i] = drowned[i] || scaler.Loudest is null ? float.PositiveInfinity
                : float.MaxNumber(scaler.Loudest[i] * level, TimesLately * limits[i]);
        }
    }
}
