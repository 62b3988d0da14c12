using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;

namespace AdaptiveP3.Replaying;

/// <summary>A person who is ready to be played, with the command line's parameters in <paramref name="Options"/>.</summary>
internal sealed record ScannedPerson(Person Person, IReadOnlyList<Recording> Recordings, ReplayOptions Options)
{
    // What a replay may vary without changing the signal.
    private static readonly string[] TestSettings =
    [
        "NumberOfSequences", "MaxSequences", "EpochLength", "EpochsToAverage",
        "PreSequenceDuration", "PostSequenceDuration", "InterpretMode",
    ];

    public long Samples => Recordings.Sum(recording => recording.Samples);

    public int Characters => Recordings.Sum(recording => recording.Characters.Count);

    /// <summary>This person with values on top of the command line's.</summary>
    public ScannedPerson With(params (string Name, string Value)[] values)
    {
        ParameterSet given = [.. Options.Given, .. values.Select(value => Parameter.Scalar("System", value.Name, value.Value))];
        return this with { Options = Options with { Given = given } };
    }

    /// <summary>This person as the source of a prior: every label and sequence teaches, whatever the command line asks of a test.</summary>
    public ScannedPerson AsTeacher()
    {
        var teacher = this with { Options = Options with { Loaded = SignalOnly(Options.Loaded), Given = SignalOnly(Options.Given) } };
        return teacher.With(
            ("Decoder", "1"), ("LabelledCharacters", "all"), ("CalibrationText", ""), ("DynamicStopping", "0"), ("MinimumEvidence", "0"),
            ("LanguageModel", "none"), ("PriorFile", ""), ("ProfileFile", ""));

        static ParameterSet SignalOnly(ParameterSet parameters) =>
            new(parameters.Where(parameter => !TestSettings.Contains(parameter.Name, StringComparer.OrdinalIgnoreCase)));
    }

    /// <summary>Plays the recordings, and returns the characters with the module's warnings, each once.</summary>
    /// <exception cref="BadInputException">The module refuses the settings.</exception>
    public (IReadOnlyList<Outcome> Outcomes, IReadOnlyList<string> Warnings) Play(ISignalProcessor processor, bool overTcp = false)
    {
        using ModuleLink link = overTcp ? new TcpLink(processor, Program.Name) : new DirectLink(processor);
        var outcomes = Replay.Play(link, Recordings, Options);
        return (outcomes, PersonResult.WarningsOf(link, isPaced: false));
    }
}
