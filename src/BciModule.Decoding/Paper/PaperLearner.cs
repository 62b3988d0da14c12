using System.Numerics.Tensors;

namespace BciModule.Decoding.Paper;

/// <summary>
/// The paper's semi-supervised decoder. Labelled trials give the spatial filters and the first mixture; every other trial moves
/// the mixture by <see cref="OnlineEm"/>.
/// </summary>
public sealed class PaperLearner : ILearner
{
    // The paper's "GO". A model from one character has seen one row and one column only.
    private const int EnoughLabels = 2;

    // The posterior at which the verdict of a hint stands in for a label.
    private const double SureHint = 0.9;

    // A trial that is this much more likely to hold no response than one teaches nothing.
    private static readonly double LeastOddsOfResponse = Math.Log(1.0 / 20);

    private readonly PaperOptions options;
    private readonly int channels;

    /// <summary>A learner that starts from <paramref name="memory"/>, or from nothing.</summary>
    public PaperLearner(PaperOptions options, int channels, PaperMemory? memory)
    {
        (this.options, this.channels, Memory) = (options, channels, memory ?? PaperMemory.Empty);
        if (Memory.Model?.Projection is { } fitted
            && (fitted.Points != options.Points || fitted.Components != Math.Min(options.Components, fitted.Channels.Length)))
        {
            Memory = Memory with { Model = null, Waiting = [] };
        }

        if (Memory.Model is null && Memory.Labelled is [.., var latest])
        {
            Refit(UsableWith(latest.Trial));
        }
    }

    /// <summary>What has been learned so far.</summary>
    public PaperMemory Memory { get; private set; }

    /// <inheritdoc/>
    public bool IsTrusted => IsTaught && Readiness.IsProven(Memory.Proof);

    /// <inheritdoc/>
    public double HintShare => IsTaught ? 0 : 1;

    /// <summary>How many more labelled flashes its first model needs, at the least; 0 once it has enough.</summary>
    public int LabelledFlashesMissing => IsTaught ? 0 : 1;

    private bool IsTaught => Memory.Model is not null && Memory.Labelled.Length >= EnoughLabels;

    /// <summary>A learner that starts from labelled trials, of which there must be at least one.</summary>
    /// <param name="labelled">The trials that give the first mixture.</param>
    /// <param name="forFilters">Other trials for xDAWN. The paper's study gives it all training labels, which a live system lacks.</param>
    /// <param name="options">The constants.</param>
    public static PaperLearner Calibrated(LabelledTrial[] labelled, LabelledTrial[]? forFilters, PaperOptions options)
    {
        int[] usable = UsableChannels.OfMost(labelled.Select(each => each.Trial));
        var filters = forFilters is null ? null : Projection.Fit(forFilters, usable, options);
        var model = PaperModel.Fit(labelled, trials => filters ?? Projection.Fit(trials, usable, options), options);
        return new(options, labelled[0].Trial.Channels, new([.. labelled.TakeLast(PaperMemory.MostLabelled)], model, []));
    }

    /// <inheritdoc/>
    public IScorer? CreateScorer(TrialCapacity capacity) => Memory.Model?.CreateScorer(capacity, options);

    /// <inheritdoc/>
    public void Learn(Lesson lesson) => Learn(lesson, null);

    /// <summary>Learns from a trial, and shows the model after each update with the number of the trial's flashes used so far.</summary>
    public void Learn(Lesson lesson, Action<PaperModel, int>? updated)
    {
        var trial = lesson.Trial;
        ArgumentOutOfRangeException.ThrowIfNotEqual(trial.Channels, channels);
        if (trial.Flashes.IsEmpty || trial.TargetShare >= 1 || UsableChannels.Of(trial).Length == 0)
        {
            return;
        }

        Memory = Memory with { Proof = Readiness.After(Memory.Proof, lesson) };
        if ((lesson.Label ?? LabelFromHint(lesson)) is { } label)
        {
            Memory = Memory with { Labelled = [.. Memory.Labelled.TakeLast(PaperMemory.MostLabelled - 1), new(trial, label)] };
            Refit(UsableWith(trial));
            return;
        }

        // Idle trials count here too: a lost channel may be the reason why no response was seen.
        int[] usable = UsableWith(trial);
        if (!usable.SequenceEqual(Memory.Model?.Projection.Channels ?? []))
        {
            Refit(usable);
        }

        if (!lesson.IsIdle && Memory.Model is { } model)
        {
            Adapt(model, lesson, updated);
        }
    }

    /// <summary>The paper's offline method: <see cref="OfflineEm"/> from the present model, over all flashes of these trials.</summary>
    /// <returns>Null while there is no model.</returns>
    public PaperModel? FitOffline(IReadOnlyList<Trial> trials)
    {
        if (Memory.Model is not { } model)
        {
            return null;
        }

        double[][] epochs = [.. trials.SelectMany(model.Projection.Epochs).Select(epoch => epoch.Features)];
        return epochs.Length == 0
            ? model
            : model with { Mixture = OfflineEm.Fit(epochs, model.Mixture, trials[0].TargetShare).Mixture };
    }

    private int[] UsableWith(Trial trial) =>
        [.. UsableChannels.Of(trial).Intersect(UsableChannels.OfMost(Memory.Labelled.Select(each => each.Trial)))];

    private int? LabelFromHint(Lesson lesson)
    {
        if (lesson.Hint is null || lesson.IsIdle || IsTaught)
        {
            return null;
        }

        double[] belief = new double[lesson.Trial.Layout.Symbols];
        Posterior.Compute(lesson.LogPrior, lesson.Hint, belief);
        return belief.Max() >= SureHint ? TensorPrimitives.IndexOfMax<double>(belief) : null;
    }

    private void Refit(int[] usable)
    {
        if (PaperModel.Fit(Memory.Labelled, trials => Projection.Fit(trials, usable, options), options) is { } model)
        {
            Memory = Memory with { Model = model, Waiting = [], Proof = Readiness.Raised(Memory.Proof, model.Calibration.LogOddsOfGap) };
        }
    }

    private void Adapt(PaperModel model, Lesson lesson, Action<PaperModel, int>? updated)
    {
        var trial = lesson.Trial;
        double[] belief = new double[trial.Layout.Symbols];
        new PaperScorer(model, TrialCapacity.Of(trial), calibrates: true).Score(trial, belief);
        if (Posterior.Compute(lesson.LogPrior, belief, belief) < LeastOddsOfResponse)
        {
            return;
        }

        var calibration = model.Calibration.FollowedBy(model.Judge(trial, symbol => belief[symbol]));
        double flashesInPass = Math.Round(trial.Flashes.Length / trial.Passes);
        List<double[]> batch = [.. Memory.Waiting];
        foreach (var (flash, features) in model.Projection.Epochs(trial))
        {
            batch.Add(features);
            if (batch.Count >= options.UpdateSequences * flashesInPass)
            {
                model = model with { Mixture = OnlineEm.Update(model.Mixture, batch, trial.TargetShare, options) };
                batch.Clear();
                updated?.Invoke(model, trial.Flashes.Span.IndexOf(flash) + 1);
            }
        }

        Memory = Memory with { Model = model with { Calibration = calibration }, Waiting = [.. batch] };
    }
}
