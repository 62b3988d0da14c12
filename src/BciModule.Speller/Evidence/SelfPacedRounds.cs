using BciModule.Decoding;
using BciModule.Decoding.SelfPaced;
using BciModule.Speller.Deciding;

namespace BciModule.Speller.Evidence;

/// <summary>Weighs one self-paced round after another, each in the light of how the last one ended. Allocates nothing.</summary>
internal sealed class SelfPacedRounds(TrialDecoder decoder, TrialCapacity capacity)
{
    // No response is over by then, and the refit after the last round gets that much longer to arrive.
    private const double QuietFrames = 0.7 * Trial.FrameRate;

    // That a gaze is stuck on the selected cell. After a deletion or several repeats, being wrong about that costs a text.
    private const double Staring = 0.01, StaringAtHarm = 0.5, MostStaring = 0.99, MoreAtEachRepeat = 4;
    private const double LeastCounting = 0.02, MostCounting = 0.7;

    private readonly HiddenStart model = new(capacity);
    private FlashScores? found;
    private RoundStart start, next;

    public void StartRun() => next = default;

    /// <summary>A round begins. One that is not self-paced leaves the person to begin afresh after it.</summary>
    /// <param name="hasDeleted">Whether the last selection made the text shorter.</param>
    /// <param name="isStandby">Whether there is nothing to read.</param>
    public void Begin(bool hasDeleted, bool isStandby)
    {
        start = isStandby ? new(next.Counting ?? LeastCounting) : hasDeleted ? next with { Staring = StaringAtHarm } : next;
        (next, found) = (default, null);
    }

    /// <summary>As <see cref="TrialDecoder.Assess"/>.</summary>
    public void Assess(TrialBuffer buffer, bool isFlashing)
    {
        var trial = buffer.Trial;
        if ((isFlashing && trial.Length < trial.Flashes.Span[0].Time + QuietFrames) || decoder.Fitted.Scorer is not IFlashScorer scorer)
        {
            buffer.LogLikelihood.Fill(Math.Log(LeastCounting));
            return;
        }

        var scores = scorer.ScoreFlashes(trial);
        model.Weigh(trial, scores, buffer.LogPrior, decoder.Fitted.Pace, start, buffer.LogLikelihood);
        found = scores.Whole;
    }

    /// <summary>Ends the round that was just assessed.</summary>
    /// <param name="buffer">It gets the facts.</param>
    /// <param name="selected">The selected cell.</param>
    /// <param name="counting">The probability that the person was counting some cell.</param>
    public void Conclude(TrialBuffer buffer, int? selected, double counting)
    {
        if (found is null)
        {
            return;
        }

        if (selected is not { } cell)
        {
            // In standby a gaze at rest explains nothing: it may be all that a decoder which no longer fits can see of a call.
            buffer.Round = buffer.Round with { IsExplained = counting + (buffer.Round.IsStandby ? 0 : model.Resting) > MostCounting };

            // A double letter that was taken for a stare gets a fresh chance. Only where a repeat does harm does the suspicion last.
            double staring = start.Staring < StaringAtHarm ? start.Staring : Math.Clamp(model.Staring, start.Staring, MostStaring);
            next = new(Math.Clamp(counting, LeastCounting, MostCounting), start.Held, staring);
            return;
        }

        var flashes = buffer.Trial.Flashes.Span;
        int first = model.FirstCounted(found, cell);
        double? seconds = start.Counting is null ? (flashes[first].Time - flashes[0].Time) / Trial.FrameRate : null;
        buffer.Round = buffer.Round with { FirstCounted = first, StartSeconds = seconds };
        next = new(null, cell, cell == start.Held ? Math.Clamp(MoreAtEachRepeat * start.Staring, Staring, StaringAtHarm) : Staring);
    }
}
