namespace BciModule.Decoding;

/// <summary>A finished trial, and what was believed about it when its verdict was given. Arrays have a value for each symbol.</summary>
/// <param name="Trial">The trial, which the learner may keep.</param>
/// <param name="LogPrior">The natural log of each symbol's probability before any flash.</param>
/// <param name="LogLikelihood">The evidence on which the verdict rested, as <see cref="IScorer.Score"/> gives it.</param>
public sealed record Lesson(Trial Trial, double[] LogPrior, double[] LogLikelihood)
{
    /// <summary>The wanted symbol, where it is known and may teach.</summary>
    public int? Label { get; init; }

    /// <summary>Evidence of the same kind from outside the learner, such as a lab's own classifier.</summary>
    public double[]? Hint { get; init; }

    /// <summary>Whether nothing was typed, because the trial seemed to hold no response.</summary>
    public bool IsIdle { get; init; }

    /// <summary>New log priors for the latest lessons that were not idle, this one last, in the light of the letters after each.</summary>
    public IReadOnlyList<double[]> RevisedPriors { get; init; } = [];
}

/// <summary>The half of a decoder that learns. It may take its time, and is called by one thread at a time.</summary>
public interface ILearner
{
    /// <summary>Whether it is ready: it has shown that it decodes, so its confidence may end a character early.</summary>
    bool IsTrusted { get; }

    /// <summary>
    /// The weight, from 0 to 1, that a <see cref="Lesson.Hint"/> deserves beside its own scores; 1 while it has no scorer.
    /// </summary>
    double HintShare { get; }

    /// <summary>Learns from a trial whose verdict has been given.</summary>
    void Learn(Lesson lesson);

    /// <summary>A scorer for what is known now, which later lessons do not change; null while nothing is known.</summary>
    IScorer? CreateScorer(TrialCapacity capacity);
}

/// <summary>The half of a decoder that runs on the block path. No method allocates.</summary>
public interface IScorer
{
    /// <summary>Forgets the trial it was following.</summary>
    void Restart();

    /// <summary>Does a little of the work on a growing trial, so that <see cref="Score"/> has less left. It changes no result.</summary>
    void Follow(in Trial trial);

    /// <summary>
    /// For each symbol, ln p(EEG | the person attends to it) − ln p(EEG | they attend to nothing), from the frames that exist so far.
    /// Every value is finite.
    /// </summary>
    void Score(in Trial trial, Span<double> logLikelihood);
}
