using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Protocol;
using BciModule.Speller.Deciding;
using BciModule.Speller.Learning;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Results;

/// <summary>Gathers a run's verdicts and mean responses in bounded memory, and shows the responses in the Operator.</summary>
internal sealed class RunRecord
{
    private const int MostVerdicts = 2000;
    private const double Sure = 0.9;

    private readonly LearningSettings settings;
    private readonly int[] places;
    private readonly int frames;
    private readonly ResponseWindow? window;
    private readonly List<Verdict> verdicts = [];

    // Responses by class (target first), channel and frame; the other two by channel.
    private readonly Mean[,,] responses;
    private readonly Mean[] deviations;
    private readonly Mean[] presence;
    private string[] lastKeys = [];
    private int cellsShown;

    public RunRecord(LearningSettings settings, string[] channels, IOperator output)
    {
        this.settings = settings;
        places = Electrodes.Match(settings.Input.Channels, channels);
        frames = (int)Math.Round(settings.Adaptive.ResponseSeconds * Trial.FrameRate);
        (responses, deviations, presence) = (new Mean[2, places.Length, frames], new Mean[places.Length], new Mean[places.Length]);
        window = settings.ShownChannel is { } shown ? new(settings.Input.Channels[shown], frames, output) : null;
    }

    public void Clear()
    {
        verdicts.Clear();
        Array.Clear(responses);
        Array.Clear(deviations);
        Array.Clear(presence);
    }

    public Verdict Add(TrialBuffer buffer, TrialResult result, Trial trial)
    {
        var flashes = trial.Flashes.Span;
        double interval = flashes.Length > 1
            ? (flashes[^1].Time - flashes[0].Time) / (flashes.Length - 1) / Trial.FrameRate
            : settings.Paradigm.Interval.Shortest * settings.Input.BlockSeconds;
        var verdict = new Verdict(
            result.Typed is { } typed ? buffer.EntryOf(typed) : null,
            result.Wanted is { } wanted ? buffer.EntryOf(wanted) : null,
            result.IsCalibration,
            result.Teaches,
            result.Confidence,
            (double)flashes.Length / buffer.Screen.FlashesInPass,
            flashes.Length * interval,
            [.. buffer.BestAfterPass.Select(buffer.EntryOf)])
        {
            Overruled = result.Typed is null || result.Typed == result.Best ? null : buffer.EntryOf(result.Best),
            Response = !result.WasTrusted ? ResponseStrength.Unproven
                : result.SeemsEmpty ? ResponseStrength.Absent
                : !result.IsCalibration && result.Confidence < (settings.Paradigm.Stopping?.Probability ?? Sure) ? ResponseStrength.Weak
                : ResponseStrength.Clear,
            Gain = buffer.Gain,
            Onset = buffer.StartSeconds,
        };
        cellsShown = Math.Max(cellsShown, trial.Layout.Symbols);
        if (verdicts is [.., { Gain: not null, IsCalibration: false, Typed: { } selected, Wanted: { } best } last]
            && verdict is { IsCalibration: false, Wanted: { } next } && CopyCourse.IsKept(lastKeys, selected, best, next))
        {
            verdicts[^1] = last with { Wanted = selected };
        }

        lastKeys = buffer.Screen.Entries;
        verdicts.Add(verdict);
        if (verdicts.Count > MostVerdicts)
        {
            verdicts.RemoveAt(0);
        }

        if (flashes.Length > 0)
        {
            AddSignal(trial.From(buffer.Round.FirstCounted), result.Wanted ?? result.Typed);
        }

        return verdict;
    }

    public RunSummary Summarize(ChannelWatch watch, BlockTiming timing) => new(
        settings.Subject,
        settings.Paradigm.UsualSymbols ?? cellsShown,
        settings.Paradigm.PauseSeconds,
        [.. verdicts],
        Trial.FrameRate,
        [.. settings.Input.Channels.Select((name, c) => new ChannelSummary(
            name, deviations[c].Value, Math.Min(presence[c].Value, watch.SoundShare(places[c])), watch.FaultOf(places[c]),
            Response(0, c), Response(1, c)))],
        timing)
    {
        NeverSelects = settings.Paradigm.NeverSelects,
        Day = settings.Day,
    };

    private float[] Response(int kind, int channel) =>
        [.. Enumerable.Range(0, frames).Select(l => (float)responses[kind, channel, l].Value)];

    private void AddSignal(Trial trial, int? symbol)
    {
        var (sizes, shares) = (ChannelFaults.Deviations(trial), ChannelFaults.Presence(trial));
        for (int c = 0; c < places.Length; c++)
        {
            deviations[c].Add(sizes.ElementAtOrDefault(places[c]));
            presence[c].Add(shares.ElementAtOrDefault(places[c]));
        }

        var values = trial.Frames.Span;
        foreach (var flash in symbol is null ? [] : trial.Flashes.Span)
        {
            int kind = trial.Layout.Lights(flash, symbol!.Value) ? 0 : 1, onset = (int)Math.Round(flash.Time);
            for (int l = 0; l < Math.Min(frames, trial.Length - onset); l++)
            {
                for (int c = 0; c < places.Length; c++)
                {
                    responses[kind, c, l].Add(places[c] < 0 ? 0 : values[((onset + l) * trial.Channels) + places[c]]);
                }
            }
        }

        window?.Show(Response(0, settings.ShownChannel!.Value), Response(1, settings.ShownChannel.Value));
    }

    /// <summary>The mean of the values that are not NaN; 0 of none.</summary>
    private struct Mean
    {
        private long count;

        public double Value { get; private set; }

        public void Add(double value) => Value += double.IsNaN(value) ? 0 : (value - Value) / ++count;
    }
}
