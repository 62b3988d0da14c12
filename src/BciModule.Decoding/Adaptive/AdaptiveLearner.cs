namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Learns a person's response with labels or without. The EEG is modelled as overlapping responses in autoregressive noise; the
/// latest trials are decoded again at each lesson, and older ones fade in sums of fixed size, so time and memory stay bounded.
/// </summary>
public sealed class AdaptiveLearner : ILearner
{
    internal const int MostTrials = 40;
    private const int MostFrames = 8000;

    // In passes over a 6 × 6 matrix: what it takes to be trusted, and to outgrow a lab's own weights without labels.
    private const double PassesToTrust = 20;
    private const double PassesInHints = 160;

    private readonly AdaptiveOptions options;
    private AdaptiveModel? model;

    /// <summary>A learner that carries on from a memory, or knows nothing if that is null.</summary>
    /// <exception cref="ArithmeticException">The memory holds numbers that no learner could have produced.</exception>
    public AdaptiveLearner(AdaptiveOptions options, int channels, AdaptiveMemory? memory)
    {
        this.options = options;
        Memory = memory ?? AdaptiveMemory.Empty(options.ResponseFrames, channels, PassesInHints);
        model = Refit.Run(Memory, options, HintShareOf(Memory), retire: 0)?.Model;
    }

    /// <summary>What it knows now.</summary>
    public AdaptiveMemory Memory { get; private set; }

    /// <inheritdoc/>
    public bool IsTrusted => model is not null && Passes(Memory) >= PassesToTrust;

    /// <inheritdoc/>
    public double HintShare => model is null ? 1 : HintShareOf(Memory);

    /// <inheritdoc/>
    public void Learn(Lesson lesson)
    {
        var kept = Memory.Recent.Where(recent => !recent.IsIdle).ToList();
        var newest = new RecentTrial(
            lesson.Trial, lesson.Label, lesson.LogPrior, lesson.Hint, [], Memory.Recent.LastOrDefault()?.Latency ?? 0, lesson.IsIdle);
        kept.Add(newest with { Belief = TrialWork.Believe(newest, lesson.LogLikelihood) });
        for (int back = 1, at = kept.Count - (lesson.IsIdle ? 2 : 1); back <= lesson.RevisedPriors.Count && at >= 0; back++, at--)
        {
            double[] prior = lesson.RevisedPriors[^back];
            kept[at] = prior.Length == kept[at].LogPrior.Length ? kept[at] with { LogPrior = prior } : kept[at];
        }

        var next = Memory with { Recent = [.. kept], HintPasses = Math.Min(Memory.HintPasses, HintPassesAfter(lesson)) };
        if (Refit.Run(next, options, HintShareOf(next), lesson.IsIdle ? 0 : Surplus(kept)) is { } fit)
        {
            (Memory, model) = fit;
        }
    }

    /// <inheritdoc/>
    public IScorer? CreateScorer(TrialCapacity capacity) => model is null ? null : new AdaptiveScorer(model, capacity);

    /// <summary>This person as a prior for others, on the channels in use; null while nothing is known.</summary>
    /// <param name="channelNames">The name of each channel.</param>
    public PopulationPrior? Summarize(IReadOnlyList<string> channelNames) => model is { Scaler: var scaler } && IsTrusted
        ? new PopulationPrior(1, [.. scaler.Used.Select(c => channelNames[c])], scaler.Scales,
            ChannelMap.Frames(Memory.Response, channelNames.Count, scaler.Used), model.Noise.Lags)
        : null;

    private static double Passes(AdaptiveMemory memory) =>
        memory.Archive.Amount + memory.Recent.Sum(recent => recent.Belief.Sum() * recent.Trial.Passes);

    private static double HintShareOf(AdaptiveMemory memory) =>
        memory.HintPasses > 0 ? Math.Max(0, 1 - (Passes(memory) / memory.HintPasses)) : 0;

    // The weights may be anybody's. Labels put them to the test, and soon teach more than they can.
    private static double HintPassesAfter(Lesson lesson) =>
        lesson.Label is not { } label ? PassesInHints
        : lesson.Hint is { } hint && hint[label] > 0 && hint[label] == hint.Max() ? PassesToTrust
        : 0;

    private static int Surplus(List<RecentTrial> trials)
    {
        int frames = 0;
        int fit = Enumerable.Reverse(trials).TakeWhile((recent, i) => (frames += recent.Trial.Length) <= MostFrames || i < 2).Count();
        return trials.Count - Math.Min(fit, MostTrials);
    }
}
