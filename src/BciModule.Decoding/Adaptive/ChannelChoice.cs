using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Adaptive;

/// <summary>Decides which channels a refit uses, and measures their scales.</summary>
internal static class ChannelChoice
{
    // A channel that comes back is used again after this many trials, so that the noise model has data with it.
    private const int Probation = 3;
    private const int SamplesForScale = 256;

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

        int[][] usable = [.. memory.Recent.Select(recent => UsableChannels.Of(recent.Trial))];
        int[] lately = [.. present.Intersect(usable[^1])];
        int[] used = [.. lately.Where(c =>
            usable.TakeLast(Probation).All(trial => trial.Contains(c)) || 2 * usable.Count(trial => trial.Contains(c)) > usable.Length)];
        used = used.Length > 0 ? used : lately;
        if (used.Length == 0)
        {
            return null;
        }

        bool[] whole = [.. usable.Select(trial => !used.Except(trial).Any())];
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
