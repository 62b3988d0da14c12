using BciModule.Decoding.Filters;

namespace BciModule.Decoding.Adaptive;

/// <summary>The settings of the adaptive decoder.</summary>
public sealed record AdaptiveOptions
{
    /// <summary>A first-order high-pass at 0.8 Hz and a second-order low-pass at 14 Hz, averaged into frames.</summary>
    public static FrontEndDesign FrontEnd { get; } =
        new(rate => [Biquad.FirstOrderHighPass(0.8, rate), Biquad.LowPass(14, rate)], Averages: true);

    /// <summary>How long a response lasts.</summary>
    public double ResponseSeconds { get; init; } = 0.8;

    /// <summary>Channels of the memory that the signal lacks, from 0. What was learned about them is kept, but not used.</summary>
    public IReadOnlyCollection<int> AbsentChannels { get; init; } = [];

    /// <summary>Whether the application can ask for a calibration, so that only labels may overturn what has worked.</summary>
    internal bool CanAsk { get; init; }

    /// <summary>
    /// How much of a person's usual EEG may count as artefact, and how many artefacts make a train. AdaptiveSpeller flashes a likely key
    /// twice a second, so blinks add up sooner there, and it can make up for lost EEG by flashing on.
    /// </summary>
    internal (double Share, int Train) Artefacts => CanAsk ? (0.03, 3) : (0.01, 6);

    internal int ResponseFrames => (int)Math.Round(ResponseSeconds * Trial.FrameRate);
}
