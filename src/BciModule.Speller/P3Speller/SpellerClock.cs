using BciModule.Protocol;
using BciModule.Speller.Settings;

namespace BciModule.Speller.P3Speller;

/// <summary>Counts flashes and blocks as P3Speller does, and so knows when it will decide.</summary>
internal sealed class SpellerClock(P3SpellerParadigm paradigm, double blockSeconds)
{
    private const double AbandonAfterSeconds = 2;

    private int flashesInPass;
    private int flashes;

    // The speller's blocks since the latest onset. Its clock stands still while it is paused.
    private int age;

    public PhaseInSequence Phase { get; private set; }

    /// <summary>Whole passes of this trial.</summary>
    public int Passes => flashes / flashesInPass;

    /// <summary>The flashes still to come under a fixed count.</summary>
    public int FlashesLeft => Phase == PhaseInSequence.PostSequence ? 0 : Math.Max(0, (paradigm.Sequences * flashesInPass) - flashes);

    /// <summary>
    /// Under a fixed count, the blocks in which a result is sure to be in time, this one included. An overdue flash may come in the next.
    /// </summary>
    public int BlocksLeft => FlashesLeft > 0
        ? (FlashesLeft * paradigm.Interval.Shortest) + paradigm.Deadline - Math.Min(age, paradigm.Interval.Shortest - 1)
        : paradigm.Deadline - age;

    /// <summary>Whether the speller has left a trial that had no verdict yet.</summary>
    public bool IsBrokenOff =>
        (age > 0 && (Phase == PhaseInSequence.None || (Phase == PhaseInSequence.PreSequence && paradigm.Stopping is null)))
        || (age - LatestDecision) * blockSeconds > AbandonAfterSeconds;

    /// <summary>Whether the speller is past deciding on the latest flashes.</summary>
    public bool HasDecided => Phase is PhaseInSequence.None or PhaseInSequence.PreSequence || age > LatestDecision + 1;

    private int LatestDecision => Math.Max(paradigm.Interval.Longest, paradigm.Deadline);

    public void Tick(PhaseInSequence phase, bool isPaused) => (Phase, age) = (phase, age + (isPaused ? 0 : 1));

    public void BeginTrial(SpellerMenu menu) => (flashesInPass, flashes) = (menu.FlashesInPass, 0);

    public void Flash() => (flashes, age) = (flashes + 1, 0);

    /// <summary>Whether a pass has had its last flash, and so many blocks, this one included, are sure to come before the next.</summary>
    public bool EndsPass(int blocks) => flashes % flashesInPass == 0 && age == Math.Max(0, paradigm.Interval.Shortest - blocks);
}
