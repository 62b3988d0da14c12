namespace BciModule.Decoding.Paper;

/// <summary>Chooses the channels on which xDAWN is fitted. Channels count from 0, and come in order.</summary>
internal static class UsableChannels
{
    /// <summary>Those that exist in at least nine tenths as many frames as the best one.</summary>
    public static int[] Of(Trial trial)
    {
        int[] counts = new int[trial.Channels];
        var values = trial.Frames.Span;
        for (int start = 0; start < values.Length; start += counts.Length)
        {
            for (int channel = 0; channel < counts.Length; channel++)
            {
                counts[channel] += float.IsFinite(values[start + channel]) ? 1 : 0;
            }
        }

        double least = Math.Max(1, 0.9 * counts.Max());
        return [.. Enumerable.Range(0, counts.Length).Where(channel => counts[channel] >= least)];
    }

    /// <summary>Those that more than half of the trials have, or else those of the last.</summary>
    public static int[] Of(IReadOnlyList<LabelledTrial> trials)
    {
        var votes = trials.SelectMany(each => Of(each.Trial)).CountBy(channel => channel);
        int[] common = [.. votes.Where(vote => 2 * vote.Value > trials.Count).Select(vote => vote.Key).Order()];
        return common.Length == 0 && trials is [.., var last] ? Of(last.Trial) : common;
    }
}
