using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;

namespace BciModule.Speller.Stock;

/// <summary>
/// The lab's spatial filter and <c>Classifier</c> applied to single flashes, whatever <c>EpochLength</c> and the averaging are.
/// </summary>
internal sealed class FlashClassifier(EpochHistory history, Tap[] taps)
{
    private const double LongestSeconds = 2;

    /// <summary>Null after a fault, and where there are no weights.</summary>
    public static FlashClassifier? Read(Preflight preflight)
    {
        if (SpatialFilter.Read(preflight) is not { } spatial)
        {
            return null;
        }

        int longest =
            (int)Math.Min(Math.Ceiling(LongestSeconds * preflight.SamplingRate) + 1, Limits.SignalValues / spatial.Channels.Count);
        string remedy = $"Use weights within {LongestSeconds} s of the flash";
        return LinearClassifier.Read(preflight, spatial, longest, remedy) is { Length: > 0 } taps
            ? new(new(spatial, preflight.Input.Elements.Count, taps.Max(tap => tap.Element) + 1), taps)
            : null;
    }

    /// <summary>Forgets the flashes that have no score yet.</summary>
    public void DropPending() => history.DropPending();

    /// <summary>Notes an onset in the block that will be processed next.</summary>
    public void Begin(int sample, int flash) => history.Begin(sample, flash);

    /// <summary>Sets <c>scores[flash]</c>, the sum over all outputs, for each flash whose last weighted sample is in this block.</summary>
    public void Process(Signal input, Span<float> scores)
    {
        history.Add(input);
        while (history.TryTake(out int flash))
        {
            double score = 0;
            foreach (var tap in taps)
            {
                score += tap.Weight * history[tap.Channel][tap.Element];
            }

            scores[flash] = (float)score;
        }
    }
}
