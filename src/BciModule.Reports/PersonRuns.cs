using BciModule.Bci2000.Modules;
using BciModule.Decoding.Measures;
using BciModule.Speller.Results;
using BciModule.Studies.Scores;

namespace BciModule.Reports;

/// <summary>One person's runs, taken together.</summary>
internal sealed class PersonRuns
{
    /// <summary>Fewer letters than this support no conclusion.</summary>
    public const int FewestLetters = 5;

    public PersonRuns(IReadOnlyList<RunSummary> runs)
    {
        Verdicts = [.. runs.SelectMany(run => run.Verdicts)];
        NeverSelects = runs.Count > 0 && runs.All(run => run.NeverSelects);
        Verdict[] own = [.. runs.Where(run => !run.NeverSelects).SelectMany(run => run.Verdicts).Where(verdict => !verdict.IsCalibration)];
        Verdict[] untaught = Array.FindAll(own, verdict => !verdict.Taught);
        bool fewTaught = untaught.Length > 0 && own.Length - untaught.Length < FewestLetters;
        Written = fewTaught || untaught.Any(verdict => verdict.Wanted is not null) ? untaught : own;
        Scored = [.. Written.Where(verdict => verdict.Wanted is not null)];
        var last = runs.LastOrDefault(run => run.Verdicts.Count > 0) ?? (runs.Count > 0 ? runs[^1] : null);
        (Symbols, PauseSeconds, FrameRate) = (last?.Symbols ?? 0, last?.PauseSeconds ?? 0, last?.FrameRate ?? 1);

        RunSummary[] alike = [.. runs.Where(run => run.FrameRate == FrameRate && Names(run).SequenceEqual(Names(last!)))];
        Channels = [.. Enumerable.Range(0, last?.Channels.Count ?? 0).Select(channel => Merge(alike, channel))];
        Timing = new BlockTiming(last?.Timing.BlockDuration ?? TimeSpan.Zero);
        foreach (var run in runs)
        {
            Timing.Add(run.Timing);
        }

        static IEnumerable<string> Names(RunSummary run) => run.Channels.Select(channel => channel.Name);
    }

    public IReadOnlyList<Verdict> Verdicts { get; }

    /// <summary>
    /// The attempts that show how the person writes: not calibration, nor those that taught, unless only they can be scored.
    /// </summary>
    public IReadOnlyList<Verdict> Written { get; }

    /// <summary>Those of <see cref="Written"/> whose wanted symbol is known.</summary>
    public IReadOnlyList<Verdict> Scored { get; }

    /// <summary>The channels of the last run, averaged with every run that had the same.</summary>
    public IReadOnlyList<ChannelSummary> Channels { get; }

    public BlockTiming Timing { get; }

    /// <summary>Whether blocks came at an amplifier's pace. Fed faster, they wait for learning, and a slow one is not late.</summary>
    public bool InRealTime { get; init; }

    /// <summary>Whether the speller was set to select nothing in all runs. Such runs say nothing of how the person writes.</summary>
    public bool NeverSelects { get; }

    public int Symbols { get; }

    public double PauseSeconds { get; }

    public double FrameRate { get; }

    public int Right => Scored.Count(IsRight);

    /// <summary>NaN without labels.</summary>
    public double Accuracy => (double)Right / Scored.Count;

    public double Sequences => Score.Mean(Written.Select(verdict => verdict.Sequences));

    /// <summary>The mean over selections; NaN if there were none.</summary>
    public double Confidence => Score.Mean(Written.Where(verdict => verdict.Typed is not null).Select(verdict => verdict.Confidence));

    /// <summary>Each rate that could be measured, with the name of its measure. The one that a writer feels comes first.</summary>
    public IEnumerable<(double Value, string Measure)> Rates
    {
        get
        {
            // Where selections write whole words, the text itself tells the rate.
            double? written = Written.Count > 0 && Written.All(verdict => verdict.Gain is not null)
                ? Throughput.CharactersPerMinute(
                    Math.Max(0, Written.Sum(verdict => verdict.Gain ?? 0)), 0, Written.Count * Seconds(Written))
                : null;
            if (Scored.Count == 0 || Symbols < 2 || !(Seconds(Scored) > 0))
            {
                int typed = Written.Count(verdict => verdict.Typed is not null);
                var selections = (60 / Seconds(Written) * typed / Written.Count, "selections a minute");
                return written is { } rate ? [(rate, "characters a minute"), selections] : [selections];
            }

            double seconds = Seconds(Scored);
            int wrong = Scored.Count(verdict => verdict.Typed is not null) - Right;
            return
            [
                (written ?? Throughput.CharactersPerMinute(Right, wrong, Scored.Count * seconds), "characters a minute"),
                (Throughput.UtilityPerMinute(Symbols, Accuracy, seconds), "bit/min of utility"),
                (Throughput.BitsPerMinute(Symbols, Accuracy, seconds), "bit/min of ITR"),
            ];
        }
    }

    public static bool IsRight(Verdict verdict) => verdict.Typed == verdict.Wanted;

    /// <summary>
    /// For each number of passes from 1, the share of attempts whose best symbol was by then the wanted one or, without labels, the
    /// one finally typed. An attempt that stopped sooner keeps its verdict.
    /// </summary>
    public IReadOnlyList<double> ShareAfterPass()
    {
        var attempts = Scored.Count > 0 ? Scored : [.. Written.Where(verdict => verdict.Typed is not null)];
        return [.. Enumerable.Range(0, attempts.Select(verdict => verdict.BestAfterPass.Count).DefaultIfEmpty().Max()).Select(pass =>
            attempts.Average(verdict =>
                (verdict.BestAfterPass.ElementAtOrDefault(pass) ?? verdict.Typed) == (verdict.Wanted ?? verdict.Typed) ? 1.0 : 0))];
    }

    private static ChannelSummary Merge(RunSummary[] runs, int channel)
    {
        (ChannelSummary Of, double Weight)[] parts = [.. runs.Select(run => (run.Channels[channel], run.Verdicts.Count + 1e-9))];
        return new ChannelSummary(
            parts[0].Of.Name,
            parts.Sum(part => part.Of.Microvolts * part.Weight) / parts.Sum(part => part.Weight),
            parts.Sum(part => part.Of.UsableShare * part.Weight) / parts.Sum(part => part.Weight),
            parts.Select(part => part.Of.Fault).LastOrDefault(fault => fault is not null),
            Mean(summary => summary.Target),
            Mean(summary => summary.NonTarget));

        float[] Mean(Func<ChannelSummary, IReadOnlyList<float>> response)
        {
            var present = Array.FindAll(parts, part => response(part.Of).Count > 0 && response(part.Of).All(float.IsFinite));
            return [.. Enumerable.Range(0, present.Select(part => response(part.Of).Count).DefaultIfEmpty().Min()).Select(frame =>
                (float)(present.Sum(part => response(part.Of)[frame] * part.Weight) / present.Sum(part => part.Weight)))];
        }
    }

    private double Seconds(IReadOnlyList<Verdict> attempts) => Score.Mean(attempts.Select(verdict => verdict.FlashSeconds)) + PauseSeconds;
}
