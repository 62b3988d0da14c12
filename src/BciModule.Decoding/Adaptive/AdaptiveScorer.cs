namespace BciModule.Decoding.Adaptive;

/// <summary>A fitted adaptive decoder. Its arrays cover the channels in use, and never change.</summary>
/// <param name="Scaler">The channels and their scales.</param>
/// <param name="Common">What every flash evokes, target or not.</param>
/// <param name="Noise">The background EEG.</param>
/// <param name="Template">What a target evokes besides.</param>
/// <param name="ScoreScale">How new trials are expected to compare with the template.</param>
/// <param name="Latency">How much later than the template responses come now, in frames.</param>
internal sealed record AdaptiveModel(
    Scaler Scaler, float[] Common, NoiseModel Noise, Template Template, ScoreScale ScoreScale, double Latency);

/// <summary>Scores a growing trial with one model.</summary>
internal sealed class AdaptiveScorer(AdaptiveModel model, TrialCapacity capacity) : IScorer
{
    private const int FramesAtATime = 4;

    private readonly WhiteStream stream = new(model.Noise, capacity.Frames);
    private readonly Hypotheses hypotheses = new(capacity);
    private readonly MatchedFilter filter = new(capacity);
    private (int Frames, float Value) level;

    public void Restart()
    {
        stream.Restart();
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

    public void Score(in Trial trial, Span<double> logLikelihood)
    {
        Advance(trial, trial.Length);
        filter.Run(model.Template, stream, trial.Flashes.Span, hypotheses, model.Latency).LogLikelihood(model.ScoreScale, logLikelihood);
    }

    private void Advance(in Trial trial, int most)
    {
        hypotheses.Follow(trial);
        if (level.Frames != Scaler.FramesJudged(trial))
        {
            float before = level.Value;
            level = (Scaler.FramesJudged(trial), model.Scaler.Level(trial));
            if (level.Value != before)
            {
                stream.Restart();
            }
        }

        for (int end = Math.Min(trial.Length, stream.Length + most); stream.Length < end;)
        {
            // One frame at a time, so that rounding does not depend on how the trial was cut up.
            var frame = stream.Next(1);
            model.Scaler.Apply(trial, level.Value, stream.Length, frame);
            CommonResponse.Subtract(model.Common, model.Noise.Channels, trial.Flashes.Span, stream.Length, frame);
            stream.Advance(1);
        }
    }
}
