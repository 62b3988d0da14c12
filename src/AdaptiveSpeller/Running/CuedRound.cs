using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;

namespace AdaptiveSpeller.Running;

/// <summary>A letter of a calibration. One that is there to teach gets all its flashes, whatever the evidence.</summary>
/// <param name="scene">What the person sees.</param>
/// <param name="settings">How it flashes, and the policy.</param>
/// <param name="isCheck">Whether it only tests what earlier letters have taught, and so ends once it is heeded.</param>
internal sealed class CuedRound(Scene scene, ApplicationSettings settings, bool isCheck) : Round(scene)
{
    // There is no evidence yet to choose from.
    public override FlashPattern Pattern => settings.Pattern == FlashPattern.Chosen ? FlashPattern.RandomGroups : settings.Pattern;

    /// <summary>The log odds that the person followed the cue, by the decoder as it was before this letter.</summary>
    public double Odds { get; private set; }

    public bool IsHeeded => Odds >= settings.Policy.OddsInOneStep;

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds)
    {
        Odds = Lead(evidence, Scene.Cue!.Value);
        bool isOver = flashes >= settings.Policy.CueFlashes || seconds >= settings.Policy.LongestSeconds || (isCheck && IsHeeded);
        return isOver ? Decision.Select : Decision.Continue;
    }
}
