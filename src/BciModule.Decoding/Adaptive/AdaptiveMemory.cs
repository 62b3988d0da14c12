namespace BciModule.Decoding.Adaptive;

/// <summary>A recent trial, kept whole so that it can be decoded again.</summary>
/// <param name="Trial">The trial.</param>
/// <param name="Label">The wanted symbol, if it may teach.</param>
/// <param name="LogPrior">The log prior over symbols.</param>
/// <param name="Hint">Outside evidence, if there was any.</param>
/// <param name="Belief">The probability of each symbol. What they lack of 1 is the probability that the person was not attending.</param>
/// <param name="Latency">How much later than the learned response its responses came, in frames.</param>
/// <param name="IsIdle">Whether it seemed to hold no response. Unless one is found in it, it is kept only among the last few.</param>
public sealed record RecentTrial(Trial Trial, int? Label, double[] LogPrior, double[]? Hint, double[] Belief, double Latency, bool IsIdle)
{
    /// <summary>Whether it only shows how noise, channels and latency are now. Such a trial is never kept.</summary>
    internal bool IsWatched { get; init; }

    internal static RecentTrial Watched(Trial trial, double[] logPrior, double latency) =>
        new(trial, null, logPrior, null, new double[logPrior.Length], latency, IsIdle: true) { IsWatched = true };
}

/// <summary>
/// All that the adaptive decoder knows of a person; its size is bounded. Signals are in units of each channel's scale, one frame
/// after another, with NaN for a channel of which nothing is known. Nothing in it is ever changed in place.
/// </summary>
/// <param name="Recent">The latest trials, oldest first.</param>
/// <param name="Archive">What older trials, and other people, say about the response.</param>
/// <param name="Scales">Each channel's robust standard deviation.</param>
/// <param name="Response">The latest estimate of the response to a target.</param>
/// <param name="BorrowedNoise">Other people's noise as in <see cref="PopulationPrior.Noise"/>, until the person's own suffices.</param>
/// <param name="HintPasses">After how many passes of learning a hint counts for nothing.</param>
public sealed record AdaptiveMemory(
    RecentTrial[] Recent,
    ResponseSums Archive,
    float[] Scales,
    float[] Response,
    float[]? BorrowedNoise,
    double HintPasses)
{
    private const float Largest = 1e6f;

    /// <summary>The log odds that the decoder decodes, up to what it takes to be trusted. Null if they were never measured.</summary>
    public double? Proof { get; init; }

    /// <summary>The last response that had been shown to work before the decoder started again. It may come to fit again.</summary>
    internal ResponseSums? Former { get; init; }

    /// <summary>Whether a memory from a file has the shape that these settings need, and values that can be computed with.</summary>
    public bool IsValid(AdaptiveOptions options, int channels) =>
        Scales.Length == channels && Scales.All(scale => float.IsNaN(scale) || (scale > 0 && float.IsFinite(scale)))
        && IsBounded(Response, options.ResponseFrames * channels)
        && (BorrowedNoise is null || IsBounded(BorrowedNoise, NoiseModel.LagValues(channels)))
        && Former?.IsValid(options.ResponseFrames, channels) != false
        && Archive.IsValid(options.ResponseFrames, channels) && HintPasses is >= 0 and < Largest
        && Recent.Length <= AdaptiveLearner.MostTrials + AdaptiveLearner.IdleTrials && Readiness.IsValid(Proof)
        && Recent.All(recent => recent is not null && recent.Trial.IsValid(channels) && IsValid(recent, recent.Trial.Layout.Symbols));

    /// <summary>The trials since the last without a label.</summary>
    internal RecentTrial[] LatestLabelled => Recent[(Array.FindLastIndex(Recent, recent => recent.Label is null) + 1)..];

    internal bool IsProven => Readiness.IsProven(Proof);

    internal static AdaptiveMemory Empty(int frames, int channels, double hintPasses) =>
        new([], ResponseSums.Empty(frames, channels), Unknown(channels), Unknown(frames * channels), null, hintPasses) { Proof = 0 };

    internal static float[] Unknown(int count) => [.. Enumerable.Repeat(float.NaN, count)];

    internal static bool IsBounded(float[] values, int count) => values.Length == count && !values.Any(value => Math.Abs(value) > Largest);

    private static bool IsValid(RecentTrial recent, int symbols) =>
        !(recent.Label < 0 || recent.Label >= symbols) && Math.Abs(recent.Latency) <= LatencyTracker.Farthest
        && new[] { recent.LogPrior, recent.Hint ?? recent.LogPrior }.All(logs => logs.Length == symbols && logs.All(double.IsFinite))
        && recent.Belief.Length == symbols && recent.Belief.All(belief => belief is >= 0 and <= 1);
}
