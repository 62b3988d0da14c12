using System.Runtime.ExceptionServices;
using BciModule.Bci2000;
using MathNet.Numerics;

namespace BciModule.Studies.People;

/// <summary>Work on several people at once, one to a core.</summary>
public static class Cohort
{
    /// <summary><see cref="Study"/>, for work that plays each person once. It reports the share of all samples played.</summary>
    public static T[] Play<T>(IReadOnlyList<ScannedPerson> people, Func<ScannedPerson, int, T> work, Action<double>? progress = null)
    {
        long played = 0, all = people.Sum(person => person.Samples);
        return Study(people, (person, index) => work(person with { Options = person.Options with { Progress = Count } }, index));

        void Count(long samples) => progress?.Invoke(Math.Min(1, (double)Interlocked.Add(ref played, samples) / all));
    }

    /// <summary>
    /// The results of the people for whom the work can be done. Where it fails on one run, it is done again without that run. Whoever and
    /// whatever is left out is named in their <see cref="ScannedPerson.Remarks"/>.
    /// </summary>
    /// <exception cref="BadInputException">It can be done for nobody. This is the first person's first fault.</exception>
    public static T[] Study<T>(IReadOnlyList<ScannedPerson> people, Func<ScannedPerson, int, T> work, Action<double>? progress = null)
    {
        var attempts = Each(people, (person, index) => Attempt(person, rest => work(rest, index)), progress);
        if (Array.TrueForAll(attempts, attempt => attempt.Fault is not null))
        {
            throw new BadInputException(attempts[0].Fault!);
        }

        foreach (var (person, attempt) in people.Zip(attempts).Where(each => each.Second.Fault is not null))
        {
            person.Remarks.Add(Remark.PersonLeftOut(person.Name, attempt.Fault!.Replace($"{person.Name}: ", "").ReplaceLineEndings(" ")));
        }

        return [.. attempts.Where(attempt => attempt.Fault is null).Select(attempt => attempt.Result!)];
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

    private static (T? Result, string? Fault) Attempt<T>(ScannedPerson person, Func<ScannedPerson, T> work)
    {
        // A profile on disk has learned from the runs before the bad one, which must not then be played to it again.
        bool mayRepeat = person.Options.Given.Text("ProfileFile").ToUpperInvariant() is "" or "NONE";
        List<Remark> passedOver = [];
        for (string? firstFault = null; ;)
        {
            try
            {
                var result = work(person);
                person.Remarks.Add(passedOver);
                return (result, null);
            }
            catch (Exception fault) when (fault is BadInputException or ArithmeticException or NonConvergenceException)
            {
                firstFault ??= fault is BadInputException
                    ? fault.Message
                    : $"{person.Name}: no decoder can be fitted to this signal ({fault.Message.TrimEnd('.')}); check the recordings.";
                var bad = person.Recordings.FirstOrDefault(run => fault.Message.StartsWith($"{run.Path}: ", StringComparison.Ordinal));
                if (bad is null || person.Recordings.Count == 1 || !mayRepeat)
                {
                    return (default, firstFault);
                }

                passedOver.Add(Remark.RunLeftOut(person.Name, bad.Path, fault.Message.ReplaceLineEndings(" ")));
                person = person with { Recordings = [.. person.Recordings.Except([bad])] };
            }
        }
    }
}
