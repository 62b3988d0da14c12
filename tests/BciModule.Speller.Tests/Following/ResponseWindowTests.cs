using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.Wire;
using BciModule.Speller.Results;

namespace BciModule.Speller.Tests.Following;

internal sealed class ResponseWindowTests
{
    [Test]
    public void SetConfigOpensItForTheChosenChannelInMicrovolts()
    {
        using var bench = new Bench("VisualizeP3TemporalFiltering=1", "TargetERPChannel=Pz");
        bench.Lab.SetConfig();
        var shape = bench.Link.Displays.Values.Single();
        Assert.That((shape.Name, shape.Channels[0], shape.Channels[1]), Is.EqualTo(("Responses at Pz", "Target", "Non-target")));
        Assert.That(shape.ValueUnit, Is.EqualTo(new PhysicalUnit(0, 1e-6, "V", -15, 15)));
    }

    [Test]
    public void TheOperatorIsToldToOpenItLargeWithBothCurvesOnOnePairOfAxes()
    {
        var screen = new Screen();
        new ResponseWindow("Pz", frames: 2, screen).Show([1, 2], [3, 4]);
        var sent = new ArrayBufferWriter<byte>();
        WriteIfChanged(screen.Window!, sent);

        Dictionary<int, string> options = [];
        var picture = SignalProperties.Eeg("", new(2), 2, 32).CreateSignal();
        using var reader = new MessageReader(new MemoryStream(sent.WrittenSpan.ToArray()));
        while (reader.TryRead(out var message))
        {
            if (message.Kind == MessageKind.Signal)
            {
                message.CopyTo(picture);
            }
            else
            {
                var setting = message.Payload[(message.Display.Length + 2)..^1];
                options[setting[0]] = Encoding.ASCII.GetString(setting[1..]);
            }
        }

        // BCI2000's numbers for the width, the height, the channels on one row, and the ruler.
        Assert.That((options[254], options[255], options[7], options[25]), Is.EqualTo(("560", "360", "2", "1")));
        Assert.That(picture.Values.ToArray(), Is.EqualTo(new float[] { 1, 2, 3, 4 }));
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void WriteIfChanged(Display display, IBufferWriter<byte> output);

    private sealed class Screen : IOperator
    {
        public Display? Window { get; private set; }

        public Display OpenDisplay(string id, SignalProperties properties) => Window = new(id, properties);

        public string CurrentValue(string parameter) => "";

        public void Log(string text) => Assert.Fail(text);

        public void Warn(string text) => Assert.Fail(text);
    }
}
