using System.CommandLine;
using AdaptiveP3.Cli;
using AdaptiveP3.Replaying;
using BciModule.Bci2000;
using BciModule.Decoding.Paper;
using BciModule.Reports;
using BciModule.Studies;
using BciModule.Studies.People;

namespace AdaptiveP3.Studies;

/// <summary>The paper's simulation study.</summary>
internal sealed class SimulateVerb : Verb
{
    private const int MostRepetitions = 100_000;

    private readonly Option<int> repetitions = new("--repetitions")
    {
        Description = "How many times the study is run.",
        HelpName = "N",
        DefaultValueFactory = _ => 200,
    };

    private readonly Option<int> seed =
        new("--seed") { Description = "The same seed gives the same result.", HelpName = "N", DefaultValueFactory = _ => 1 };

    private readonly Option<string[]> from = new("--from")
    {
        Description = "Take the true means and covariance from one person's copy-spelling recordings.",
        HelpName = "FILE_OR_FOLDER",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<double?> distance = new("--distance")
    {
        Description =
            $"The built-in model's Mahalanobis distance between target and non-target (default {SimulatedSubject.UsualDistance}).",
        HelpName = "D",
    };

    private readonly OutputOption csv =
        new("--csv", "FILE.csv", OutputKind.Table, "Write a row for each repetition, method and training size.");

    private readonly Option<string> report = ReportOption();
    private readonly Option<bool> json = JsonOption();
    private readonly SettingsOptions settings;

    public SimulateVerb()
        : base(
            "simulate",
            "Run the paper's simulation study: offline against online EM-GMM.",
            "simulate",
            "simulate --from data/ANA001 --PaperEta=0.02 --csv simulation.csv")
    {
        Array.ForEach<Option>([repetitions, seed, from, distance, csv, report, json], Add);
        settings = new SettingsOptions(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        int count = arguments.GetValue(repetitions), firstSeed = arguments.GetValue(seed);
        if (count is < 1 or > MostRepetitions)
        {
            throw new UsageException($"--repetitions is {count}; give a number from 1 to {MostRepetitions}.");
        }

        var given = settings.Read(arguments);
        var study = StudySettings.Read(given.Over([]), mostLabelled: Simulation.TrainingCharacters);
        var remarks = new RemarkOutput(new(), terminal);
        var (source, subject) = Subject(arguments, study.Paper, Scan);
        remarks.Show();
        var result = terminal.WithProgress(
            "Simulating", progress => SimulationStudy.Run(subject, study, count, firstSeed, progress, cancellation));
        var curves = result.Curves;
        string title = $"Simulation from {source}";
        WriteCsv(arguments.GetValue(csv), result.Repetitions);
        if (arguments.GetValue(report) is { } page)
        {
            OutputFile.Write(page, Report.OfSimulation(title, result));
        }

        if (arguments.GetValue(json))
        {
            var results = curves.SelectMany(curve => curve.Points.Select(point => new
            {
                Method = curve.Name,
                TrainingSequences = point.Sequences,
                Accuracy = point.Mean,
                StandardDeviation = point.Deviation,
            }));
            remarks.Json(
                new { source, subject.Distance, Repetitions = count, Seed = firstSeed, LabelledCharacters = study.Labelled, results });
            return ExitCode.Done;
        }

        terminal.Line($"{title}. {result.Method}");
        terminal.Table(
            ["Training sequences", "Offline accuracy", "SD", "Online accuracy", "SD"],
            curves[0].Points.Zip(curves[1].Points, (offline, online) => (string[])
            [
                $"{offline.Sequences}",
                .. new[] { offline.Mean, offline.Deviation, online.Mean, online.Deviation }.Select(ResultOutput.Percent),
            ]));
        return ExitCode.Done;

        ScannedPerson Scan(string[] paths)
        {
            (var people, remarks) = Scanning.All(paths, given, terminal, cancellation);
            return people is [var person]
                ? person
                : throw new UsageException("--from names several people; give one person's folder or files.");
        }
    }

    private static void WriteCsv(string? path, IEnumerable<IReadOnlyList<SimulatedAccuracy>> runs)
    {
        if (path is not null)
        {
            CsvFile.Write(
                path,
                ["repetition", "method", "training_sequences", "accuracy"],
                runs.SelectMany((run, i) => run.SelectMany(point => new object?[][]
                {
                    [i + 1, "offline", point.Sequences, point.Offline], [i + 1, "online", point.Sequences, point.Online],
                })));
        }
    }

    private (string Source, SimulatedSubject Subject) Subject(
        ParseResult arguments, PaperOptions options, Func<string[], ScannedPerson> scan)
    {
        double? apart = arguments.GetValue(distance);
        if (arguments.GetValue(from) is not { Length: > 0 } paths)
        {
            return apart is null or (> 0 and <= 100)
                ? ("the built-in model", SimulatedSubject.BuiltIn(apart ?? SimulatedSubject.UsualDistance))
                : throw new UsageException($"--distance is {apart}; give a number above 0, up to 100.");
        }

        if (apart is not null)
        {
            throw new UsageException("--distance belongs to the built-in model; leave it out with --from.");
        }

        var person = scan(paths);
        return SimulationStudy.SubjectLike(person, options) is { } subject
            ? (person.Name, subject)
            : throw new BadInputException($"{paths[0]}: it holds no signal with marked targets; give --from recordings of copy spelling.");
    }
}
