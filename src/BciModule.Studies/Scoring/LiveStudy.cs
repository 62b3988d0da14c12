using BciModule.Studies.People;
using BciModule.Studies.Scores;

namespace BciModule.Studies.Scoring;

/// <summary>What happened in a study, from its recordings alone.</summary>
internal sealed class LiveStudy
{
    // With more arms than this, each is compared with the first alone.
    private const int MostArmsInAllPairs = 8;

    // Runs that differ in one of these were not made on equal terms.
    private static readonly string[] Terms = ["Learning", "DynamicStopping", "StopProbability", "LanguageModel", "SelfPaced"];

    /// <exception cref="Bci2000.BadInputException">Nobody's runs hold a selection.</exception>
    public LiveStudy(IReadOnlyList<ScannedPerson> people)
    {
        People = Cohort.Study(people, (person, _) => LivePerson.Of(person));
        var counted = People.SelectMany(person => person.Runs.Where(run => run.IsCounted), (person, run) => (Person: person, Run: run))
            .GroupBy(each => each.Run.Arm)
            .OrderBy(arm => arm.Key.Condition, StringComparer.OrdinalIgnoreCase).ThenBy(arm => arm.Key.Decoder).ToArray();
        Arms = [.. counted.Select(arm =>
            (arm.Key, (PersonResult[])[.. arm.GroupBy(each => each.Person, each => each.Run, (person, runs) => person.ResultOf(runs))]))];
        Differences = [.. Arms.Take(Arms.Count > MostArmsInAllPairs ? 1 : Arms.Count)
            .SelectMany((baseline, i) => Arms.Skip(i + 1).Select(other => PairedDifference.Of(People, other.Arm, baseline.Arm)))
            .OfType<PairedDifference>()];
        string?[] warnings =
        [
            Arm.Pooling(Arms.Select(each => each.Arm), "That concerns only each person's total and the mean"),
            .. counted.Select(arm => Unequal(arm.Key, [.. arm.Select(each => each.Run)])),
        ];
        Warnings = [.. warnings.OfType<string>()];
    }

    public IReadOnlyList<LivePerson> People { get; }

    /// <summary>Each arm, with the result in it of everyone who had it.</summary>
    public IReadOnlyList<(Arm Arm, PersonResult[] People)> Arms { get; }

    public IReadOnlyList<PairedDifference> Differences { get; }

    public IReadOnlyList<string> Warnings { get; }

    private static string? Unequal(Arm arm, LiveRun[] runs)
    {
        string[] differing =
        [
            .. runs.DistinctBy(run => run.Recording.HasChosenFlashes).Skip(1).Select(_ => "their speller"),
            .. Terms.Where(name => runs.DistinctBy(run => run.Setup.Settings.GetValueOrDefault(name)).Skip(1).Any()),
        ];
        return differing.Length == 0 ? null
            : $"The runs of {arm.Name} are scored together although they differ in {string.Join(" and ", differing)}. "
                + "Give each kind of run a Condition of its own, or name only some of the files.";
    }
}
