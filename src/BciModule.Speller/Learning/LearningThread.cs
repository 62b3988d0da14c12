using System.Diagnostics;
using BciModule.Speller.Deciding;

namespace BciModule.Speller.Learning;

/// <summary>Takes finished trials off the block path, learns from them on a thread of its own, and hands back the result.</summary>
internal sealed class LearningThread : IDisposable
{
    private const int Buffers = 3;

    // A disk that hangs must not keep the module from stopping.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly LearningStep step;
    private readonly object gate = new();
    private readonly Queue<TrialBuffer> waiting = new(Buffers);
    private readonly Stack<TrialBuffer> free = new(Buffers);
    private readonly Thread thread;
    private FittedDecoder? fitted;
    private (long Clock, double Stream) runStart;
    private (long Clock, double Stream) lastSubmission;
    private int unlearned;
    private bool isDisposed;

    public LearningThread(LearningStep step, Func<TrialBuffer> createBuffer)
    {
        this.step = step;
        for (int i = 0; i < Buffers; i++)
        {
            free.Push(createBuffer());
        }

        thread = new Thread(Work) { IsBackground = true, Name = "Learner", Priority = ThreadPriority.BelowNormal };
        thread.Start();
    }

    public void StartRun()
    {
        fitted = step.StartRun();
        runStart = lastSubmission = (Stopwatch.GetTimestamp(), 0);
    }

    /// <summary>A trial to fill. If learning has fallen far behind in real time, the oldest one waiting is sacrificed.</summary>
    public TrialBuffer Borrow(double streamSeconds)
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

    public void Submit(TrialBuffer buffer, double streamSeconds)
    {
        lock (gate)
        {
            waiting.Enqueue(buffer);
            unlearned++;
            lastSubmission = (Stopwatch.GetTimestamp(), streamSeconds);
            Monitor.PulseAll(gate);
        }
    }

    /// <summary>
    /// What has been learned from every trial so far. Fed faster than real time it waits for that, so that results do not depend
    /// on thread timing. In real time it never waits: a refit that took seconds would serve from the next character on.
    /// </summary>
    public FittedDecoder Fitted(double streamSeconds)
    {
        lock (gate)
        {
            bool mayWait = unlearned > 0 && IsFedFast(streamSeconds);
            while (unlearned > 0 && mayWait && Monitor.Wait(gate, Patience))
            {
            }

            return fitted!;
        }
    }

    /// <summary>Waits until every trial has been learned from and saved; false if that takes unreasonably long.</summary>
    public bool Drain()
    {
        lock (gate)
        {
            while (free.Count < Buffers)
            {
                if (!Monitor.Wait(gate, Patience))
                {
                    return false;
                }
            }
        }

        return true;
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
        while (Next() is { } buffer)
        {
            var learned = step.Learn(buffer);
            lock (gate)
            {
                fitted = learned ?? fitted;
                unlearned--;
                Monitor.PulseAll(gate);
            }

            step.Save();
            lock (gate)
            {
                free.Push(buffer);
                Monitor.PulseAll(gate);
            }
        }
    }

    private TrialBuffer? Next()
    {
        lock (gate)
        {
            while (waiting.Count == 0 && !isDisposed)
            {
                Monitor.Wait(gate);
            }

            return waiting.TryDequeue(out var buffer) ? buffer : null;
        }
    }
}
