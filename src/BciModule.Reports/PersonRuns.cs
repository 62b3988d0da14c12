using BciModule.Bci2000.Modules;
using BciModule.Rig.Spelling;
using BciModule.Speller.Results;
using BciModule.Studies.Scores;

namespace BciModule.Reports;

/// <summary>One person's runs, taken together.</summary>
internal sealed class PersonRuns
{
    /// <summary>Fewer letters than this support no conclusion.</summary>
    public const int FewestLetters = 5;

    /// <summary>By the module's own account.</summary>
    public PersonRuns(IReadOnlyList<RunSummary> runs)
        : this(runs, [.. runs.SelectMany(run => run.Verdicts)], WrittenIn(runs))
    {
        var written = Written.ToHashSet(ReferenceEqualityComparer.Instance);
        Score = Score.Of([.. runs.SelectMany(run => run.Verdicts.Zip(Outcomes(run))).Where(each => written.Contains(each.First))
            .Select(each => each.Second)]);
    }

    private PersonRuns(IReadOnlyList<RunSummary> runs, Verdict[] verdicts, Verdict[] written)
    {
        (Verdicts, Written) = (verdicts, written);
        Scored = Array.FindAll(written, verdict => AsOutcome(verdict, 0).IsScorable);
        NeverSelects = runs.Count > 0 && runs.All(run => run.NeverSelects);

        // An electrode that was loose last week says nothing of today's cap.
        Day = runs.Select(run => run.Day).Max(StringComparer.Ordinal) ?? "";
        RunSummary[] latest = [.. runs.Where(run => run.Day == Day)];
        var last = latest.LastOrDefault(run => run.Verdicts.Count > 0) ?? latest.LastOrDefault();
        FrameRate = last?.FrameRate ?? 1;
        RunSummary[] alike = [.. latest.Where(run => run.FrameRate == FrameRate && Names(run).SequenceEqual(Names(last!)))];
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

    /// <summary>The channels of the last run, averaged with every run of its <see cref="Day"/> that had the same.</summary>
    public IReadOnlyList<ChannelSummary> Channels { get; }

    public BlockTiming Timing { get; }

    /// <summary>Whether blocks came at an amplifier's pace. Fed faster, they wait for learning, and a slow one is not late.</summary>
    public bool InRealTime { get; init; }

    /// <summary>Whether the speller was set to select nothing in all runs. Such runs say nothing of how the person writes.</summary>
    public bool NeverSelects { get; }

    /// <summary>The latest day.</summary>
    public string Day { get; }

    public double FrameRate { get; }

    /// <summary>The figures of <see cref="Written"/>.</summary>
    public Score Score { get; private init; } = Score.Of([]);

    /// <summary>Each rate that could be measured, with the name of its measure. The one that a writer feels comes first.</summary>
    public IEnumerable<(double Value, string Measure)> Rates => Score.Scored > 0
        ? [(Score.CharactersPerMinute, "characters a minute"), (Score.Utility, "bit/min of utility"),
            (Score.BitsPerMinute, "bit/min of ITR")]
        : [(Score.CharactersPerMinute, "characters a minute"), (Score.SelectionsPerMinute, "selections a minute")];

    /// <summary>By the speller's account, so that the figures are those of the table. The module's runs add their detail.</summary>
    public static PersonRuns Of(PersonResult person)
    {
        // The module may not see an attempt come to its end, so selections and empty attempts are matched apart.
        var told = person.Runs.SelectMany(run => run.Verdicts).ToLookup(verdict => verdict.Typed is null);
        var detail = person.Characters.Index().GroupBy(each => each.Item.Spelled is null, each => each.Index)
            .Where(kind => kind.Count() == told[kind.Key].Count()).SelectMany(kind => kind.Zip(told[kind.Key])).ToDictionary();
        Verdict[] verdicts = [.. person.Characters.Select((character, i) => Seen(character, detail.GetValueOrDefault(i)))];
        bool neverSelects = person.Runs.Count > 0 && person.Runs.All(run => run.NeverSelects);
        return new(person.Runs, verdicts, [.. verdicts.Where(verdict => !verdict.Taught && !neverSelects)])
        {
            Score = neverSelects ? Score.Of([]) : person.Score,
            InRealTime = person.IsPaced,
        };

        Verdict Seen(Outcome c, Verdict? module) => new(
            c.Spelled, c.Wanted, module?.IsCalibration ?? (c is { IsCalibration: true, Confidence: null }), !person.Counts(c),
            c.Confidence ?? module?.Confidence ?? double.NaN, c.Passes ?? c.Sequences, c.FlashSeconds, module?.BestAfterPass ?? [])
        {
            Response = module?.Response ?? ResponseStrength.Clear,
            Gain = c.Gain,
        };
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

    private static Verdict[] WrittenIn(IReadOnlyList<RunSummary> runs)
    {
        Verdict[] own = [.. runs.Where(run => !run.NeverSelects).SelectMany(run => run.Verdicts).Where(verdict => !verdict.IsCalibration)];
        Verdict[] untaught = Array.FindAll(own, verdict => !verdict.Taught);
        bool fewTaught = untaught.Length > 0 && own.Length - untaught.Length < FewestLetters;
        return fewTaught || untaught.Any(verdict => verdict.Wanted is not null) ? untaught : own;
    }

    private static IEnumerable<Outcome> Outcomes(RunSummary run) =>
        Score.WithMeasuredPause([.. run.Verdicts.Select(verdict => AsOutcome(verdict, run.Symbols))])
            .Select(outcome => outcome with { PauseSeconds = outcome.PauseSeconds ?? run.PauseSeconds });

    private static Outcome AsOutcome(Verdict verdict, int symbols) =>
        new(verdict.Wanted, verdict.Typed, verdict.Typed is null ? null : verdict.Confidence, 0, verdict.FlashSeconds, symbols)
        {
            Passes = verdict.Sequences,
            Gain = verdict.Gain,
            Onset = verdict.Onset,
            IsCalibration = verdict.IsCalibration,
        };
}
