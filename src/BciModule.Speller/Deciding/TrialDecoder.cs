using BciModule.Decoding;
using BciModule.Speller.Learning;

namespace BciModule.Speller.Deciding;

/// <summary>
/// Takes one trial after another from its first flash to the learning thread: it weighs the evidence, and says whether to go on,
/// what to type and what to learn. It sees no state, block or parameter, and allocates nothing.
/// </summary>
internal sealed class TrialDecoder(Subject subject, LearningThread learning, TrialCapacity capacity, bool hasClassifier)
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

    /// <summary>The margin by which a calibration letter must lead for the application to take it.</summary>
    public double GivenMargin { get; init; } = 1;

    /// <summary>Whether the decoder has shown that it decodes, by all that has been learned so far.</summary>
    public bool IsReady => learning.Fitted(StreamSeconds).IsTrusted;

    private TrialBuffer Current => Buffer ?? throw new InvalidOperationException("No trial has begun.");

    private TrialRole Role => subject.RoleOf(Current.MenuIndex);

    private FittedDecoder Fitted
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
    }

    /// <summary>Takes a buffer for the next trial, which the caller fills.</summary>
    public TrialBuffer Begin()
    {
        Finish();
        fitted = null;
        return Buffer = learning.Borrow(StreamSeconds);
    }

    /// <summary>Does a little of the work on the growing trial, so that <see cref="Assess"/> has less left.</summary>
    public void Follow()
    {
        if (Current.Length >= TakeoverFrames)
        {
            Fitted.Scorer?.Follow(Current.Trial);
        }
    }

    /// <summary>Brings the trial's likelihoods up to date with the EEG so far. It never looks at labels.</summary>
    public void Score()
    {
        var (buffer, trial) = (Current, Current.Trial);
        buffer.LogLikelihood.Clear();
        Fitted.Scorer?.Score(trial, buffer.LogLikelihood);
        buffer.HasHint = hasClassifier && Fitted.HintShare > 0;
        if (buffer.HasHint)
        {
            // Until something has been learned, the answer is the one that the lab's weights would give by themselves.
            classifier.LogLikelihood(trial, buffer.ClassifierScores, asSums: Fitted.Scorer is null, buffer.Hint);
            Posterior.Blend(buffer.LogLikelihood, buffer.Hint, Fitted.HintShare);
        }
    }

    /// <summary>Scores, and brings <see cref="Decider"/> up to date.</summary>
    /// <param name="usePrior">False where the application holds scores with the prior in them already.</param>
    public void Assess(bool usePrior = true)
    {
        Score();
        var buffer = Current;
        Fitted.LogPriors[buffer.MenuIndex].CopyTo(buffer.LogPrior);
        if (!usePrior)
        {
            buffer.LogPrior.Fill(-Math.Log(buffer.Layout.Symbols));
        }

        Decider.Weigh(buffer.LogPrior, buffer.LogLikelihood, Fitted.IsTrusted);
        if (Role == TrialRole.Calibration)
        {
            Decider.Dictate(subject.CalibrationSymbol, GivenMargin);
        }
    }

    public Decision Decide(StoppingRule rule, int passes) => Decider.Decide(rule, passes, Role);

    /// <summary>Ends the flashing, and settles what will be learned. The buffer may still take the EEG of the last responses.</summary>
    /// <param name="decision">Why it ends.</param>
    /// <param name="isTyped">Whether the application is expected to type the best symbol.</param>
    public void Conclude(Decision decision, bool isTyped)
    {
        var role = Role;
        int? wanted = role switch
        {
            TrialRole.Free => null,
            TrialRole.Calibration => subject.CalibrationSymbol,
            _ => Current.MarkedSymbol(),
        };
        bool teaches = wanted is not null && role != TrialRole.Copied;
        Current.Result = new TrialResult(
            Decider.Best,
            Decider.Confidence,
            Decider.Conclude(decision, teaches),
            isTyped ? Decider.Best : null,
            wanted,
            teaches,
            role == TrialRole.Calibration)
        {
            WasTrusted = Fitted.IsTrusted,
        };
        if (teaches)
        {
            subject.UseLabel(role);
        }
    }

    /// <summary>Ends the flashing of a trial that the application has decided by itself.</summary>
    /// <param name="selected">Null if it was dropped.</param>
    /// <param name="confidence">The application's, with its language in it.</param>
    /// <param name="cue">The symbol that the person was asked to look at, which is a label.</param>
    /// <param name="wanted">The symbol that a copied text asks for, which is only reported.</param>
    public void Accept(int? selected, double confidence, int? cue, int? wanted)
    {
        Score();
        var buffer = Current;
        buffer.LogPrior.Fill(-Math.Log(buffer.Layout.Symbols));
        if (cue is null && selected is { } symbol)
        {
            Posterior.InferPrior(buffer.LogLikelihood, symbol, confidence, buffer.LogPrior);
        }

        Decider.Weigh(buffer.LogPrior, buffer.LogLikelihood, Fitted.IsTrusted);
        bool isCued = cue is not null && selected is not null;
        double stated = selected is null ? Decider.Confidence : confidence;
        buffer.Result = new TrialResult(selected ?? Decider.Best, stated, selected is null, selected, cue ?? wanted, isCued, isCued)
        {
            WasTrusted = Fitted.IsTrusted,
        };
    }

    /// <summary>Hands the trial, if there is one, to the learning thread. One that was not concluded teaches nothing.</summary>
    public void Finish()
    {
        if (Buffer is not null)
        {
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
