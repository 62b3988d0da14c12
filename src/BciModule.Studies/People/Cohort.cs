using System.Runtime.ExceptionServices;

namespace BciModule.Studies.People;

/// <summary>Work on several people at once, one to a core.</summary>
public static class Cohort
{
    /// <summary>Does work that plays each person once, and reports the share of all samples that has been played.</summary>
    public static T[] Play<T>(IReadOnlyList<ScannedPerson> people, Func<ScannedPerson, int, T> work, Action<double>? progress = null)
    {
        long played = 0, all = people.Sum(person => person.Samples);
        return Each(people, (person, index) => work(person with { Options = person.Options with { Progress = Count } }, index));

        void Count(long samples) => progress?.Invoke((double)Interlocked.Add(ref played, samples) / all);
    }

    /// <summary>
    /// Does any work for each item, and reports the share of items done. Items start in order and those that have started finish, so
    /// the fault that is thrown is the same on every machine.
    /// </summary>
    public static TResult[] Each<T, TResult>(IReadOnlyList<T> items, Func<T, int, TResult> work, Action<double>? progress = null)
    {
        var results = new TResult[items.Count];
        var faults = new ExceptionDispatchInfo?[items.Count];
        int next = -1, done = 0;
        Task.WaitAll(Enumerable.Range(0, Math.Min(items.Count, Environment.ProcessorCount))
            .Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));
        Array.ForEach(faults, fault => fault?.Throw());
        return results;

        void Work()
        {
            for (int index; !Array.Exists(faults, fault => fault is not null) && (index = Interlocked.Increment(ref next)) < items.Count;)
            {
                try
                {
                    results[index] = work(items[index], index);
                    progress?.Invoke((double)Interlocked.Increment(ref done) / items.Count);
                }
                catch (Exception fault)
                {
                    faults[index] = ExceptionDispatchInfo.Capture(fault);
                }
            }
        }
    }
}
