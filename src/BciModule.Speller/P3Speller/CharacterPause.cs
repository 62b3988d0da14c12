using BciModule.Bci2000.States;
using BciModule.Protocol;

namespace BciModule.Speller.P3Speller;

/// <summary>
/// The rest before each character under dynamic stopping, made by holding <c>PauseApplication</c> in the block before a pass.
/// </summary>
internal sealed class CharacterPause(StateField pause, int blocks)
{
    private bool isDue;
    private bool isHeld;
    private int left;

    public void Request() => isDue = blocks > 0;

    /// <summary>
    /// The first character has a rest too, in which to find it. The first block releases the speller, in case an earlier run ended in a
    /// rest without a last block.
    /// </summary>
    public void StartRun() => (isDue, isHeld, left) = (blocks > 0, true, 0);

    public void Process(StateBlock states, PhaseInSequence phase)
    {
        if (phase == PhaseInSequence.None)
        {
            left = 0;
        }
        else if (isDue && phase == PhaseInSequence.PreSequence)
        {
            (isDue, left) = (false, blocks);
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
