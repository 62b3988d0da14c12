using System.CommandLine;
using System.Text.Json.Nodes;
using AdaptiveP3.Cli;
using AdaptiveP3.Replaying;
using BciModule.Reports;
using BciModule.Studies.People;
using BciModule.Studies.Scores;
using BciModule.Studies.Scoring;

namespace AdaptiveP3.Studies;

internal sealed class ScoreVerb : Verb
{
    // A header says what these were, and nothing that is said now can change what happened.
    private static readonly string[] OfTheDay =
        ["Decoder", "Condition", "Learning", "LabelledCharacters", "CalibrationText", "DynamicStopping", "NumberOfSequences"];

    private readonly Argument<string[]> paths = ReplayVerb.RecordingsArgument();
    private readonly OutputOption csv = new("--csv", "FILE.csv", OutputKind.Table, "Write a row for each selection.");
    private readonly Option<string> report = ReportOption();
    private readonly Option<bool> json = JsonOption();
    private readonly SettingsOptions settingsOptions;

    public ScoreVerb()
        : base(
            "score",
            "Say what was selected in recordings, by person, day and Condition.",
            "score data --csv selections.csv",
            "score data/Ann001 data/Ann002 --report Ann.html",
            "score data --CharacterPause=3.5s --json")
    {
        Add(paths);
        Array.ForEach<Option>([csv, report, json], Add);
        settingsOptions = new(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var settings = settingsOptions.Read(arguments);
        if (Array.Find(OfTheDay, settings.Overrides.ContainsKey) is { } name)
        {
            throw new UsageException($"score takes {name} from each recording, so leave --{name} out. replay tries other settings.");
        }

        string[] given = arguments.GetRequiredValue(paths);
        var (people, remarks) = Scanning.All(given, settings, terminal, cancellation);
        var study = new LiveStudy(people);
        var results = remarks.Attach(arguments.GetValue(report) is null
            ? study.People.Select(person => person.Result)
            : terminal.WithProgress("Judging the cap", progress =>
                Cohort.Each(study.People, (person, _) => person.Result with { Runs = person.LatestCap() }, progress)));
        var provenance = Provenance.AsRecorded(settings, study.People.Select(person => person.Person));
        remarks.Show();
        study.Warnings.ToList().ForEach(terminal.Warn);
        if (arguments.GetValue(json))
        {
            remarks.Json(provenance.AddTo(ToJson(study, results)), study.Warnings);
        }
        else
        {
            Print(study, results, terminal);
        }

        if (arguments.GetValue(csv) is { } table)
        {
            ResultOutput.WriteCsv(table, results, provenance);
        }

        if (arguments.GetValue(report) is { } page)
        {
            var notes = new ReportNotes(remarks.LeftOut, study.Warnings, provenance.Describe());
            OutputFile.Write(page, Report.OfScores(ReplayVerb.TitleOf(people, given), study, results, notes));
        }

        return ExitCode.Done;
    }

    private static Score MeanOf(IEnumerable<PersonResult> people) => Score.Over([.. people.Select(person => person.Score)]);

    private static void Print(LiveStudy study, PersonResult[] results, Terminal terminal)
    {
        ResultOutput.PrintTexts(results, terminal);
        ResultOutput.PrintScores(results, terminal);
        ResultOutput.PrintScores(
            ["Person", "Day", "Condition", "Runs"],
            [.. study.People.SelectMany(person => person.Days, (person, day) =>
                (new[] { person.Name, day.Day, day.Arm.Name, $"{day.Runs}" }, day.Score))],
            terminal);
        if (study.Arms.Count > 1)
        {
            ResultOutput.PrintScores(
                ["Condition", "People"],
                [.. study.Arms.Select(each => (new[] { each.Arm.Name, $"{each.People.Length}" }, MeanOf(each.People)))],
                terminal);
        }

        if (study.Differences.Count > 0)
        {
            terminal.Line("Paired differences, with 95% intervals:");
            terminal.Table(PairedDifference.Headings, study.Differences.Select(difference => difference.Row));
        }
    }

    private static JsonObject ToJson(LiveStudy study, PersonResult[] results)
    {
        var json = ResultOutput.ToJson(results);
        json["days"] = JsonFormat.Node(study.People.SelectMany(person => person.Days, (person, day) =>
            Flat(new { Person = person.Name, day.Day, day.Arm.Condition, day.Arm.Decoder, day.Runs }, day.Score)));
        json["conditions"] = JsonFormat.Node(study.Arms.Select(each => new
        {
            each.Arm.Name,
            each.Arm.Condition,
            each.Arm.Decoder,
            Mean = MeanOf(each.People),
            People = each.People.Select(person => Flat(new { person.Name }, person.Score)),
        }));
        json["differences"] = JsonFormat.Node(study.Differences.Select(each => new
        {
            Condition = each.Arm.Name,
            Baseline = each.Baseline.Name,
            each.PairedBy,
            Pairs = each.Pairs.Count,
            CharactersPerMinute = each.In(score => score.CharactersPerMinute),
            SelectionsPerMinute = each.In(score => score.SelectionsPerMinute),
            Utility = each.In(score => score.Utility),
            BitsPerMinute = each.In(score => score.BitsPerMinute),
            Accuracy = each.In(score => score.Accuracy),
            Sequences = each.In(score => score.Sequences),
        }));
        return json;

        static JsonObject Flat(object names, Score score) => new(new[] { names, score }.SelectMany(part => JsonFormat.Node(part).AsObject())
            .Select(field => KeyValuePair.Create(field.Key, field.Value?.DeepClone())));
    }
}
