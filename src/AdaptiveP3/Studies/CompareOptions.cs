using System.CommandLine;
using AdaptiveP3.Cli;
using AdaptiveP3.Replaying;
using BciModule.Bci2000;
using BciModule.Reports;
using BciModule.Studies;
using BciModule.Studies.Comparing;

namespace AdaptiveP3.Studies;

/// <summary>Gives <c>replay</c> the paper's real-data study, <c>--compare</c>.</summary>
internal sealed class CompareOptions
{
    // They change what a live module does, and would be passed over here.
    private static readonly string[] LiveOnly =
    [
        "Decoder", "NumberOfSequences", "DynamicStopping", "LanguageModel", "PriorFile", "ProfileFile", "CalibrationText", "ResponseWindow",
        "Learning",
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

    private readonly Option<string> csv;
    private readonly Option<bool> json;
    private readonly Option<string> report;
    private readonly Option[] excluded;

    /// <param name="verb">The verb.</param>
    /// <param name="json">Its <c>--json</c>.</param>
    /// <param name="report">Its <c>--report</c>.</param>
    /// <param name="csv">Its <c>--csv</c>.</param>
    /// <param name="excluded">Its options that have no meaning in the study.</param>
    public CompareOptions(Verb verb, Option<bool> json, Option<string> report, Option<string> csv, Option[] excluded)
    {
        (this.json, this.report, this.csv, this.excluded) = (json, report, csv, excluded);
        Array.ForEach<Option>([compare, decoders, heldOut, xdawnOnAll], verb.Add);
    }

    private static string Names => string.Join(", ", Comparison.DecoderNames);

    /// <exception cref="UsageException">An option of the study is given without it.</exception>
    public bool IsWanted(ParseResult arguments) => arguments.GetValue(compare)
        || (Given(arguments, [decoders, heldOut, xdawnOnAll]) is { } alone
            ? throw new UsageException($"{alone} needs --compare.")
            : false);

    public void Run(ParseResult arguments, string[] paths, Settings settings, Terminal terminal, CancellationToken stop)
    {
        var unused = LiveOnly.Where(settings.Overrides.ContainsKey).Select(name => $"--{name}");
        if ((Given(arguments, excluded) ?? unused.FirstOrDefault()) is { } other)
        {
            throw new UsageException($"{other} has no effect with --compare; leave it out. --decoders and --MaxSequences shape the study.");
        }

        int? runs = arguments.GetValue(heldOut) is not < 1 ? arguments.GetValue(heldOut)
            : throw new UsageException($"--held-out is {arguments.GetValue(heldOut)}; give a number of runs from 1.");
        string[] chosen = Choose(arguments.GetValue(decoders) ?? Names);
        var (people, remarks) = Scanning.All(paths, settings, terminal, stop);
        var study = StudySettings.Read(new([.. people[0].Options.Loaded, .. people[0].Options.Given]), mostLabelled: int.MaxValue) with
        {
            HeldOutRuns = runs,
            XdawnOnAll = arguments.GetValue(xdawnOnAll),
        };
        var result = terminal.WithProgress("Comparing", progress => Comparison.Run(people, chosen, study, progress));
        remarks.Show();
        var provenance = Provenance.AsRecorded(settings, people);
        if (arguments.GetValue(json))
        {
            remarks.Json(provenance.AddTo(JsonFormat.Node(result).AsObject()));
        }
        else
        {
            ComparisonOutput.Print(result, terminal);
        }

        if (arguments.GetValue(csv) is { } path)
        {
            ComparisonOutput.WriteCsv(result, path);
        }

        if (arguments.GetValue(report) is { } page)
        {
            var notes = new ReportNotes(remarks.LeftOut, [], provenance.Describe());
            OutputFile.Write(page, Report.OfComparison(ReplayVerb.TitleOf(people, paths), result, notes));
        }
    }

    private static string? Given(ParseResult arguments, Option[] options) =>
        Array.Find(options, option => arguments.GetResult(option) is { Implicit: false })?.Name;

    private static string[] Choose(string list) =>
    [
        .. list.Split(',', StringSplitOptions.TrimEntries).Distinct(StringComparer.OrdinalIgnoreCase).Select(name =>
            Comparison.DecoderNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new UsageException($"--decoders names {BadInputException.Quote(name)}; choose from {Names}.")),
    ];
}
