using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Decoding.Paper;
using BciModule.Speller.Settings;

namespace BciModule.Studies;

/// <summary>The parameters that steer a study. They come from the command line alone, so that every person is treated alike.</summary>
/// <param name="Paper">The constants of the paper's decoder.</param>
/// <param name="Labelled">How many of the first characters teach with their label.</param>
/// <param name="StopProbability">θ.</param>
/// <param name="MaxSequences">The pass by whose end a test character is selected.</param>
/// <param name="PauseSeconds">The rest that is added to each character's time.</param>
public sealed record StudySettings(PaperOptions Paper, int Labelled, double StopProbability, int MaxSequences, double PauseSeconds)
{
    /// <summary>How many of each person's last runs are scored. Null is a third of them, or of the characters of a single run.</summary>
    public int? HeldOutRuns { get; init; }

    /// <summary>Whether the paper's methods fit xDAWN on all training labels, as its study does.</summary>
    public bool XdawnOnAll { get; init; }

    /// <exception cref="BadInputException">A value is unusable; every such fault is listed.</exception>
    public static StudySettings Read(ParameterSet parameters, int mostLabelled)
    {
        // A duration without a unit counts blocks. They are taken as the paper's: 8 samples at 256 Hz.
        var preflight = new Preflight(parameters, new([]), SignalProperties.Eeg("", new(1), 8, 256));
        var study = new StudySettings(
            PaperParameters.Read(preflight),
            preflight.Is("LabelledCharacters", "all") ? mostLabelled : preflight.Whole("LabelledCharacters", 1, mostLabelled, absent: 2),
            preflight.Number("StopProbability", 0, 1, absent: 0.9),
            preflight.Whole("MaxSequences", 1, 100, absent: 15),
            preflight.Seconds("CharacterPause", 0, 3600, absent: 3.5));
        return preflight.Errors.Count == 0 ? study : throw new BadInputException(string.Join('\n', preflight.Errors));
    }
}
