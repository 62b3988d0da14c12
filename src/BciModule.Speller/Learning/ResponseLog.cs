using BciModule.Bci2000.Modules;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>Tells the operator whether the decoder is ready, whether the response is weak or absent, and what would help.</summary>
internal sealed class ResponseLog(LearningSettings settings, Subject subject, IOperator output)
{
    private const int AbsentInARow = 2;
    private const int LettersToBeReady = 2;
    private const int LettersToGiveUp = 10;
    private const int LettersJudged = 4;
    private const int WeakAmongThem = 3;
    private const double Sure = 0.9;

    private readonly Queue<ResponseStrength> latest = [];
    private bool wasReady;
    private bool hasWarnedOfWeak;
    private int restarts;
    private int unready;
    private int attempts;
    private int absent;

    private bool Stops => settings.Paradigm.Stopping is not null;

    public void StartRun()
    {
        (wasReady, restarts, hasWarnedOfWeak, unready, absent) = (subject.IsTrusted, subject.Restarts, false, 0, 0);
        latest.Clear();
    }

    /// <summary>Speaks of a verdict that has been learned from.</summary>
    public void Tell(Verdict verdict)
    {
        attempts++;
        if (subject.Restarts != restarts)
        {
            restarts = subject.Restarts;
            output.Log(verdict.Response == ResponseStrength.Unproven
                ? "The person's response fits other letters than the decoder first took them to look at. It has started again from those."
                : "What the decoder had learned does not fit today's response. It has started again from the last few letters.");
        }

        TellReadiness();
        TellAbsence(verdict);
        TellWeakness(verdict.Response);
    }

    private void TellReadiness()
    {
        if (subject.IsTrusted && !wasReady)
        {
            output.Log($"The decoder is ready{(Stops ? ", and will stop flashing as soon as it is sure" : "")}.");
        }

        // While labels are still to come there is nothing to warn of, unless they keep failing.
        wasReady = subject.IsTrusted;
        bool isEarly = attempts < LettersToBeReady || (subject.Text?.AwaitsLabels != false && attempts < LettersToGiveUp);
        unready = wasReady || isEarly ? 0 : unready + 1;
        if (unready == 1)
        {
            output.Warn(
                "The decoder is not ready: it has not yet shown that it decodes. The response may be weak, or the person may have looked "
                + $"elsewhere. Until it has, it {(Stops ? "uses all sequences and " : "")}states low confidence, "
                + "and learns from each letter.");
        }
        else if (unready == LettersToGiveUp)
        {
            output.Warn(
                $"The decoder is still not ready after {LettersToGiveUp} more letters: the response is absent, or too weak to find. "
                + "Check the electrodes, ask the person to count the flashes of their letter, and give it more labelled letters"
                + (settings.Decoder == DecoderKind.Adaptive ? "." : ", or set Decoder to 1."));
        }
    }

    private void TellAbsence(Verdict verdict)
    {
        // An attempt that proves nothing either way neither ends an absence nor adds to it.
        bool isLost = absent >= AbsentInARow, isFound = verdict is { Response: ResponseStrength.Clear, Confidence: >= Sure };
        if (isLost && isFound)
        {
            output.Log("The decoder has found a response again.");
        }

        absent = verdict.Response == ResponseStrength.Absent ? absent + 1 : isLost && !isFound ? absent : 0;
        if (!isLost && absent == AbsentInARow)
        {
            output.Warn(
                $"The decoder found no response in the last {AbsentInARow} attempts. If the person is resting, all is well. "
                + "If they are looking at the matrix, check the cap.");
        }
    }

    private void TellWeakness(ResponseStrength response)
    {
        latest.Enqueue(response);
        if (latest.Count > LettersJudged)
        {
            latest.Dequeue();
        }

        if (!hasWarnedOfWeak && settings.Paradigm.WeakResponseAdvice is { } advice
            && latest.Count(each => each == ResponseStrength.Weak) >= WeakAmongThem)
        {
            hasWarnedOfWeak = true;
            output.Warn($"The response is weak: it is there, but {advice}.");
        }
    }
}
