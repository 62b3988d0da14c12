using BciModule.Decoding;
using BciModule.Decoding.Paper;
using BciModule.Decoding.Stepwise;

namespace BciModule.Speller.Profiles;

/// <summary>A labelled trial, kept so that it teaches every decoder, whichever of them was running.</summary>
/// <param name="Trial">The trial as the adaptive decoder and swLDA filter it.</param>
/// <param name="Label">The wanted symbol.</param>
/// <param name="AwaitsAdaptive">Whether the adaptive decoder has yet to learn from it.</param>
/// <param name="PaperFrames">Its frames as the paper's decoder filters them, until that has learned from it.</param>
internal sealed record CalibrationTrial(Trial Trial, int Label, bool AwaitsAdaptive, float[]? PaperFrames)
{
    /// <summary>Drops the oldest trials and frames, which no decoder would keep.</summary>
    public static CalibrationTrial[] Latest(CalibrationTrial[] all) =>
    [
        .. all.Select((each, i) => i < all.Length - PaperMemory.MostLabelled ? each with { PaperFrames = null } : each)
            .TakeLast(StepwiseLearner.Kept(all.Select(each => each.Trial))),
    ];

    public bool IsValid(int channels) =>
        Trial.IsValid(channels) && Label >= 0 && Label < Trial.Layout.Symbols
        && (PaperFrames is null || (PaperFrames.Length == Trial.Frames.Length && !PaperFrames.Any(float.IsInfinity)));
}
