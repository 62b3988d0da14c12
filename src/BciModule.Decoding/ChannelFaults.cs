using BciModule.Decoding.Numerics;

namespace BciModule.Decoding;

/// <summary>What can be wrong with a channel.</summary>
public enum ChannelFault
{
    /// <summary>Nothing.</summary>
    None,

    /// <summary>It was flat, railed or not finite for some of the time.</summary>
    Missing,

    /// <summary>It is far larger than the others.</summary>
    Noisy,

    /// <summary>It repeats an earlier channel.</summary>
    Duplicate,

    /// <summary>It marks targets sooner than a brain could, while most channels do not.</summary>
    Trigger,
}

/// <summary>Examines the channels of a finished trial.</summary>
public static class ChannelFaults
{
    private const int FramesCompared = 128;
    private const float NoisyRatio = 6;

    /// <summary>Each channel's robust standard deviation; NaN where it has no values.</summary>
    public static float[] Deviations(Trial trial)
    {
        float[] scratch = new float[2 * FramesCompared];
        return [.. Enumerable.Range(0, trial.Channels).Select(c => Robust.Deviation(trial.Frames.Span, trial.Channels, c, scratch))];
    }

    /// <summary>For each channel, the share of frames from the first flash to the last in which it has a value.</summary>
    public static double[] Presence(Trial trial)
    {
        // The first flash's own frame is passed over, since some recordings are flat until that very sample.
        int first = (int)trial.Flashes.Span[0].Time + 2, count = Math.Min((int)trial.Flashes.Span[^1].Time, trial.Length) - first;
        return [.. Enumerable.Range(0, trial.Channels)
            .Select(c => count <= 0 ? 1 : Enumerable.Range(first, count).Count(t => !float.IsNaN(At(trial, t, c))) / (double)count)];
    }

    /// <summary>The worst fault of each channel.</summary>
    /// <param name="trial">The trial.</param>
    /// <param name="symbol">The symbol that the person is known or believed to have attended to.</param>
    public static ChannelFault[] Find(Trial trial, int symbol) =>
        Find(trial, new TriggerWatch(trial.Channels).Examine(trial, symbol, isLabel: false));

    /// <summary>The worst fault of each channel, where a <see cref="TriggerWatch"/> has found these triggers.</summary>
    public static ChannelFault[] Find(Trial trial, IReadOnlyCollection<int> triggers)
    {
        float[] deviations = Deviations(trial);
        double[] presence = Presence(trial);
        float usual = Robust.Median(deviations.Where(float.IsFinite).ToArray());
        return [.. Enumerable.Range(0, trial.Channels).Select(c =>
            triggers.Contains(c) ? ChannelFault.Trigger
            : Enumerable.Range(0, c).Any(earlier => Repeats(trial, c, earlier)) ? ChannelFault.Duplicate
            : presence[c] < 1 ? ChannelFault.Missing
            : deviations[c] > NoisyRatio * usual ? ChannelFault.Noisy
            : ChannelFault.None)];
    }

    /// <summary>A copy of the trial in which these channels are missing.</summary>
    public static Trial Without(Trial trial, IReadOnlyCollection<int> channels)
    {
        float[] frames = trial.Frames.ToArray();
        foreach (int channel in channels)
        {
            for (int i = channel; i < frames.Length; i += trial.Channels)
            {
                frames[i] = float.NaN;
            }
        }

        return trial with { Frames = frames, Flashes = trial.Flashes.ToArray() };
    }

    private static float At(in Trial trial, int frame, int channel) => trial.Frames.Span[(frame * trial.Channels) + channel];

    private static bool Repeats(in Trial trial, int channel, int other)
    {
        int step = Math.Max(1, trial.Length / FramesCompared), same = 0;
        for (int t = 0; t < trial.Length; t += step)
        {
            var (a, b) = (At(trial, t, channel), At(trial, t, other));
            same += Math.Abs(a - b) < 1e-4 * Math.Abs(a) ? 1 : 0;
        }

        return 4 * same * step > trial.Length;
    }
}
