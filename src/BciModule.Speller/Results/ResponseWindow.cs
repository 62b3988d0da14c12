using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Decoding;

namespace BciModule.Speller.Results;

/// <summary>The Operator's window with the mean target and non-target responses of one channel, on one pair of axes.</summary>
internal sealed class ResponseWindow
{
    private const int Microvolts = 15;

    private readonly Display display;

    public ResponseWindow(string channel, int frames, IOperator output)
    {
        var shape = SignalProperties.Eeg($"Responses at {channel}", new(["Target", "Non-target"]), frames, Trial.FrameRate);
        var range = shape.ValueUnit with { RawMin = -Microvolts, RawMax = Microvolts };
        display = output.OpenDisplay("AP3ERP", shape with { ValueUnit = range });

        // Left to itself, the Operator opens it 100 pixels square, with a row for each curve and no scale.
        display.Set(DisplayOption.Width, "560");
        display.Set(DisplayOption.Height, "360");
        display.Set(DisplayOption.ChannelGroupSize, "2");
        display.Set(DisplayOption.ChannelColors, "{ 0xFFC000 0x56B4E9 }");
        display.Set(DisplayOption.ShowBaselines, "1");
        display.Set(DisplayOption.ShowValueUnit, "1");
        display.Set(DisplayOption.ShowChannelList, "0");

        // Its own labels would run into each other at values such as 437.5ms.
        int step = Trial.FrameRate / (frames > Trial.FrameRate ? 4 : 8);
        var marks = Enumerable.Range(1, (frames - 1) / step).Select(mark => mark * step)
            .Select(frame => $"{frame - 1} {1000 * frame / Trial.FrameRate}ms");
        display.Set(DisplayOption.ShowXTicks, "0");
        display.Set(DisplayOption.XAxisMarkers, $"{{ {string.Join(' ', marks)} }}");
        display.Draw(new float[2 * frames]);
    }

    public void Show(float[] target, float[] nonTarget) => display.Draw([.. target, .. nonTarget]);
}
