using System.Buffers;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;

namespace BciModule.Bci2000.Tests.Modules;

public class DisplayTests
{
    [Test]
    public void AnOptionIsSentOnceByItsNumber()
    {
        var display = new Display("W", SignalProperties.Eeg("Title", new(2), 4, 32));
        var sent = new ArrayBufferWriter<byte>();
        display.Set(DisplayOption.Width, "56");
        display.WriteIfChanged(sent);
        display.WriteIfChanged(sent);
        Assert.That(sent.WrittenSpan.ToArray(), Is.EqualTo(new byte[] { 4, 0xFF, 7, 0, 0xFF, (byte)'W', 0, 254, (byte)'5', (byte)'6', 0 }));
    }
}
