using BciModule.Bci2000;
using BciModule.Rig.Recordings;
using BciModule.Speller;
using BciModule.Speller.Results;
using BciModule.Studies.People;
using BciModule.Studies.Scores;

namespace BciModule.Studies.Scoring;

/// <summary>A person's runs as they happened, in the order of their recording.</summary>
internal sealed record LivePerson(ScannedPerson Person, IReadOnlyList<LiveRun> Runs)
{
    public string Name => Person.Name;

    public PersonResult Result => ResultOf(Runs);

    /// <summary>Their score on each day, in each arm that it had.</summary>
    public IEnumerable<(string Day, Arm Arm, int Runs, Score Score)> Days => Runs.Where(run => run.IsCounted)
        .GroupBy(run => (run.Day, run.Arm), (key, runs) => (key.Day, key.Arm, runs.Count(), ResultOf(runs).Score));

    /// <exception cref="BadInputException">No run of theirs holds a selection.</exception>
    public static LivePerson Of(ScannedPerson person)
    {
        int number = 0;
        LiveRun[] runs = [.. InOrder(person.Recordings).Select(run => LiveRun.Of(run, person))
            .Select(run => run with { Characters = [.. run.Characters.Select(character => character with { Number = ++number })] })];
        if (number == 0)
        {
            throw new BadInputException(
                $"{person.Name}: no run holds a selection in SelectedTarget, so there is nothing to score; use replay to spell them.");
        }

        string[] uncounted = [.. runs.Where(run => !run.IsCounted).Select(run => Path.GetFileName(run.Recording.Path))];
        person.Warn(uncounted.Length == 0 ? [] : [$"Not scored, as calibration or without a selection: {string.Join(", ", uncounted)}."]);
        person.Remarks.Add(runs.Where(run => run.IsCounted).Select(run => run.Recording)
            .Where(run => run.Characters[^1].Shown.Offset > run.Attempts[^1].Shown.Offset)
            .Select(run => new Remark(person.Name, run.Path,
                $"{run.Path}: it ends before its last character's selection, so that is not scored. Record with PostRunDuration=1s.")));
        return new(person, runs);
    }

    /// <summary>By the time of recording where all headers have it, and otherwise as they are.</summary>
    public static IEnumerable<Recording> InOrder(IReadOnlyList<Recording> runs) =>
        runs.All(run => RunSetup.TimeOf(run.Parameters) is not null) ? runs.OrderBy(run => RunSetup.TimeOf(run.Parameters)) : runs;

    public PersonResult ResultOf(IEnumerable<LiveRun> runs) =>
        new(Name, [.. runs.SelectMany(run => run.Characters)], [], Person.PauseSeconds());

    /// <summary>The module's account of the channels on their latest day, for which that day is replayed; none if it cannot be.</summary>
    public IReadOnlyList<RunSummary> LatestCap()
    {
        LiveRun[] latest = [.. Runs.Where(run => run.Day == Runs[^1].Day)];
        var day = Person.With(("Decoder", "1"), ("LanguageModel", "none"), ("Learning", "1"));
        List<RunSummary> summaries = [];
        using var processor = new SpellerProcessor();
        processor.RunEnded += run => summaries.Add(run with { Verdicts = [], Timing = new(TimeSpan.Zero) });
        try
        {
            _ = (day with { Recordings = [.. latest.Select(run => run.Recording)] }).Play(processor);
        }
        catch (BadInputException fault)
        {
            Person.Warn($"The cap could not be judged on every run of the latest day: {fault.Message}");
        }

        return summaries;
    }
}
