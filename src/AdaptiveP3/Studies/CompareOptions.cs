using System.CommandLine;
using AdaptiveP3.Cli;
using AdaptiveP3.Replaying;
using BciModule.Bci2000;

namespace AdaptiveP3.Studies;

/// <summary>Gives <c>replay</c> the paper's real-data study, <c>--compare</c>.</summary>
internal sealed class CompareOptions
{
    // They change what a live module does, and would be passed over here.
    private static readonly string[] LiveOnly =
    [
        "Decoder", "NumberOfSequences", "DynamicStopping", "LanguageModel", "PriorFile", "ProfileFile", "CalibrationText", "ResponseWindow",
    ];

    private readonly Option<bool> compare = new("--compare")
    {
        Description = "Run the paper's study: freeze each decoder after every update, and score it on held-out runs.",
    };

    private readonly Option<string> decoders = new("--decoders")
    {
        Description = $"With --compare: some of {Names}, with commas between (default all).",
        HelpName = "LIST",
    };

    private readonly Option<int?> heldOut = new("--held-out")
    {
        Description = "With --compare: how many of each person's last runs are scored (default a third).",
        HelpName = "RUNS",
    };

    private readonly Option<bool> xdawnOnAll = new("--xdawn-on-all")
    {
        Description = "With --compare: fit xDAWN on the labels of all training characters, as the paper does.",
    };

    private readonly Option<string> csv = new("--csv")
    {
        Description = "With --compare: write a row for each person, decoder and update.",
        HelpName = "FILE.csv",
    };

    private readonly Option<bool> json;
    private readonly Option<string> report;
    private readonly Option[] excluded;

    /// <param name="verb">The verb.</param>
    /// <param name="json">Its <c>--json</c>.</param>
    /// <param name="report">Its <c>--report</c>.</param>
    /// <param name="excluded">Its options that have no meaning in the study.</param>
    public CompareOptions(Verb verb, Option<bool> json, Option<string> report, Option[] excluded)
    {
        (this.json, this.report, this.excluded) = (json, report, excluded);
        Array.ForEach<Option>([compare, decoders, heldOut, xdawnOnAll, csv], verb.Add);
    }

    private static string Names => string.Join(", ", LearningCurves.Decoders.Select(decoder => decoder.Name));

    /// <exception cref="UsageException">An option of the study is given without it.</exception>
    public bool IsWanted(ParseResult arguments) => arguments.GetValue(compare)
        || (Given(arguments, [decoders, heldOut, xdawnOnAll, csv]) is { } alone
            ? throw new UsageException($"{alone} needs --compare.")
            : false);

    public void Run(
        ParseResult arguments, string title, IReadOnlyList<Person> found, Settings settings, Terminal terminal, CancellationToken stop)
    {
        var unused = LiveOnly.Where(settings.Overrides.ContainsKey).Select(name => $"--{name}");
        if ((Given(arguments, excluded) ?? unused.FirstOrDefault()) is { } other)
        {
            throw new UsageException($"{other} has no effect with --compare; leave it out. --decoders and --MaxSequences shape the study.");
        }

        int? runs = arguments.GetValue(heldOut) is not < 1 ? arguments.GetValue(heldOut)
            : throw new UsageException($"--held-out is {arguments.GetValue(heldOut)}; give a number of runs from 1.");
        var chosen = Choose(arguments.GetValue(decoders) ?? Names);
        OutputFile.Require(arguments.GetValue(csv));
        var people = Cohort.Scan(found, settings, terminal, stop);
        var study = StudySettings.Read(new([.. people[0].Options.Loaded, .. people[0].Options.Given]), mostLabelled: int.MaxValue);
        HeldOut[] divided = [.. people.Select(person => new HeldOut(person, runs, study))];

        var curves = Cohort.Each(people, "Comparing", terminal, (person, i) =>
        {
            var own = new LearningCurves(person, divided[i], study, arguments.GetValue(xdawnOnAll));
            return chosen.Select(decoder => new PersonCurve(person.Person.Name, decoder.Curve(own))).ToArray();
        });
        var result = new Comparison(
            Describe(study, runs, arguments.GetValue(xdawnOnAll)),
            [.. chosen.Select((decoder, i) => new DecoderCurves(decoder.Name, [.. curves.Select(person => person[i])]))]);
        if (arguments.GetValue(json))
        {
            terminal.Json(result);
        }
        else
        {
            result.Print(terminal);
        }

        if (arguments.GetValue(csv) is { } path)
        {
            result.WriteCsv(path);
        }

        if (arguments.GetValue(report) is { } page)
        {
            result.WriteReport(page, title);
        }
    }

    private static string? Given(ParseResult arguments, Option[] options) =>
        Array.Find(options, option => arguments.GetResult(option) is { Implicit: false })?.Name;

    private static (string Name, Func<LearningCurves, List<CurvePoint>> Curve)[] Choose(string list) =>
    [
        .. list.Split(',', StringSplitOptions.TrimEntries).Distinct(StringComparer.OrdinalIgnoreCase).Select(name =>
            LearningCurves.Decoders.FirstOrDefault(decoder =>
                decoder.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) is { Name: not null } known
                ? known
                : throw new UsageException($"--decoders names {BadInputException.Quote(name)}; choose from {Names}.")),
    ];

    private static string Describe(StudySettings study, int? runs, bool xdawnOnAll) =>
        $"Each person's last {(runs is null ? "third of runs" : runs == 1 ? "run" : $"{runs} runs")} held out. "
        + (study.Labelled == int.MaxValue
            ? "All training characters labelled"
            : $"{study.Labelled} training characters labelled, and all for swLDA")
        + $"{(xdawnOnAll ? " and xDAWN" : "")}. Flashing stops at {study.StopProbability} or after {study.MaxSequences} sequences; "
        + $"a character's time includes a pause of {study.PauseSeconds} s.";
}
