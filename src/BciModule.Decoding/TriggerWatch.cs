using System.Numerics.Tensors;

namespace BciModule.Decoding;

/// <summary>
/// Finds the channels that mark targets sooner than a brain could, such as a trigger input that follows <c>StimulusType</c>. A decoder
/// that learned from one would be perfect in copy spelling and useless after it. A response that the other channels share is none.
/// </summary>
/// <param name="channels">Values in each frame.</param>
public sealed class TriggerWatch(int channels)
{
    // In frames from the onset. The last early one is 125 ms, by when a pulse has passed any decoder's filters.
    private const int FirstLag = -1, LastEarlyLag = 4, LastLag = 16, Lags = LastLag - FirstLag + 1;

    // In standard deviations of a single flash. No brain wave is as plain as the second.
    private const double LeastSize = 1.5, PlainSize = 5;
    private const double LeastT = 8, LeastWelchT = 4;

    // Once a trigger is known, this share of the size and of t is enough to show that it leaks into another channel.
    private const double LeakShare = 0.6;

    private readonly OnsetContrast[,] labelled = new OnsetContrast[channels, Lags];

    /// <summary>The triggers, from 0, that show in this trial alone or in all labelled trials so far.</summary>
    /// <param name="trial">The trial.</param>
    /// <param name="symbol">The symbol that the person is known or believed to have attended to.</param>
    /// <param name="isLabel">Whether it is known. Only such trials are remembered, so that a faint trigger shows in time.</param>
    public int[] Examine(Trial trial, int symbol, bool isLabel)
    {
        var own = new OnsetContrast[channels, Lags];
        Add(trial, symbol, own);
        if (isLabel)
        {
            Add(trial, symbol, labelled);
        }

        var found = Triggers(own).Union(isLabel ? Triggers(labelled) : []);

        // A belief may be wrong, and a learner that searches for a response would find the trigger before this did.
        if (!isLabel && BestMarked(trial) is { } marked && marked != symbol)
        {
            Array.Clear(own);
            Add(trial, marked, own);
            found = found.Union(Triggers(own));
        }

        return [.. found.Order()];
    }

    private static bool Marks(OnsetEffect effect, double share) =>
        effect.Size > share * LeastSize && effect.T > share * LeastT && effect.WelchT > LeastWelchT;

    // The same height counts even where noise hides it, so a channel is no trigger merely for being the quietest.
    private static bool Shares(OnsetEffect other, OnsetEffect mark) =>
        other.Height / mark.Height is > 0.5 and < 2 || (other.Size > mark.Size / 3 && other.T > LeastT / 2);

    private static bool IsTrigger(OnsetEffect[] own, OnsetEffect[][] otherChannels, double share)
    {
        // The foot of a later wave, however clean, is no mark.
        double highest = own.Max(effect => Math.Abs(effect.Height));
        int[] early = [.. Enumerable.Range(0, LastEarlyLag - FirstLag + 1)
            .Where(lag => Marks(own[lag], share) && 2 * Math.Abs(own[lag].Height) >= highest)];
        if (early.Length == 0 || otherChannels.Length == 0)
        {
            return false;
        }

        int clearest = early.MaxBy(lag => own[lag].Size);
        var mark = own[clearest];
        OnsetEffect[] others = Array.ConvertAll(otherChannels, other => other[clearest]);

        // Onsets that are marked late make a brain wave seem early. It spreads over the scalp, as a faint trigger does not.
        return others.Count(other => Shares(other, mark)) < Math.Max(1, others.Length / 2)
            && (mark.Size > PlainSize || !others.Any(other => other.T > LeastT / 2));
    }

    private void Add(in Trial trial, int symbol, OnsetContrast[,] sums)
    {
        var frames = trial.Frames.Span;
        foreach (var flash in trial.Flashes.Span)
        {
            bool isTarget = trial.Layout.Lights(flash, symbol);
            int onset = (int)flash.Time, before = onset + FirstLag - 1;
            for (int lag = 0; before >= 1 && lag < Lags && before + 1 + lag < trial.Length; lag++)
            {
                for (int c = 0; c < channels; c++)
                {
                    sums[c, lag].Add(isTarget, At(frames, before - 1, c), At(frames, before, c), At(frames, before + 1 + lag, c));
                }
            }
        }
    }

    // A digital line stands still between its pulses, which the filters report as missing.
    private float At(ReadOnlySpan<float> frames, int frame, int channel) =>
        frames[(frame * channels) + channel] is var value && float.IsFinite(value) ? value : 0;

    // The symbol whose flashes stand out most from the others, in any channel at any early lag.
    private int? BestMarked(in Trial trial)
    {
        var frames = trial.Frames.Span;
        int symbols = trial.Layout.Symbols, values = channels * (LastEarlyLag - FirstLag + 1);
        double[] rise = new double[values], sums = new double[values], squares = new double[values];
        var (lit, litSums, flashes) = (new int[symbols], new double[symbols * values], 0);
        foreach (var flash in trial.Flashes.Span)
        {
            int onset = (int)flash.Time, before = onset + FirstLag - 1;
            if (before < 0 || onset + LastEarlyLag >= trial.Length)
            {
                continue;
            }

            for (int i = 0; i < values; i++)
            {
                rise[i] = (double)At(frames, before + 1 + (i / channels), i % channels) - At(frames, before, i % channels);
                (sums[i], squares[i]) = (sums[i] + rise[i], squares[i] + (rise[i] * rise[i]));
            }

            flashes++;
            var cells = trial.Layout.CellsOf(flash);
            for (int cell = cells.Next(0); cell >= 0; cell = cells.Next(cell + 1))
            {
                lit[cell]++;
                TensorPrimitives.Add(litSums.AsSpan(cell * values, values), rise, litSums.AsSpan(cell * values, values));
            }
        }

        // t² is about the count of flashes times the squared correlation of being lit with the rise.
        (int? Symbol, double TSquared) best = (null, LeastWelchT * LeastWelchT);
        for (int i = 0; i < litSums.Length; i++)
        {
            var (cell, value) = Math.DivRem(i, values);
            double share = (double)lit[cell] / flashes, excess = litSums[i] - (share * sums[value]);
            double squared = excess * excess / (share * (1 - share) * (squares[value] - (sums[value] * sums[value] / flashes)));
            best = double.IsFinite(squared) && squared > best.TSquared ? (cell, squared) : best;
        }

        return best.Symbol;
    }

    private int[] Triggers(OnsetContrast[,] sums)
    {
        OnsetEffect[][] effects =
            [.. Enumerable.Range(0, channels).Select(c => Enumerable.Range(0, Lags).Select(lag => sums[c, lag].Measure()).ToArray())];
        int[] live = [.. Enumerable.Range(0, channels).Where(c => effects[c].Any(effect => effect.Size > 0))];
        int[] plain = Among(live, share: 1);

        // A pulse that leaks into the next input is faint there, and would pass for a wave that the trigger itself shares.
        return plain.Length == 0 ? [] : [.. plain, .. Among([.. live.Except(plain)], LeakShare)];

        int[] Among(int[] some, double share) =>
            Array.FindAll(some, c => IsTrigger(effects[c], [.. some.Except([c]).Select(other => effects[other])], share));
    }
}
