using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Adaptive;

/// <summary>Decides which channels a refit uses, and measures their scales.</summary>
internal static class ChannelChoice
{
    // A channel that comes back is used again after this many trials, so that the noise model has data with it.
    private const int Probation = 3;
    private const int SamplesForScale = 256;

    /// <summary>Whether a channel has values in most of the frames that have any.</summary>
    public static bool[] Sound(in Trial trial)
    {
        int[] present = new int[trial.Channels];
        var frames = trial.Frames.Span;
        for (int t = 0; t < frames.Length; t += present.Length)
        {
            for (int c = 0; c < present.Length; c++)
            {
                present[c] += float.IsNaN(frames[t + c]) ? 0 : 1;
            }
        }

        int most = present.Max();
        return Array.ConvertAll(present, count => count >= Trial.FrameRate / 2 && count >= 0.8 * most);
    }

    /// <summary>The scaler for a refit, and for each trial whether it has all of its channels. Null if no channel is usable.</summary>
    public static (Scaler Scaler, bool[] IsWhole)? Choose(AdaptiveMemory memory, IReadOnlyCollection<int> absent)
    {
        int[] present = [.. Enumerable.Range(0, memory.Scales.Length).Except(absent)];
        int[] scaled = [.. present.Where(c => !float.IsNaN(memory.Scales[c]))];
        if (memory.Recent.Length == 0)
        {
            // Other people's scales say how channels compare, but not what gain this amplifier has.
            return scaled.Length == 0 ? null : (new Scaler(scaled, ChannelMap.Frames(memory.Scales, memory.Scales.Length, scaled), 1), []);
        }

        bool[][] sound = [.. memory.Recent.Select(recent => Sound(recent.Trial))];
        int[] lately = [.. present.Where(c => sound[^1][c])];
        int[] used =
            [.. lately.Where(c => sound.TakeLast(Probation).All(trial => trial[c]) || 2 * sound.Count(trial => trial[c]) > sound.Length)];
        used = used.Length > 0 ? used : lately;
        if (used.Length == 0)
        {
            return null;
        }

        bool[] whole = [.. sound.Select(trial => used.All(c => trial[c]))];
        var before = memory.Recent.Length > 1 ? new Scaler(scaled, [.. scaled.Select(c => memory.Scales[c])], Scaler.UsualTolerance) : null;
        var trials =
            memory.Recent.Where((_, i) => whole[i]).Select(recent => (recent.Trial, Level: before?.Level(recent.Trial) ?? 1)).ToList();
        float[] scratch = new float[SamplesForScale];
        float[] scales = [.. used.Select(c => Robust.Median(trials
            .Select(t => Robust.Deviation(t.Trial.Frames.Span, t.Trial.Channels, c, scratch) / t.Level)
            .Where(float.IsNormal).DefaultIfEmpty(1).ToArray()))];
        return (new Scaler(used, scales, Scaler.UsualTolerance), whole);
    }
}
