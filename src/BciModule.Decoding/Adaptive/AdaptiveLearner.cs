using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// Learns a person's response with labels or without. The EEG is modelled as overlapping responses in autoregressive noise; the
/// latest trials are decoded again at each lesson, and older ones fade in sums of fixed size, so time and memory stay bounded.
/// </summary>
public sealed class AdaptiveLearner : ILearner
{
    internal const int MostTrials = 40;

    // Trials that seem empty are kept this long, in case they hold a response that is not the one that has been learned.
    internal const int IdleTrials = 4;

    private const int MostFrames = 8000;

    // In passes over a 6 × 6 matrix: what it takes to be trusted, and to outgrow a lab's own weights without labels.
    private const double PassesToTrust = 19;
    private const double PassesInHints = 160;

    private readonly AdaptiveOptions options;
    private AdaptiveModel? model;
    private RecentTrial[] watched = [];
    private int lessons;

    /// <summary>A learner that carries on from a memory, or knows nothing if that is null.</summary>
    /// <exception cref="ArithmeticException">The memory holds numbers that no learner could have produced.</exception>
    public AdaptiveLearner(AdaptiveOptions options, int channels, AdaptiveMemory? memory)
    {
        this.options = options;
        Memory = memory ?? AdaptiveMemory.Empty(options.ResponseFrames, channels, PassesInHints);
        model = Refit.Run(Memory, options, HintShareOf(Memory), retire: 0, lessons)?.Model;
    }

    /// <summary>What it knows now.</summary>
    public AdaptiveMemory Memory { get; private set; }

    /// <summary>How often it has dropped what it knew, or its labels, for a response that fits the latest trials far better.</summary>
    public int Restarts { get; private set; }

    /// <inheritdoc/>
    public bool IsTrusted => model is not null && Memory.IsProven && Passes(Memory) >= PassesToTrust;

    /// <inheritdoc/>
    public double HintShare => model is null ? 1 : HintShareOf(Memory);

    /// <inheritdoc/>
    public void Learn(Lesson lesson)
    {
        var kept = Memory.Recent
            .Where((recent, i) => !recent.IsIdle || i > Memory.Recent.Length - IdleTrials || recent.Belief.Sum() >= 0.5).ToList();
        double[] belief = new double[lesson.LogPrior.Length];
        double odds = Posterior.Compute(Labels.Prior(lesson.LogPrior, lesson.Label), lesson.LogLikelihood, belief);
        TensorPrimitives.Multiply<double>(belief, new Attention(lesson.IsIdle ? 0.05 : 0.95).Given(odds), belief);
        kept.Add(new(lesson.Trial, lesson.Label, lesson.LogPrior, lesson.Hint, belief, LatencyAfter(kept), lesson.IsIdle));
        watched = [];
        var written = Enumerable.Range(0, kept.Count).Where(i => !kept[i].IsIdle);
        foreach (var (at, prior) in written.Reverse().Zip(lesson.RevisedPriors.Reverse()))
        {
            kept[at] = prior.Length == kept[at].LogPrior.Length ? kept[at] with { LogPrior = prior } : kept[at];
        }

        var next = Memory with
        {
            Recent = [.. kept],
            HintPasses = Math.Min(Memory.HintPasses, HintPassesAfter(lesson)),
            Proof = Readiness.After(Memory.Proof, lesson),
        };
        if (Refit.Run(next, options, HintShareOf(next), Surplus(kept), ++lessons) is { } fit)
        {
            (Memory, model, Restarts) = (fit.Memory, fit.Model, Restarts + (fit.HasRestarted ? 1 : 0));
        }

        // What a new calibration has overturned would spoil the noise model for as long as it stayed.
        if (options.CanAsk && next.IsProven && !Memory.IsProven && Memory.LatestLabelled is [_, ..] cues
            && Refit.Run(Memory with { Recent = cues }, options, 0, retire: 0, lessons: 0) is { } fresh)
        {
            (Memory, model) = (fresh.Memory, fresh.Model);
        }
    }

    /// <summary>
    /// Follows the noise, the channels and the latency through a trial that selected nothing. The response and the memory stay as
    /// they are, so nothing that happens while the person is away can harm them.
    /// </summary>
    internal void Watch(Trial trial, double[] logPrior)
    {
        watched = [.. watched.TakeLast(IdleTrials - 1), RecentTrial.Watched(trial, logPrior, LatencyAfter(Memory.Recent))];
        var seen = Memory with { Recent = [.. Memory.Recent, .. watched] };
        if (model is not null && Refit.Run(seen, options, HintShareOf(Memory), retire: 0, lessons: 0) is { } fit)
        {
            (model, watched) = (fit.Model, fit.Memory.Recent[^watched.Length..]);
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

    private double LatencyAfter(IEnumerable<RecentTrial> kept) => kept.Concat(watched).LastOrDefault()?.Latency ?? 0;

    private static double Passes(AdaptiveMemory memory) =>
        memory.Archive.Amount + memory.Recent.Sum(recent => recent.Belief.Sum() * recent.Trial.Passes);

    private static double HintShareOf(AdaptiveMemory memory) =>
        memory.HintPasses > 0 ? Math.Max(0, 1 - (Passes(memory) / memory.HintPasses)) : 0;

    // The weights may be anybody's. Labels put them to the test, and soon teach more than they can.
    private static double HintPassesAfter(Lesson lesson) =>
        lesson.Label is not { } label ? PassesInHints
        : lesson.Hint is { } hint && hint[label] > 0 && hint[label] == hint.Max() ? PassesToTrust
        : 0;

    // Idle trials at the end may soon be dropped, so they push nothing out.
    private static int Surplus(List<RecentTrial> trials)
    {
        var counted = Enumerable.Reverse(trials).SkipWhile((recent, i) => recent.IsIdle && i < IdleTrials).ToList();
        int frames = 0;
        int fit = counted.TakeWhile((recent, i) => (frames += recent.Trial.Length) <= MostFrames || i < 2).Count();
        return counted.Count - Math.Min(fit, MostTrials);
    }
}
