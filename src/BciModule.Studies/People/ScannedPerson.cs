using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Decoding.Language;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;
using BciModule.Speller;
using BciModule.Studies.Scores;

namespace BciModule.Studies.People;

/// <summary>A person who is ready to be played, with the command line's parameters in <paramref name="Options"/>.</summary>
public sealed record ScannedPerson(string Name, IReadOnlyList<Recording> Recordings, ReplayOptions Options)
{
    internal const string ModuleName = "AdaptiveP3";

    // What a replay may vary without changing the signal.
    private static readonly string[] TestSettings =
    [
        "NumberOfSequences", "MaxSequences", "EpochLength", "EpochsToAverage",
        "PreSequenceDuration", "PostSequenceDuration", "InterpretMode",
    ];

    /// <summary>Gathers what the user must be told about this person and the others of their study.</summary>
    public Remarks Remarks { get; init; } = new();

    /// <summary>The <c>SubjectName</c> under which they are played.</summary>
    public string Subject => ParametersOf(Recordings[0]).Text("SubjectName");

    internal long Samples => Recordings.Sum(recording => recording.Samples);

    public int Characters => Recordings.Sum(recording => recording.Characters.Count);

    /// <summary>Whether the user has said what pause enters a character's time.</summary>
    internal bool HasGivenPause => Options.ChosenValue("CharacterPause") is not null;

    /// <summary>The one person that a profile or weights are for. Folders whose files name nobody may be theirs together.</summary>
    /// <exception cref="BadInputException">They name different people.</exception>
    public static ScannedPerson Join(IReadOnlyList<ScannedPerson> people) =>
        people.Select(person => person.Recordings[0]).DistinctBy(run => Alphabet.Fold(SubjectOf(run).Trim())).ToArray()
            is [var one, var other, ..]
            ? throw new BadInputException(
                $"SubjectName is {BadInputException.Quote(SubjectOf(one))} in {one.Path} and {BadInputException.Quote(SubjectOf(other))} "
                + $"in {other.Path}; name one person's recordings.")
            : people[0] with { Recordings = [.. people.SelectMany(person => person.Recordings)] };

    public void Warn(params IEnumerable<string> warnings) => Remarks.Add(warnings.Select(warning => new Remark(Name, null, warning)));

    /// <summary>This person with values on top of the command line's.</summary>
    public ScannedPerson With(params (string Name, string Value)[] values)
    {
        ParameterSet given = [.. Options.Given, .. values.Select(value => Parameter.Scalar("System", value.Name, value.Value))];
        return this with { Options = Options with { Given = given } };
    }

    /// <summary>This person as the source of a prior: every label and sequence teaches, whatever the command line asks of a test.</summary>
    internal ScannedPerson AsTeacher()
    {
        var teacher = this with { Options = Options with { Loaded = SignalOnly(Options.Loaded), Given = SignalOnly(Options.Given) } };
        return teacher.With(
            ("Decoder", "1"), ("LabelledCharacters", "all"), ("CalibrationText", ""), ("DynamicStopping", "0"), ("MinimumEvidence", "0"),
            ("LanguageModel", "none"), ("PriorFile", ""), ("ProfileFile", ""), ("Learning", "1"));

        static ParameterSet SignalOnly(ParameterSet parameters) =>
            new(parameters.Where(parameter => !TestSettings.Contains(parameter.Name, StringComparer.OrdinalIgnoreCase)));
    }

    /// <summary>Plays the recordings. Every character after the calibration counts.</summary>
    /// <exception cref="BadInputException">The module refuses the settings.</exception>
    public PersonResult Play(ISignalProcessor processor, bool overTcp = false)
    {
        double pause = PauseSeconds();
        using ModuleLink link = overTcp ? new TcpLink(processor, ModuleName) : new DirectLink(processor);
        var resumption = processor is SpellerProcessor speller ? new Resumption(this, speller) : null;
        var played = Replay.Play(link, Recordings, Options with { Resume = resumption is null ? null : resumption.Resume })
            .ToLookup(outcome => outcome.File);
        var (outcomes, warnings) = (new List<Outcome>(), new List<string?>());
        foreach (var run in Recordings.Where(run => played.Contains(run.Path)))
        {
            var (characters, warning) = resumption?.Review(run, [.. played[run.Path]]) ?? (played[run.Path], null);

            // AdaptiveSpeller's selections are replayed at their recorded times, so its pauses are the recorded ones too.
            outcomes.AddRange(run.HasChosenFlashes && !HasGivenPause ? Score.WithMeasuredPause([.. characters]) : characters);
            warnings.Add(warning);
        }

        return new(Name, outcomes, [.. warnings.OfType<string>(), .. PersonResult.WarningsOf(link, isPaced: false)], pause)
        {
            KeptProfiles = resumption?.Resumed ?? new Dictionary<string, string>(),
        };
    }

    /// <summary>The channels and rate with which a run is played.</summary>
    internal SourceStage SourceOf(Recording run) => new(run.Channels, ParametersOf(run));

    private static string SubjectOf(Recording run) => run.Parameters.Text("SubjectName");

    internal ParameterSet ParametersOf(Recording run)
    {
        var parameters = new ParameterSet(run.Parameters);
        parameters.Load([.. Options.Loaded, .. Options.Given]);
        return parameters;
    }

    internal double PauseSeconds()
    {
        var first = Recordings[0];
        string? given = Options.ChosenValue("CharacterPause");
        return given is null ? Score.UsualPauseSeconds
            : Quantity.Parse(given)?.In("s", first.BlockSamples / first.SamplingRate) is >= 0 and var seconds ? seconds
            : throw new BadInputException($"CharacterPause is {BadInputException.Quote(given)}; give a duration such as 3.5s.");
    }
}
