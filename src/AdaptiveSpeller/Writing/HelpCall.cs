using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Speech;
using BciModule.Bci2000.Modules;

namespace AdaptiveSpeller.Writing;

/// <summary>A call for help, which is said again and again until someone answers it. Muting the voice does not silence it.</summary>
/// <param name="call">What is said.</param>
/// <param name="narrator">Who says it.</param>
/// <param name="screen">A key or a click in its window is an answer.</param>
/// <param name="log">The operator, who is warned.</param>
internal sealed class HelpCall(string call, Narrator narrator, IScreen screen, IOperator log)
{
    private const double RepeatSeconds = 5;

    // Blocks keep the call's time. If they stop coming, the person needs help all the more, and the computer's clock takes over.
    private static readonly TimeSpan WithoutBlocks = TimeSpan.FromSeconds(2 * RepeatSeconds);

    private volatile Timer? watchdog;
    private double now;
    private double due;
    private int presses;

    public bool IsSounding => watchdog is not null;

    public void Start()
    {
        if (!IsSounding)
        {
            (presses, watchdog) = (screen.Presses, new(_ => SoundUnlessAnswered()));
            log.Warn("The person is calling for help. To answer, press a key or click in the speller's window, or suspend the run.");
            narrator.Stop();
            SoundUnlessAnswered();
        }
    }

    /// <summary>Is told the signal's time in every block.</summary>
    public void Tick(double seconds)
    {
        now = seconds;
        if (IsSounding && (now >= due || screen.Presses != presses))
        {
            SoundUnlessAnswered();
        }
    }

    public void Answer()
    {
        if (Interlocked.Exchange(ref watchdog, null) is { } timer)
        {
            timer.Dispose();
            log.Log("The call for help has been answered.");
        }
    }

    private void SoundUnlessAnswered()
    {
        if (screen.Presses != presses)
        {
            Answer();
        }
        else if (watchdog?.Change(WithoutBlocks, Timeout.InfiniteTimeSpan) == true)
        {
            due = now + RepeatSeconds;
            narrator.Say(call);
        }
    }
}
