using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;

namespace BciModule.Speller.Stock;

/// <summary>Finds where <c>OnsetExpression</c> rises from zero, which is where a flash begins.</summary>
internal sealed class OnsetDetector(Func<(StateBlock Block, int Sample), double> expression)
{
    private const string Usual = "StimulusBegin>0";

    private bool wasTrue;

    /// <summary>Whether it only repeats the application's own mark.</summary>
    public bool IsUsual { get; private init; }

    /// <summary>After a fault, the detector finds nothing.</summary>
    public static OnsetDetector Read(Preflight preflight)
    {
        try
        {
            string text = preflight.Parameters["OnsetExpression"]?.Value ?? Usual;
            return new(preflight.States.Compile(text)) { IsUsual = text == Usual };
        }
        catch (BadInputException fault)
        {
            preflight.Fail("OnsetExpression", fault.Message.TrimEnd('.'), $"Set it to an expression over states, such as {Usual}");
            return new(_ => 0);
        }
    }

    public void Reset() => wasTrue = false;

    /// <summary>The sample of the block's first rise, or -1.</summary>
    public int Find(StateBlock states, int samples)
    {
        int onset = -1;
        for (int sample = 0; sample < samples; sample++)
        {
            bool isTrue = expression((states, sample)) != 0;
            onset = isTrue && !wasTrue && onset < 0 ? sample : onset;
            wasTrue = isTrue;
        }

        return onset;
    }
}
