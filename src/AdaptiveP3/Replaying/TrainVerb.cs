using System.CommandLine;
using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Rig.Recordings;
using BciModule.Speller;
using BciModule.Speller.Profiles;
using BciModule.Studies.People;
using BciModule.Studies.Swlda;

namespace AdaptiveP3.Replaying;

internal sealed class TrainVerb : Verb
{
    /// <summary>The title of the progress bar while a prior is made.</summary>
    public const string Teaching = "Learning from each person";

    private readonly Argument<string[]> paths = ReplayVerb.RecordingsArgument();
    private readonly OutputOption profile = new("--profile", "OUT", OutputKind.Profile, "Write one person's profile, for ProfileFile.");
    private readonly OutputOption prior =
        new("--prior", "OUT", OutputKind.Prior, "Write what these people's responses look like, for PriorFile.");

    private readonly OutputOption swlda =
        new("--swlda", "OUT.prm", OutputKind.Weights, "Write one person's swLDA weights, for the stock module.");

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
        if (written.Length == 0)
        {
            throw new UsageException("train needs --profile OUT, --prior OUT or --swlda OUT.prm, each with a file of its own.");
        }

        var settings = settingsOptions.Read(arguments);
        var (people, remarks) = Scanning.All(arguments.GetRequiredValue(paths), settings, terminal, cancellation);
        if (outputs.Profile is not null)
        {
            RequireOwn(outputs.Profile, ScannedPerson.Join(people).Subject);
        }

        List<ScannedPerson> used = [];
        try
        {
            used.AddRange(outputs.Swlda is null ? [] : WriteWeights(outputs.Swlda, ScannedPerson.Join(people), settings));
            used.AddRange(outputs.Profile is null ? [] : WriteProfile(outputs.Profile, ScannedPerson.Join(people), terminal));
            used.AddRange(outputs.Prior is null ? [] : WritePrior(outputs.Prior, people, terminal));
        }
        finally
        {
            // Where nothing could be learned, these say why.
            remarks.Show();
        }

        Recording[] runs = [.. used.SelectMany(person => person.Recordings).Distinct()];
        var (count, total) = (used.DistinctBy(person => person.Name).Count(), runs.Sum(run => run.Characters.Count));
        if (arguments.GetValue(json))
        {
            var result = new { outputs.Profile, outputs.Prior, outputs.Swlda, People = count, Files = runs.Length, Characters = total };
            remarks.Json(Provenance.AsPlayed(settings, used.DistinctBy(person => person.Name)).AddTo(JsonFormat.Node(result).AsObject()));
        }
        else
        {
            terminal.Line($"Read {total} characters in {runs.Length} file(s), and wrote {string.Join(" and ", written)}.");
        }

        return ExitCode.Done;
    }

    private static object Fact(string path, string name) => ProfileFile.Describe(path).Single(fact => fact.Key == name).Value;

    // A profile that cannot be opened may be anyone's, so its fault stops the command too.
    private static void RequireOwn(string path, string subject)
    {
        if (File.Exists(path) && ProfileFile.IsProfile(path) && (string)Fact(path, "subject") is var owner
            && !owner.Equals(subject, StringComparison.OrdinalIgnoreCase))
        {
            throw new BadInputException(
                $"{path}: that is the profile of SubjectName {BadInputException.Quote(owner)}, and these recordings are of "
                + $"{BadInputException.Quote(subject)}; give another name.");
        }
    }

    private static ScannedPerson[] WriteWeights(string path, ScannedPerson person, Settings settings)
    {
        int? characters = (int?)Quantity.ParseNumber(settings.Over([]).Text("LabelledCharacters"));
        return Cohort.Study([SetUps.Commonest(person)], (playable, _) =>
        {
            OutputFile.Write(path, PrmFile.Format(SwldaTraining.Train(playable, characters)));
            return playable;
        });
    }

    private static ScannedPerson[] WriteProfile(string path, ScannedPerson person, Terminal terminal)
    {
        var learner = SetUps.ForProfile(person.With(("ProfileFile", ""), ("Learning", "1")));
        return terminal.WithProgress("Learning", progress => Cohort.Play([learner], Learn, progress));

        ScannedPerson Learn(ScannedPerson playable, int index)
        {
            using var processor = new SpellerProcessor();
            playable.Warn(playable.Play(processor).Warnings);
            KeepIfRicher(path, playable);
            processor.SaveProfile(path);
            if ((int)Fact(path, "characters") is var learned && learned < playable.Characters)
            {
                playable.Warn($"The profile holds {learned} of the {playable.Characters} characters: the others showed no response.");
            }

            return playable;
        }
    }

    // Months of writing are in no recording that can be played again in a minute.
    private static void KeepIfRicher(string path, ScannedPerson person)
    {
        if (File.Exists(path) && ProfileFile.IsProfile(path) && (int)Fact(path, "characters") is var held && held > person.Characters)
        {
            string aside = ProfileFile.AsideOf(path);
            OutputFile.Write(aside, InputFile.Guard(path, () => File.ReadAllBytes(path)));
            person.Warn($"{path} had learned from {held} characters, and these runs have {person.Characters}. It is kept as {aside}.");
        }
    }

    private static ScannedPerson[] WritePrior(string path, ScannedPerson[] people, Terminal terminal)
    {
        using var teachers = terminal.WithProgress(Teaching, progress => new Teachers(people, progress));
        return teachers.SavePrior(path);
    }
}
