using BciModule.Decoding;
using BciModule.Speller.Learning;

namespace BciModule.Speller.Deciding;

/// <summary>
/// Takes one trial after another from its first flash to the learning thread: it scores the EEG and weighs the evidence.
/// It sees no application, state, block or parameter, and allocates nothing.
/// </summary>
internal sealed class TrialDecoder(LearningThread learning, TrialCapacity capacity)
{
    // A new model takes over this far into a trial, or at its first assessment if that is sooner.
    private const int TakeoverFrames = 64;

    private readonly LinearScores classifier = new(capacity);
    private FittedDecoder? fitted;

    public Decider Decider { get; } = new(capacity.Symbols);

    /// <summary>The trial in hand, or null between two.</summary>
    public TrialBuffer? Buffer { get; private set; }

    /// <summary>The signal's time since the run began, by which the learning thread tells a replay from a live run.</summary>
    public double StreamSeconds { get; set; }

    /// <summary>Whether <see cref="TrialBuffer.ClassifierScores"/> are filled in.</summary>
    public bool HasClassifier { get; set; }

    /// <summary>The decoder by all that has been learned so far.</summary>
    public FittedDecoder Latest => learning.Fitted(StreamSeconds);

    private TrialBuffer Current => Buffer ?? throw new InvalidOperationException("No trial has begun.");

    /// <summary>The decoder of the trial in hand.</summary>
    public FittedDecoder Fitted
    {
        get
        {
            if (fitted is null)
            {
                fitted = learning.Fitted(StreamSeconds);
                fitted.Scorer?.Restart();
            }

            return fitted;
        }
    }

    public void StartRun()
    {
        StreamSeconds = 0;
        Decider.StartRun();
        learning.StartRun();
        Decider.Restlessness = Latest.Restlessness;
    }

    /// <summary>Takes a buffer for the next trial, which the caller fills.</summary>
    public TrialBuffer Begin()
    {
        Finish();
        fitted = null;
        Buffer = learning.Borrow(StreamSeconds);
        Buffer.StartSeconds = StreamSeconds;
        return Buffer;
    }

    /// <summary>Takes a flash out of the trial.</summary>
    public void Remove(int flash)
    {
        Current.Remove(flash);
        fitted?.Scorer?.Restart();
    }

    /// <summary>Does a little of the work on the growing trial, so that <see cref="Assess"/> has less left.</summary>
    public void Follow()
    {
        if (Current.Length >= TakeoverFrames)
        {
            Fitted.Scorer?.Follow(Current.Trial);
        }
    }

    /// <summary>Brings the likelihoods and <see cref="Decider"/> up to date, under the buffer's prior. It never looks at labels.</summary>
    public void Assess()
    {
        var (buffer, trial) = (Current, Current.Trial);
        buffer.LogLikelihood.Clear();
        Fitted.Scorer?.Score(trial, buffer.LogLikelihood);
        buffer.HasHint = HasClassifier && Fitted.HintShare > 0;
        if (buffer.HasHint)
        {
            // Until something has been learned, the answer is the one that the lab's weights would give by themselves.
            classifier.LogLikelihood(trial, buffer.ClassifierScores, asSums: Fitted.Scorer is null, buffer.Hint);
            Posterior.Blend(buffer.LogLikelihood, buffer.Hint, Fitted.HintShare);
        }

        Decider.Weigh(buffer.LogPrior, buffer.LogLikelihood, Fitted.IsTrusted);
    }

    /// <summary>Hands the trial, if there is one, to the learning thread. One that was not concluded teaches nothing.</summary>
    public void Finish()
    {
        if (Buffer is not null)
        {
            Buffer.Restlessness = Decider.Restlessness;
            learning.Submit(Buffer, StreamSeconds);
            Buffer = null;
        }
    }

    /// <summary>Waits until every trial has been learned from and saved; false if that takes unreasonably long.</summary>
    public bool StopRun()
    {
        Finish();
        return learning.Drain();
    }
}
