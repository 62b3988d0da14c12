using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Adaptive;

/// <summary>Decides which channels a refit uses, and measures their scales.</summary>
internal static class ChannelChoice
{
    // A channel that comes back is used again after this many trials, so that the noise model has data with it.
    private const int Probation = 3;
    private const int SamplesForScale = 256;

    // An artefact is louder than this many scales, and than all but a share of the half seconds in which the person was at work. So
    // someone who blinks a lot loses little EEG, and someone who blinks at their key on purpose keeps their response.
    private const float LeastArtefact = 7;
    private const int HalfASecond = Trial.FrameRate / 2;

    /// <summary>The scaler for a refit, and for each trial whether it has all of its channels. Null if no channel is usable.</summary>
    public static (Scaler Scaler, bool[] IsWhole)? Choose(AdaptiveMemory memory, AdaptiveOptions options)
    {
        int[] present = [.. Enumerable.Range(0, memory.Scales.Length).Except(options.AbsentChannels)];
        int[] scaled = [.. present.Where(c => !float.IsNaN(memory.Scales[c]))];
        if (memory.Recent.Length == 0)
        {
            // Other people's scales say how channels compare, but not what gain this amplifier has.
            return scaled.Length == 0 ? null : (new Scaler(scaled, ChannelMap.Frames(memory.Scales, memory.Scales.Length, scaled), 1), []);
        }

        var before = memory.Recent.Length > 1 ? new Scaler(scaled, [.. scaled.Select(c => memory.Scales[c])], Scaler.UsualTolerance) : null;
        int[][] usable =
            [.. memory.Recent.Select(recent => UsableChannels.Of(recent.Trial).Except(Drowned(recent.Trial, before)).ToArray())];
        int[] lately = [.. present.Intersect(usable[^1])];
        int[] used = [.. lately.Where(c =>
            usable.TakeLast(Probation).All(trial => trial.Contains(c)) || 2 * usable.Count(trial => trial.Contains(c)) > usable.Length)];
        used = used.Length > 0 ? used : lately;
        if (used.Length == 0)
        {
            return null;
        }

        bool[] whole = [.. usable.Select(trial => !used.Except(trial).Any())];
        var trials =
            memory.Recent.Where((_, i) => whole[i]).Select(recent => (recent.Trial, Level: before?.Level(recent.Trial) ?? 1)).ToList();
        float[] scratch = new float[SamplesForScale];
        float[] scales = [.. used.Select(c => Robust.Median(trials
            .Select(t => Robust.Deviation(t.Trial.Frames.Span, t.Trial.Channels, c, scratch) / t.Level)
            .Where(float.IsNormal).DefaultIfEmpty(1).ToArray()))];
        var worked = memory.Recent.Where(recent => !recent.IsIdle)
            .Select(recent => (recent.Trial, before?.Level(recent.Trial) ?? 1)).ToList();
        float[] loudest = [.. used.Select((c, i) => Math.Max(LeastArtefact * scales[i], UsualPeak(worked, c, options.Artefacts.Share)))];
        return (new Scaler(used, scales, Scaler.UsualTolerance) { Loudest = loudest, Train = options.Artefacts.Train }, whole);
    }

    private static float UsualPeak(List<(Trial Trial, float Level)> trials, int channel, double share)
    {
        var peaks = new List<float> { 0 };
        foreach (var (trial, level) in trials)
        {
            var frames = trial.Frames.Span;
            for (int t = 0; t < trial.Length; t++)
            {
                if (t % HalfASecond == 0)
                {
                    peaks.Add(0);
                }

                peaks[^1] = float.MaxNumber(peaks[^1], Math.Abs(frames[(t * trial.Channels) + channel]) / level);
            }
        }

        peaks.Sort();
        return peaks[^(1 + (int)(share * peaks.Count))];
    }

    private static IEnumerable<int> Drowned(Trial trial, Scaler? scaler)
    {
        bool[] isDrowned = new bool[scaler?.Used.Length ?? 0];
        scaler?.Compare(trial.Frames.Span, trial.Channels, new float[isDrowned.Length], isDrowned);
        return scaler?.Used.Where((_, i) => isDrowned[i]) ?? [];
    }
}
