using System.Text.Json.Nodes;
using AdaptiveP3.Cli;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Recordings;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;
using BciModule.Studies.People;
using BciModule.Studies.Scores;
using BciModule.Studies.Scoring;

namespace AdaptiveP3.Replaying;

/// <summary>What a command's result rests on: its settings, and each recording with the settings under which it counted.</summary>
internal sealed class Provenance
{
    private readonly Settings settings;
    private readonly Dictionary<string, string?> digests = [];

    private Provenance(Settings settings, IEnumerable<ScannedPerson> people, Func<ScannedPerson, Recording, RunSetup> setup)
    {
        this.settings = settings;
        Inputs = [.. people.SelectMany(person => person.Recordings, (person, run) => new Input(person.Name, run, setup(person, run)))];
    }

    public IReadOnlyList<Input> Inputs { get; private set; }

    /// <summary>The name of the one decoder that all inputs had, or else the product's.</summary>
    public string DecoderName => Decoders is [var only] ? RunSetup.NameOf(only) : Program.Name;

    private int?[] Decoders => [.. Inputs.Select(input => input.Setup.Decoder).Distinct()];

    private IEnumerable<string> NamedFiles => settings.Files.Select(file => file.Path)
        .Concat(Inputs.SelectMany(input => input.Setup.Files).Select(file => file.Path)).Distinct();

    /// <summary>Of recordings that are taken as they are.</summary>
    public static Provenance AsRecorded(Settings settings, IEnumerable<ScannedPerson> people) =>
        new(settings, people, (_, run) => LiveRun.SetupOf(run));

    /// <summary>Of recordings that are played under the command line's parameters.</summary>
    public static Provenance AsPlayed(Settings settings, IEnumerable<ScannedPerson> people) => new(settings, people, (person, run) =>
    {
        var parameters = new ParameterSet(SpellerParameters.All);
        parameters.Load(person.ParametersOf(run));
        return RunSetup.Of(parameters);
    });

    /// <summary>Keeps the inputs that are in these results, and notes the profiles that they started from.</summary>
    public Provenance Of(IEnumerable<PersonResult> results)
    {
        var kept = results.SelectMany(result => result.KeptProfiles).ToDictionary();
        var files = results.SelectMany(result => result.Characters).Select(character => character.File).ToHashSet();
        Inputs = [.. Inputs.Where(input => files.Contains(input.Run.Path))
            .Select(input => input with { Profile = kept.GetValueOrDefault(input.Run.Path) })];
        return this;
    }

    public JsonObject AddTo(JsonObject json)
    {
        json["decoder"] = Decoders is [var only] ? only : null;
        json["settings"] = JsonFormat.Node(settings.Overrides);
        json["settingFiles"] = JsonFormat.Node(NamedFiles.Select(Identify));
        json["inputs"] = JsonFormat.Node(Inputs.Select(input => new
        {
            File = input.Run.Path,
            Sha256 = Digest(input.Run.Path),
            input.Person,
            input.Day,
            input.Setup.Condition,
            input.Setup.Decoder,
            Profile = input.Profile is null ? null : Identify(input.Profile),
            input.Setup.Settings,
        }));
        return json;

        object Identify(string path) => new { File = path, Sha256 = Digest(path) };
    }

    /// <summary>The same in sentences, for a report.</summary>
    public string[] Describe() =>
    [
        .. NamedFiles.Select(path => $"{Named(path)} is named by the settings."),
        .. Inputs.GroupBy(input => input.Setup.Sentence).SelectMany(alike => alike
            .Select(input => $"{Named(input.Run.Path)}{(input.Profile is null ? "" : $", from {Named(input.Profile)}")}.")
            .Prepend($"{alike.Key} That holds for:")),
    ];

    private string Named(string path) => $"{Path.GetFileName(path)} (SHA-256 {Digest(path)})";

    private string? Digest(string path) => digests.TryGetValue(path, out string? known) ? known : digests[path] = RunSetup.Digest(path);

    internal sealed record Input(string Person, Recording Run, RunSetup Setup, string? Profile = null)
    {
        public string Day => RunSetup.DayOf(Run.Parameters);
    }
}
