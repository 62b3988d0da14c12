using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Speller.Stock;

/// <summary>Finds where <c>OnsetExpression</c> rises from zero, which is where a flash begins.</summary>
internal sealed class OnsetDetector(Func<(StateBlock Block, Signal Signal, int Sample), double> expression)
{
    private const string Usual = "StimulusBegin>0";

    private bool wasTrue;

    /// <summary>Whether it only repeats the application's own mark.</summary>
    public bool IsUsual { get; private init; }

    // As in the stock chain, an expression reads the signal after the spatial filter. Null if it reads none.
    private (SpatialFilter Filter, Signal Output)? Spatial { get; init; }

    /// <summary>After a fault, the detector finds nothing.</summary>
    public static OnsetDetector Read(Preflight preflight)
    {
        try
        {
            string text = preflight.Parameters["OnsetExpression"]?.Value ?? Usual;
            if (text.Trim() == "")
            {
                preflight.Warn($"OnsetExpression is empty, so no flash will be found. Set it to {Usual}.");
            }

            // Its faults are reported by whoever applies the filter to the EEG.
            var spatial = text.Contains("signal", StringComparison.OrdinalIgnoreCase)
                ? SpatialFilter.Read(preflight.Unheard())
                : null;
            var signal = preflight.Input with { Channels = spatial?.Channels ?? preflight.Input.Channels };
            return new(preflight.States.Compile(text, signal))
            {
                IsUsual = text == Usual,
                Spatial = spatial is null ? null : (spatial, signal.CreateSignal()),
            };
        }
        catch (BadInputException fault)
        {
            preflight.Fail("OnsetExpression", fault.Message.TrimEnd('.'), $"Set it to an expression over states, such as {Usual}");
            return new(_ => 0);
        }
    }

    public void Reset() => wasTrue = false;

    /// <summary>The sample of the block's first rise, or -1.</summary>
    public int Find(StateBlock states, Signal input)
    {
        Spatial?.Filter.Apply(input, Spatial.Value.Output);
        var signal = Spatial?.Output ?? input;
        int onset = -1;
        for (int sample = 0; sample < input.Elements; sample++)
        {
            bool isTrue = expression((states, signal, sample)) != 0;
            onset = isTrue && !wasTrue && onset < 0 ? sample : onset;
            wasTrue = isTrue;
        }

        return onset;
    }
}
