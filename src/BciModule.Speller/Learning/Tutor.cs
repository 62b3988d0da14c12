using System.Diagnostics;
using BciModule.Bci2000.Modules;
using BciModule.Speller.Blocks;

namespace BciModule.Speller.Learning;

/// <summary>Takes finished attempts off the block path, learns from them on a thread of its own, and hands back the result.</summary>
internal sealed class Tutor : IDisposable
{
    private const int Attempts = 3;

    // A disk that hangs must not keep the module from stopping.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Lessons lessons;
    private readonly object gate = new();
    private readonly Queue<Attempt> waiting = new(Attempts);
    private readonly Stack<Attempt> free = new(Attempts);
    private readonly Thread thread;
    private Advice? advice;
    private (long Clock, double Stream) runStart;
    private (long Clock, double Stream) lastSubmission;
    private int unlearned;
    private bool isDisposed;

    public Tutor(Lessons lessons, TrialCutter cutter)
    {
        this.lessons = lessons;
        for (int i = 0; i < Attempts; i++)
        {
            free.Push(cutter.CreateAttempt());
        }

        thread = new Thread(Work) { IsBackground = true, Name = "Learner", Priority = ThreadPriority.BelowNormal };
        thread.Start();
    }

    public void StartRun()
    {
        advice = lessons.StartRun();
        runStart = lastSubmission = (Stopwatch.GetTimestamp(), 0);
    }

    /// <summary>An attempt to fill. If learning has fallen far behind in real time, the oldest one waiting is sacrificed.</summary>
    public Attempt Borrow(double streamSeconds)
    {
        lock (gate)
        {
            while (free.Count == 0 && IsFedFast(streamSeconds) && Monitor.Wait(gate, Patience))
            {
            }

            unlearned -= free.Count == 0 ? 1 : 0;
            return free.Count > 0 ? free.Pop() : waiting.Dequeue();
        }
    }

    public void Submit(Attempt attempt, double streamSeconds)
    {
        lock (gate)
        {
            waiting.Enqueue(attempt);
            unlearned++;
            lastSubmission = (Stopwatch.GetTimestamp(), streamSeconds);
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>
    /// What has been learned from every attempt so far. Fed faster than real time it waits for that, so that results do not depend
    /// on thread timing. In real time it never waits: a refit that took seconds would serve from the next character on.
    /// </summary>
    public Advice Advise(double streamSeconds)
    {
        lock (gate)
        {
            bool mayWait = unlearned > 0 && IsFedFast(streamSeconds);
            while (unlearned > 0 && mayWait && Monitor.Wait(gate, Patience))
            {
            }

            return advice!;
        }
    }

    public void StopRun(BlockTiming timing)
    {
        lock (gate)
        {
            while (free.Count < Attempts)
            {
                if (!Monitor.Wait(gate, Patience))
                {
                    return;
                }
            }
        }

        lessons.StopRun(timing);
    }

    public void Dispose()
    {
        lock (gate)
        {
            isDisposed = true;
            Monitor.PulseAll(gate);
        }

        thread.Join(Patience);
    }

    private bool IsFedFast(double streamSeconds)
    {
        return Outruns(runStart, 0.8) || Outruns(lastSubmission, 0.5);

        bool Outruns((long Clock, double Stream) since, double share) =>
            Stopwatch.GetElapsedTime(since.Clock).TotalSeconds < share * (streamSeconds - since.Stream);
    }

    private void Work()
    {
        while (Next() is { } attempt)
        {
            var learned = lessons.Learn(attempt);
            lock (gate)
            {
                advice = learned ?? advice;
                unlearned--;
                Monitor.PulseAll(gate);
            }

            lessons.Save();
            lock (gate)
            {
                free.Push(attempt);
                Monitor.PulseAll(gate);
            }
        }
    }

    private Attempt? Next()
    {
        lock (gate)
        {
            while (waiting.Count == 0 && !isDisposed)
            {
                Monitor.Wait(gate);
            }

            return waiting.TryDequeue(out var attempt) ? attempt : null;
        }
    }
}
