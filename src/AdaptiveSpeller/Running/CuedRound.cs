using AdaptiveSpeller.Settings;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;

namespace AdaptiveSpeller.Running;

/// <summary>A letter of a calibration. It gets all its flashes, whatever the evidence, because it is there to teach.</summary>
internal sealed class CuedRound(Scene scene, ApplicationSettings settings) : Round(scene)
{
    // There is no evidence yet to choose from.
    public override FlashPattern Pattern => settings.Pattern == FlashPattern.Chosen ? FlashPattern.RandomGroups : settings.Pattern;

    /// <summary>Whether the decoder, as it was before this letter, saw that the person followed the cue.</summary>
    public bool IsHeeded { get; private set; }

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds)
    {
        IsHeeded = Lead(evidence, Scene.Cue!.Value) >= settings.Policy.OddsInOneStep;
        return flashes >= settings.Policy.CueFlashes || seconds >= settings.Policy.LongestSeconds ? Decision.Select : Decision.Continue;
    }
}
