using AdaptiveSpeller.Showing;
using BciModule.Decoding;
using BciModule.Decoding.Choosing;

namespace AdaptiveSpeller.Running;

/// <summary>A letter of a calibration. It gets all its flashes, whatever the evidence, because it is there to teach.</summary>
internal sealed class CuedRound(Scene scene, FlashPattern pattern) : Round(scene)
{
    // As many as in 15 passes over a 6 × 6 matrix.
    private const int Flashes = 180;
    private const double LongestSeconds = 60;

    // There is no evidence yet to choose from.
    public override FlashPattern Pattern => pattern == FlashPattern.Chosen ? FlashPattern.RandomGroups : pattern;

    public override Decision Judge(ReadOnlySpan<double> evidence, int flashes, double seconds) =>
        flashes >= Flashes || seconds >= LongestSeconds ? Decision.Select : Decision.Continue;
}
