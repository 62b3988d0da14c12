using BciModule.Bci2000.States;

namespace BciModule.Speller.Blocks;

/// <summary>
/// The rest between characters under dynamic stopping, made by holding <c>PauseApplication</c> in the block before a pass.
/// </summary>
internal sealed class Rest(StateField pause, int blocks)
{
    private bool isDue;
    private bool isHeld;
    private int left;

    public void Request() => isDue = blocks > 0;

    /// <summary>Makes the first block release the speller, in case an earlier run ended in a rest without a last block.</summary>
    public void StartRun() => (isDue, isHeld, left) = (false, true, 0);

    public void Process(StateBlock states, PhaseInSequence phase)
    {
        if (phase == PhaseInSequence.None || (isDue && phase == PhaseInSequence.PreSequence))
        {
            (isDue, left) = (false, phase == PhaseInSequence.PreSequence ? blocks : 0);
        }

        // The state travels round the ring and outlives the run, so whoever sets it must clear it.
        if (left > 0 || isHeld)
        {
            isHeld = left > 0;
            left = Math.Max(0, left - 1);
            states.Set(pause, isHeld ? 1u : 0);
        }
    }
}
