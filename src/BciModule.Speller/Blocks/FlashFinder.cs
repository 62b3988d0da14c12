using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Speller.Stock;

namespace BciModule.Speller.Blocks;

/// <summary>
/// Finds where the application begins a flash, which is what it counts from, and apart from that where <c>OnsetExpression</c> says
/// that the flash was seen. With a photodiode the second comes blocks after the first, even after the flash has ended.
/// </summary>
internal sealed class FlashFinder(Preflight preflight)
{
    private readonly StateField code = preflight.States["StimulusCode"];
    private readonly StateField begin = preflight.States["StimulusBegin"];
    private readonly OnsetDetector expression = OnsetDetector.Read(preflight);
    private uint lastCode;

    public void Reset()
    {
        lastCode = 0;
        expression.Reset();
    }

    /// <summary>The samples of this block at which a flash begins and at which the expression rises; -1 for none.</summary>
    public (int Begun, int Seen) Find(StateBlock states, Signal input)
    {
        int begun = -1;
        for (int sample = 0; sample < input.Elements; sample++)
        {
            // With a flash in every block StimulusBegin never falls, and only the code tells them apart.
            uint now = begin.Exists && states.Get(begin, sample) == 0 ? 0 : states.Get(code, sample);
            begun = begun < 0 && now > 0 && now != lastCode ? sample : begun;
            lastCode = now;
        }

        return (begun, expression.IsUsual ? begun : expression.Find(states, input));
    }
}
