using System.CommandLine;
using AdaptiveP3.Cli;
using AdaptiveP3.Studies;
using BciModule.Bci2000;
using BciModule.Reports;
using BciModule.Speller;
using BciModule.Speller.Results;
using BciModule.Studies.People;
using BciModule.Studies.Scores;
using BciModule.Studies.Scoring;
using BciModule.Studies.Swlda;

namespace AdaptiveP3.Replaying;

internal sealed class ReplayVerb : Verb
{
    private readonly Argument<string[]> paths = RecordingsArgument();
    private readonly Option<int?> scoreFrom = new("--score-from")
    {
        Description = "Score each person from this character on.",
        HelpName = "N",
    };

    private readonly Option<string> text = new("--text")
    {
        Description = "Rename rows and columns so that the EEG spells this text after the calibration. Person k starts at line k.",
        HelpName = "FILE_OR_TEXT",
    };

    private readonly Option<bool> priorFromOthers = new("--prior-from-others")
    {
        Description = "Give each person a prior made from the others.",
    };

    private readonly Option<int?> swldaFrom = new("--swlda-from")
    {
        Description = "Fit swLDA to each person's first N characters, and replay the rest with those weights as Classifier.",
        HelpName = "N",
    };

    private readonly NoiseOption noise = new();
    private readonly Option<bool> tcp = new("--tcp") { Description = "Send the blocks over loopback TCP, as BCI2000 does." };
    private readonly Option<bool> json = JsonOption();
    private readonly Option<string> report = ReportOption();

    private readonly OutputOption csv = new(
        "--csv", "FILE.csv", OutputKind.Table, "Write a row for each selection; with --compare, for each person, decoder and update.");

    private readonly SettingsOptions settingsOptions;
    private readonly CompareOptions compare;

    public ReplayVerb()
        : base(
            "replay",
            "Spell recordings as if they were live.",
            "replay data/Ann001 --LabelledCharacters=2 --NumberOfSequences=5",
            "replay data --LabelledCharacters=2 --DynamicStopping=1 --report study.html",
            "replay data --compare --csv curves.csv",
            "replay data/Ann002 --Decoder=0 --prm weights.prm --json")
    {
        Add(paths);
        settingsOptions = new(this);
        Array.ForEach<Option>([scoreFrom, text, noise, priorFromOthers, swldaFrom, tcp, json, report, csv], Add);
        compare = new(this, json, report, csv, excluded: [scoreFrom, text, noise, priorFromOthers, swldaFrom, tcp]);
    }

    public static Argument<string[]> RecordingsArgument() => new("FILE_OR_FOLDER")
    {
        Description = "Recordings, a person's folder, or a folder with a folder for each person.",
        Arity = ArgumentArity.OneOrMore,
    };

    /// <summary>The heading of a report: the person, or the study's folder if it has one.</summary>
    public static string TitleOf(ScannedPerson[] people, string[] paths) => people is [var only] ? only.Name
        : paths is [var folder] ? Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))
        : $"{people.Length} people";

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var settings = settingsOptions.Read(arguments);
        string[] given = arguments.GetRequiredValue(paths);
        CheckOptions(arguments);
        if (compare.IsWanted(arguments))
        {
            compare.Run(arguments, given, settings, terminal, cancellation);
            return ExitCode.Done;
        }

        var dictated = arguments.GetValue(text) is { } fileOrText ? new TestText(fileOrText) : null;
        double factor = noise.Read(arguments);
        var (people, remarks) = Scanning.All(given, settings, terminal, cancellation);
        CheckPeople(arguments, settings, people);
        RequireCharacters(people, scoreFrom.Name, arguments.GetValue(scoreFrom), spare: 0);
        RequireCharacters(people, swldaFrom.Name, arguments.GetValue(swldaFrom), spare: 1);

        using var priors = arguments.GetValue(priorFromOthers)
            ? terminal.WithProgress(TrainVerb.Teaching, progress => new PriorsFromOthers(people, progress))
            : null;
        var results = remarks.Attach(terminal.WithProgress("Replaying", progress => Cohort.Play(people, Spell, progress)));
        var provenance = Provenance.AsPlayed(settings, people).Of(results);
        var counted = results.SelectMany(result => result.Counted).Select(character => character.File).ToHashSet();
        string[] cautions = Arm.Pooling(
            provenance.Inputs.Where(input => counted.Contains(input.Run.Path))
                .Select(input => new Arm(input.Run.Parameters.Text("Condition").Trim(), input.Setup.Decoder)),
            "--csv tells them apart, and so does score") is { } pooling ? [pooling] : [];
        remarks.Show();
        Array.ForEach(cautions, terminal.Warn);
        if (arguments.GetValue(json))
        {
            var result = provenance.AddTo(ResultOutput.ToJson(results));
            result["options"] = JsonFormat.Node(OptionsIn(arguments));
            remarks.Json(result, cautions);
        }
        else
        {
            ResultOutput.PrintTexts(results, terminal);
            ResultOutput.PrintScores(results, terminal);
            ResultOutput.PrintCalibration(results, terminal);
        }

        if (arguments.GetValue(csv) is { } table)
        {
            ResultOutput.WriteCsv(table, results, provenance);
        }

        if (arguments.GetValue(report) is { } path)
        {
            string method = Describe(arguments, settings);
            var notes = new ReportNotes(remarks.LeftOut, cautions, [method, .. provenance.Describe()]);
            OutputFile.Write(path, Report.OfReplay(TitleOf(people, given), method, provenance.DecoderName, results, notes));
        }

        return ExitCode.Done;

        PersonResult Spell(ScannedPerson person, int index)
        {
            int runs = person.Recordings.Count;
            person = person with { Options = person.Options with { Noise = factor } };
            person = priors is null ? person : person.With(("PriorFile", priors.For(index)));
            person = arguments.GetValue(swldaFrom) is { } characters ? SwldaTraining.Calibrate(person, characters) : person;
            var words = dictated?.For(index, person.Recordings.SelectMany(recording => recording.Menus));
            var result = Play(person with { Options = person.Options with { Text = words?.Text } }, arguments);
            if (result.Counted.Count == 0 && runs < people[index].Recordings.Count)
            {
                throw new BadInputException($"{person.Name}: the runs that can be played leave nothing to score.");
            }

            string[] unscored = result.Counted.Count > 0 ? []
                : [$"None of the {person.Characters} characters is left to score. Give fewer to the calibration, or name more runs."];
            person.Warn([.. words?.Warnings ?? [], .. result.Warnings, .. unscored]);
            return result;
        }
    }

    // One person who is too short for a test merely has no figures in it.
    private static void RequireCharacters(ScannedPerson[] people, string option, int? value, int spare)
    {
        var longest = people.MaxBy(person => person.Characters)!;
        if (value > longest.Characters - spare)
        {
            throw new BadInputException(
                $"{option} is {value}, but {longest.Name} has {longest.Characters} characters; give a lower number.");
        }
    }

    private void CheckOptions(ParseResult arguments)
    {
        if (Array.Find([scoreFrom, swldaFrom], option => arguments.GetValue(option) < 1) is { } low)
        {
            throw new UsageException($"{low.Name} is {arguments.GetValue(low)}; give a number from 1.");
        }

        if (noise.Read(arguments) > 1 && arguments.GetValue(swldaFrom) is not null)
        {
            throw new UsageException("--swlda-from fits the EEG as it was recorded, so it cannot go with --noise; leave one out.");
        }
    }

    private void CheckPeople(ParseResult arguments, Settings settings, ScannedPerson[] people)
    {
        if (arguments.GetValue(priorFromOthers) && settings.Overrides.ContainsKey("PriorFile"))
        {
            throw new UsageException("--prior-from-others makes each person's PriorFile itself; leave one of the two out.");
        }

        if (arguments.GetValue(priorFromOthers) && people is [var only])
        {
            throw new UsageException(
                "--prior-from-others needs two people or more, but these recordings are all of one: "
                + $"their SubjectName is {BadInputException.Quote(only.Subject)}.");
        }

        string profile = settings.Overrides.GetValueOrDefault("ProfileFile", "").ToUpperInvariant();
        bool areNamedApart = people.DistinctBy(person => person.Subject, StringComparer.OrdinalIgnoreCase).Count() == people.Length;
        if (people.Length > 1 && profile is not ("" or "NONE") && !(profile == "AUTO" && areNamedApart))
        {
            throw new UsageException(
                $"--ProfileFile leads to one person's file, but there are {people.Length} people; replay them one at a time.");
        }
    }

    private PersonResult Play(ScannedPerson person, ParseResult arguments)
    {
        List<RunSummary> runs = [];
        using var processor = new SpellerProcessor();
        if (arguments.GetValue(report) is not null)
        {
            processor.RunEnded += runs.Add;
        }

        return person.Play(processor, arguments.GetValue(tcp)) with { Runs = runs, ScoreFrom = arguments.GetValue(scoreFrom) ?? 1 };
    }

    private string Describe(ParseResult arguments, Settings settings)
    {
        string[] parts =
        [
            .. settings.Files.Select(file => Path.GetFileName(file.Path)),
            .. settings.Overrides.Select(pair => $"{pair.Key}={pair.Value}"),
            .. OptionsIn(arguments),
        ];
        return $"Recordings replayed with their own settings{string.Concat(parts.Select(part => $", {part}"))}.";
    }

    private IEnumerable<string> OptionsIn(ParseResult arguments) => new Option[] { scoreFrom, text, noise, priorFromOthers, swldaFrom }
        .Select(arguments.GetResult).Where(result => result is { Implicit: false })
        .Select(result => string.Join(' ', [result!.Option.Name, .. result.Tokens.Select(token => token.Value)]));
}
