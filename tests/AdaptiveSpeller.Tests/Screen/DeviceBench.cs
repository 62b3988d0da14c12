using System.Buffers;
using System.Collections.Concurrent;
using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Screen.Painting;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace AdaptiveSpeller.Tests.Screen;

/// <summary>A Set Config of the window and the voice alone, and an operator who keeps what they are told.</summary>
internal sealed class DeviceBench : IOperator
{
    /// <param name="settings">Each as <c>Name=Value</c>.</param>
    public DeviceBench(params string[] settings)
    {
        var parameters = new ParameterSet(ComputerDevices.Published);
        foreach (string[] setting in settings.Select(each => each.Split('=', 2)))
        {
            parameters.Set(setting[0], setting[1]);
        }

        var unit = new PhysicalUnit(0, 1, "s", 0, 1);
        Preflight = new(parameters, new StateLayout([]), new SignalProperties("", new(1), new(1), unit, unit));
    }

    public static Scene Keyboard { get; } = new(
        7,
        6,
        [
            .. "ABCDEFGHIJKLMNOPQRSTUVWXYZ.,?'".Select(letter => new KeyFace($"{letter}", KeyKind.Character)),
            .. "Space Delete Speak 123 Phrases Rest".Split(' ').Select(label => new KeyFace(label, KeyKind.Command)),
            .. "WATER WANT WALK WASHINGTON WAS ".Split(' ').Select(label => new KeyFace(label, KeyKind.Word)),
        ]);

    public Preflight Preflight { get; }

    public ConcurrentQueue<string> Warnings { get; } = new();

    /// <summary>The pixels of the last picture that was sent to the Operator.</summary>
    public ushort[]? Picture { get; private set; }

    public ScenePainter? Painter() => ScenePainter.Create(WindowSettings.Read(Preflight), Preflight, Warn);

    public string CurrentValue(string parameter) => Preflight.Parameters.Text(parameter);

    public void Log(string text) => TestContext.Out.WriteLine(text);

    public void Warn(string text) => Warnings.Enqueue(text);

    public Display OpenDisplay(string id, SignalProperties properties) => throw new NotSupportedException();

    void IOperator.Send(Action<IBufferWriter<byte>> write)
    {
        var bytes = new ArrayBufferWriter<byte>();
        write(bytes);
        using var reader = new MessageReader(new MemoryStream(bytes.WrittenSpan.ToArray()));
        while (reader.TryRead(out var message))
        {
            // After the name and the size come runs of a count less one, and a pixel.
            byte[] payload = message.Payload.ToArray();
            if ((int)message.Kind == 0x0404 && payload[(Array.IndexOf(payload, (byte)0) + 5)..] is { Length: > 0 } runs)
            {
                Picture = [.. runs.Chunk(3).SelectMany(run => Enumerable.Repeat(BitConverter.ToUInt16(run, 1), run[0] + 1))];
            }
        }
    }
}
