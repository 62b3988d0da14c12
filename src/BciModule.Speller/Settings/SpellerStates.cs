using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;

namespace BciModule.Speller.Settings;

/// <summary>The states that the learning decoders read and write.</summary>
internal sealed class SpellerStates(Preflight preflight, bool pauses)
{
    private readonly StateField target = preflight.States["SelectedTarget"];
    private readonly StateField stimulus = preflight.States["SelectedStimulus"];

    public StateField Running { get; } = preflight.States["Running"];

    public StateField Code { get; } = preflight.RequireState("StimulusCode");

    public StateField Type { get; } = preflight.RequireState("StimulusType");

    public StateField Phase { get; } = preflight.RequireState("PhaseInSequence");

    public StateField Pause { get; } = pauses ? preflight.RequireState("PauseApplication") : preflight.States["PauseApplication"];

    /// <summary>Whether FilePlayback puts a recording's states in place of the application's.</summary>
    public bool ArePlayedBack { get; } = preflight.Is("PlaybackStates", "1");

    /// <summary>Played back, it would be what was selected on the day of the recording.</summary>
    public StateField Selected => ArePlayedBack ? default : target.Exists ? target : stimulus;

    /// <summary>Whether a selection is still on show in the block before the next pass. StimulusPresentation's is not.</summary>
    public bool HoldsSelection => !ArePlayedBack && target.Exists;

    public StateField Menu { get; } = preflight.States["SpellerMenu"];

    public StateField CodeResult { get; } = preflight.States["StimulusCodeRes"];

    public StateField TypeResult { get; } = preflight.States["StimulusTypeRes"];

    public StateField Confidence { get; } = preflight.States[SpellerParameters.ConfidenceState];

    public StateField BestTarget { get; } = preflight.States[SpellerParameters.BestTargetState];
}
