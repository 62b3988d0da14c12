using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Speller.Blocks;
using BciModule.Speller.Profiles;
using BciModule.Speller.Results;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>All that follows an attempt off the block path: checking the channels, learning, telling the operator, and saving.</summary>
internal sealed class Lessons(
    LearningSettings settings,
    Person person,
    TrialCapacity capacity,
    ProfileStore? store,
    IOperator output,
    Action<RunSummary> runEnded)
{
    private readonly ChannelWatch watch = new(person.Channels, settings.Montage, output);
    private readonly Narrator narrator = new(settings, person, output);
    private readonly RunRecord record = new(settings, person.Channels, output);
    private Profile? saved;

    public Advice StartRun()
    {
        person.StartRun();
        narrator.StartRun();
        record.Clear();
        return person.Advise(capacity);
    }

    /// <summary>Returns the new advice, or null if the old still holds.</summary>
    public Advice? Learn(Attempt attempt)
    {
        try
        {
            var trial = attempt.FlashCount > 0 ? watch.Clean(attempt.Trial, attempt.Answer) : null;
            if (attempt.Answer is not { } answer)
            {
                return null;
            }

            var verdict = record.Add(attempt, answer, trial ?? attempt.Trial);
            person.Learn(attempt, answer, trial);
            narrator.Tell(verdict, answer.SeemsEmpty);
            return person.Advise(capacity);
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
        if (person.IsKnown && !ReferenceEquals(saved, person.Profile))
        {
            store?.Save(saved = person.Profile, output);
        }
    }

    public void StopRun(BlockTiming timing) => runEnded(record.Summarize(watch, timing));
}
