namespace BciModule.Decoding.Adaptive;

/// <summary>A fitted adaptive decoder. Its arrays cover the channels in use, and never change.</summary>
/// <param name="Scaler">The channels and their scales.</param>
/// <param name="Common">What every flash evokes, target or not.</param>
/// <param name="Noise">The background EEG.</param>
/// <param name="Response">What a target evokes besides.</param>
/// <param name="ScoreScale">How new trials are expected to compare with that.</param>
/// <param name="Latency">How much later than it responses come now, in frames.</param>
internal sealed record AdaptiveModel(
    Scaler Scaler, float[] Common, NoiseModel Noise, float[] Response, ScoreScale ScoreScale, double Latency)
{
    // Beyond this share of the energy, looking and counting cannot be told apart, and trying to would lock the person out.
    private const double MostEarly = 0.8;
    private const double GazeFrames = ResponseShape.GazeSeconds * Trial.FrameRate;

    /// <summary>Whether the last trial had a train of artefacts, so that the next is masked from its first.</summary>
    public bool ExpectsArtefacts { get; init; }

    public Template Template { get; } = new(Noise, Response);

    /// <summary>The part that a gaze evokes, or null if that is nearly all. It fades over two frames, as no response has an edge.</summary>
    public Template? Early()
    {
        var faded = Response.Select((value, i) => value * (float)Math.Clamp((GazeFrames + 1 - (i / Noise.Channels)) / 2, 0, 1));
        var early = new Template(Noise, [.. faded.Take((int)(GazeFrames + 2) * Noise.Channels)]);
        return early.Energy.Sum() <= MostEarly * Template.Energy.Sum() ? early : null;
    }
}

/// <summary>Scores a growing trial with one model.</summary>
internal sealed class AdaptiveScorer(AdaptiveModel model, TrialCapacity capacity) : IFlashScorer
{
    // More than an artefact sets the stream back by.
    private const int FramesAtATime = 8;

    private readonly WhiteStream stream = new(model.Noise, capacity.Frames);
    private readonly ArtefactMask mask = new(model.Scaler, capacity.Frames, model.ExpectsArtefacts);
    private readonly Hypotheses hypotheses = new(capacity);
    private readonly MatchedFilter filter = new(capacity);
    private readonly MatchedFilter early = new(capacity);
    private readonly Template? earlyPart = model.Early();
    private (int Frames, float Value) level;

    public void Restart()
    {
        hypotheses.Restart();
        level = default;
    }

    public void Follow(in Trial trial)
    {
        if (trial.Length >= Scaler.LevelFrames)
        {
            Advance(trial, FramesAtATime);
        }
    }

    public void Score(in Trial trial, Span<double> logLikelihood) => Examine(trial).LogLikelihood(model.ScoreScale, logLikelihood);

    public (FlashScores Whole, FlashScores? Early) ScoreFlashes(in Trial trial)
    {
        early.Found.Variance = filter.Found.Variance = Examine(trial).TotalVariance(model.ScoreScale);
        early.Found.Gain = filter.Found.Gain = model.ScoreScale.Gain;
        if (earlyPart is null)
        {
            return (filter.Found, null);
        }

        early.Measure(earlyPart, stream, trial.Flashes.Span, model.Latency);
        return (filter.Found, early.Found);
    }

    private Evidence Examine(in Trial trial)
    {
        Advance(trial, trial.Length);
        return filter.Run(model.Template, stream, trial.Flashes.Span, hypotheses, model.Latency);
    }

    private void Advance(in Trial trial, int most)
    {
        hypotheses.Follow(trial);
        if (level.Frames != Scaler.FramesJudged(trial))
        {
            var before = level;
            level = (Scaler.FramesJudged(trial), model.Scaler.Level(trial));
            if (level.Value != before.Value || before.Frames < Scaler.LevelFrames)
            {
                mask.Restart(level.Value);
            }
        }

        stream.Rewind(mask.Follow(trial));
        for (int end = Math.Min(trial.Length, stream.Length + most); stream.Length < end;)
        {
            // One frame at a time, so that rounding does not depend on how the trial was cut up.
            var frame = stream.Next(1);
            model.Scaler.Apply(trial, level.Value, stream.Length, frame);
            mask.Apply(stream.Length, frame);
            CommonResponse.Subtract(model.Common, model.Noise.Channels, trial.Flashes.Span, stream.Length, frame);
            stream.Advance(1, mask.Masked);
        }
    }
}
