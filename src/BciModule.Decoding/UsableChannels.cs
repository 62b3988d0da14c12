namespace BciModule.Decoding;

/// <summary>Chooses the channels that a decoder may learn from. They count from 0, and come in order.</summary>
internal static class UsableChannels
{
    private const double ShareOfBest = 0.8;

    /// <summary>Those that have values for half a second at least, and in most of the frames that have any.</summary>
    public static int[] Of(Trial trial)
    {
        int[] present = new int[trial.Channels];
        var values = trial.Frames.Span;
        for (int start = 0; start < values.Length; start += present.Length)
        {
            for (int channel = 0; channel < present.Length; channel++)
            {
                present[channel] += float.IsFinite(values[start + channel]) ? 1 : 0;
            }
        }

        double least = Math.Max(Trial.FrameRate / 2, ShareOfBest * present.Max());
        return [.. Enumerable.Range(0, present.Length).Where(channel => present[channel] >= least)];
    }

    /// <summary>Those that more than half of the trials have, or else those of the last.</summary>
    public static int[] OfMost(IEnumerable<Trial> trials)
    {
        int[][] each = [.. trials.Select(Of)];
        var votes = each.SelectMany(channels => channels).CountBy(channel => channel);
        int[] common = [.. votes.Where(vote => 2 * vote.Value > each.Length).Select(vote => vote.Key).Order()];
        return common.Length == 0 && each is [.., var last] ? last : common;
    }
}
