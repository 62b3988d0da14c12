using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Speller.Cap;
using BciModule.Speller.Deciding;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>All that follows a trial off the block path: checking the channels, learning, telling the operator, and saving.</summary>
internal sealed class LearningStep(
    LearningSettings settings,
    Subject subject,
    TrialCapacity capacity,
    ProfileStore? store,
    CapWatch? cap,
    IOperator output,
    Action<RunSummary> runEnded)
{
    // The letters that make a run one for the cap check to compare later runs with.
    private const int GoodDay = 2;

    private readonly ChannelWatch watch = new(subject, settings, cap, output);
    private readonly DecoderLog log = new(settings, subject, output);
    private readonly RunRecord record = new(settings, subject.Channels, output);
    private Profile? saved;

    public FittedDecoder StartRun()
    {
        subject.StartRun();
        log.StartRun();
        record.Clear();
        return subject.Fitted(capacity);
    }

    /// <summary>Returns the new decoder, or null if the old still holds.</summary>
    public FittedDecoder? Learn(TrialBuffer buffer)
    {
        try
        {
            var trial = buffer.FlashCount > 0 ? watch.Clean(buffer.Trial, buffer.Round.IsStandby ? null : buffer.Result) : null;
            if (buffer.Result is not { } result)
            {
                return null;
            }

            var verdict = buffer.Round.IsStandby ? null : record.Add(buffer, result, trial ?? buffer.Trial);
            subject.Learn(buffer, result, trial, output);
            if (verdict is not null)
            {
                log.Tell(verdict, buffer);
            }

            return subject.Fitted(capacity);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            // The person can go on writing with the model that they have; an exception on this thread would end the process.
            output.Warn($"One character could not be learned from, so the decoder stays as it was: {fault.Message}");
            return null;
        }
    }

    public void Save()
    {
        if (subject.IsKnown && !ReferenceEquals(saved, subject.Profile))
        {
            store?.Save(saved = subject.Profile, output);
        }
    }

    public void StopRun(BlockTiming timing)
    {
        var run = record.Summarize(watch, timing);
        if (cap is not null && run.Verdicts.Count(verdict => verdict.Response == ResponseStrength.Clear || verdict.Taught) >= GoodDay)
        {
            subject.RememberCap(cap.Update(subject.Profile.Amplitudes));
            Save();
        }

        runEnded(run);
    }
}
