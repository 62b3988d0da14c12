using System.Runtime.ExceptionServices;
using AdaptiveP3.Cli;

namespace AdaptiveP3.Replaying;

/// <summary>Work on several people at once, one to a core.</summary>
internal static class Cohort
{
    /// <summary>Scans everyone's files, and says what had to be dropped from them.</summary>
    public static ScannedPerson[] Scan(IReadOnlyList<Person> people, Settings settings, Terminal terminal, CancellationToken cancellation)
    {
        var scanned = Each(people, (person, _) => person.Scan(settings, cancellation));
        foreach (string note in scanned.SelectMany(person => person.Recordings).SelectMany(recording => recording.Notes))
        {
            terminal.Warn(note);
        }

        return scanned;
    }

    /// <summary>Does work that plays each person once, under one progress bar.</summary>
    public static T[] Play<T>(IReadOnlyList<ScannedPerson> people, string title, Terminal terminal, Func<ScannedPerson, int, T> work)
    {
        long played = 0, all = people.Sum(person => person.Samples);
        return terminal.WithProgress(title, report =>
        {
            void Count(long samples) => report((double)Interlocked.Add(ref played, samples) / all);
            return Each(people, (person, index) => work(person with { Options = person.Options with { Progress = Count } }, index));
        });
    }

    /// <summary>Does any work for each item, under a progress bar that counts the items.</summary>
    public static TResult[] Each<T, TResult>(IReadOnlyList<T> items, string title, Terminal terminal, Func<T, int, TResult> work)
    {
        int done = 0;
        return terminal.WithProgress(title, report => Each(items, (item, index) =>
        {
            var result = work(item, index);
            report((double)Interlocked.Increment(ref done) / items.Count);
            return result;
        }));
    }

    // People start in order and those who have started finish, so the fault that is shown is the same on every machine.
    private static TResult[] Each<T, TResult>(IReadOnlyList<T> items, Func<T, int, TResult> work)
    {
        var results = new TResult[items.Count];
        var faults = new ExceptionDispatchInfo?[items.Count];
        int next = -1;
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
                }
                catch (Exception fault)
                {
                    faults[index] = ExceptionDispatchInfo.Capture(fault);
                }
            }
        }
    }
}
