using System.CommandLine;
using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Speller;
using BciModule.Studies.People;
using BciModule.Studies.Swlda;

namespace AdaptiveP3.Replaying;

internal sealed class TrainVerb : Verb
{
    /// <summary>The title of the progress bar while a prior is made.</summary>
    public const string Teaching = "Learning from each person";

    private readonly Argument<string[]> paths = ReplayVerb.RecordingsArgument();
    private readonly Option<string> profile = OutputOption("--profile", "OUT", "Write one person's profile, for ProfileFile.");
    private readonly Option<string> prior = OutputOption("--prior", "OUT", "Write what these people's responses look like, for PriorFile.");
    private readonly Option<string> swlda = OutputOption("--swlda", "OUT.prm", "Write one person's swLDA weights, for the stock module.");
    private readonly Option<bool> json = JsonOption();
    private readonly SettingsOptions settingsOptions;

    public TrainVerb()
        : base(
            "train",
            "Make a profile, a prior or swLDA weights from recordings.",
            "train data/Ann001 --profile Ann.profile",
            "train data --prior lab.prior",
            "train data/Ann001 --swlda weights.prm")
    {
        Add(paths);
        Array.ForEach<Option>([profile, prior, swlda, json], Add);
        settingsOptions = new(this);
    }

    public override int Run(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var outputs = new { Profile = arguments.GetValue(profile), Prior = arguments.GetValue(prior), Swlda = arguments.GetValue(swlda) };
        string[] written = [.. new[] { outputs.Profile, outputs.Prior, outputs.Swlda }.OfType<string>()];
        if (written.Length == 0 || written.Distinct().Count() < written.Length)
        {
            throw new UsageException("train needs --profile OUT, --prior OUT or --swlda OUT.prm, each with a file of its own.");
        }

        var settings = settingsOptions.Read(arguments);
        var found = PersonFiles.FindAll(arguments.GetRequiredValue(paths));
        Array.ForEach(written, OutputFile.Require);
        var people = Scanning.All(found, settings, terminal, cancellation);
        if (outputs.Swlda is not null)
        {
            int? characters = (int?)Quantity.ParseNumber(settings.Over([]).Text("LabelledCharacters"));
            OutputFile.Write(outputs.Swlda, PrmFile.Format(SwldaTraining.Train(ScannedPerson.Join(people), characters)));
        }

        if (outputs.Profile is not null)
        {
            using var processor = new SpellerProcessor();
            var learner = ScannedPerson.Join(people).With(("ProfileFile", ""));
            terminal.WithProgress("Learning", progress => Cohort.Play([learner], (person, _) => person.Play(processor), progress));
            processor.SaveProfile(outputs.Profile);
        }

        if (outputs.Prior is not null)
        {
            using var teachers = terminal.WithProgress(Teaching, progress => new Teachers(people, progress));
            teachers.SavePrior(outputs.Prior);
        }

        var (files, total) = (people.Sum(person => person.Recordings.Count), people.Sum(person => person.Characters));
        if (arguments.GetValue(json))
        {
            terminal.Json(new { outputs.Profile, outputs.Prior, outputs.Swlda, People = people.Length, Files = files, Characters = total });
        }
        else
        {
            terminal.Line($"Read {total} characters in {files} file(s), and wrote {string.Join(" and ", written)}.");
        }

        return ExitCode.Done;
    }
}
