using System.Collections.Concurrent;
using AdaptiveSpeller.Screen;
using AdaptiveSpeller.Screen.Painting;
using AdaptiveSpeller.Showing;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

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

    public ScenePainter? Painter() => ScenePainter.Create(WindowSettings.Read(Preflight), Preflight, Warn);

    public string CurrentValue(string parameter) => Preflight.Parameters.Text(parameter);

    public void Log(string text) => TestContext.Out.WriteLine(text);

    public void Warn(string text) => Warnings.Enqueue(text);

    public Display OpenDisplay(string id, SignalProperties properties) => throw new NotSupportedException();
}
