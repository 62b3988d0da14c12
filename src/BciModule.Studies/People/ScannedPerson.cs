using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Studies.Scores;

namespace BciModule.Studies.People;

/// <summary>A person who is ready to be played, with the command line's parameters in <paramref name="Options"/>.</summary>
public sealed record ScannedPerson(string Name, IReadOnlyList<Recording> Recordings, ReplayOptions Options)
{
    private const string ModuleName = "AdaptiveP3";

    // What a replay may vary without changing the signal.
    private static readonly string[] TestSettings =
    [
        "NumberOfSequences", "MaxSequences", "EpochLength", "EpochsToAverage",
        "PreSequenceDuration", "PostSequenceDuration", "InterpretMode",
    ];

    internal long Samples => Recordings.Sum(recording => recording.Samples);

    public int Characters => Recordings.Sum(recording => recording.Characters.Count);

    /// <summary>BCI2000 gives each session a folder, so several folders are one person if their files say so.</summary>
    /// <exception cref="BadInputException">They name different people.</exception>
    public static ScannedPerson Join(IReadOnlyList<ScannedPerson> folders)
    {
        string[] subjects =
            [.. folders.Select(folder => folder.Recordings[0].Parameters.Text("SubjectName")).Distinct(StringComparer.OrdinalIgnoreCase)];
        return subjects is [var one, var other, ..]
            ? throw new BadInputException(
                $"SubjectName is {BadInputException.Quote(one)} in one folder and {BadInputException.Quote(other)} in another; "
                + "name one person's recordings, or make a --prior.")
            : folders[0] with { Recordings = [.. folders.SelectMany(folder => folder.Recordings)] };
    }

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
            ("LanguageModel", "none"), ("PriorFile", ""), ("ProfileFile", ""));

        static ParameterSet SignalOnly(ParameterSet parameters) =>
            new(parameters.Where(parameter => !TestSettings.Contains(parameter.Name, StringComparer.OrdinalIgnoreCase)));
    }

    /// <summary>Plays the recordings. Every character after the calibration counts.</summary>
    /// <exception cref="BadInputException">The module refuses the settings.</exception>
    public PersonResult Play(ISignalProcessor processor, bool overTcp = false)
    {
        double pause = PauseSeconds();
        using ModuleLink link = overTcp ? new TcpLink(processor, ModuleName) : new DirectLink(processor);
        var outcomes = Replay.Play(link, Recordings, Options);
        return new(Name, outcomes, PersonResult.WarningsOf(link, isPaced: false), pause);
    }

    private double PauseSeconds()
    {
        var first = Recordings[0];
        string? given = (Options.Given["CharacterPause"] ?? Options.Loaded["CharacterPause"])?.Value;
        return given is null ? Score.UsualPauseSeconds
            : Quantity.Parse(given)?.In("s", first.BlockSamples / first.SamplingRate) is >= 0 and var seconds ? seconds
            : throw new BadInputException($"CharacterPause is {BadInputException.Quote(given)}; give a duration such as 3.5s.");
    }
}
