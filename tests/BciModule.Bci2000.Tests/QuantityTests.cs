using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Tests;

public sealed class QuantityTests
{
    [TestCase("750ms", 0.75, "s")]
    [TestCase("750MS", 0.75, "s")]
    [TestCase(" 0.5 s ", 0.5, "s")]
    [TestCase("3/4s", 0.75, "s")]
    [TestCase("(1+1)*2ms", 0.004, "s")]
    [TestCase("44.1kHz", 44_100, "Hz")]
    [TestCase("2MHz", 2e6, "Hz")]
    [TestCase("256hz", 256, "Hz")]
    [TestCase("0.1muV", 1e-7, "V")]
    [TestCase("0.1uV", 1e-7, "V")]
    [TestCase("0.1\u00b5V", 1e-7, "V")]
    [TestCase("0.1\u03bcV", 1e-7, "V")]
    [TestCase("-1e-3mV", -1e-6, "V")]
    [TestCase("20", 20, "")]
    public void ReadsPrefixesAndArithmetic(string text, double value, string symbol)
    {
        Assert.That(Quantity.Parse(text)?.Value, Is.EqualTo(value).Within(1).Ulps);
        Assert.That(Quantity.Parse(text)?.Symbol, Is.EqualTo(symbol));
    }

    [Test]
    public void RefusesWhatIsNoFiniteQuantity(
        [Values("", "auto", "s", "0,5s", "5xs", "5kg", "NaN", "Infinity", "1/0", "1e999")] string text) =>
        Assert.That(Quantity.Parse(text), Is.Null);

    [TestCase("1+2*3-4/8", 6.5)]
    [TestCase("8-2-1", 5)]
    [TestCase("-2^2", -4)]
    [TestCase("2^3^2", 512)]
    [TestCase("code>0 && Code<=7", 1)]
    [TestCase("Code==1 || Code!=7 || !Code", 0)]
    [TestCase("Code~=3", 1)]
    [TestCase("Code<7 ? 1 : Code>7 ? 2 : 3", 3)]
    [TestCase("State(Code) + mod(Code, 4) + max(abs(-2), floor(1.5))", 12)]
    [TestCase("1 || 0 && 0", 0)]
    [TestCase("2 == 2 > 0", 1)]
    [TestCase("1 ? 0 : 1 ? 5 : 6", 6)]
    [TestCase("Code > = 7 & & true", 1)]
    [TestCase("bit(Code, 2) + 10 * bit(Code, 3) + 100 * bits(Code, 1, 2)", 301)]
    [TestCase("log10(100) + log(e) + cos(pi) + atan2(0, 1)", 2)]
    [TestCase("State('Code') + Code.AsSigned()", 14)]
    [TestCase("1; Code; // the last counts", 7)]
    [TestCase("", 0)]
    public void EvaluatesExpressionsOverStates(string text, double value)
    {
        var layout = StateLayout.Place([new("Code", 8)]);
        var block = new StateBlock(layout.VectorLength, 2);
        block.Set(layout["Code"], 7, fromSample: 1);
        Assert.That(layout.Compile(text)((block, 1)), Is.EqualTo(value));
    }

    [TestCase("Signal(2)", 12)]
    [TestCase("Signal(\"diode\") - Signal(1, 4)", 8)]
    [TestCase("Signal(1+1, 25ms)", 13)]
    public void AnExpressionReadsTheSignalAtItsSampleOrAtAnElement(string text, double value)
    {
        var shape = SignalProperties.Eeg("EEG", new(["Cz", "Diode"]), 4, 100);
        var signal = shape.CreateSignal();
        ((float[])[1, 2, 3, 4, 11, 12, 13, 14]).CopyTo(signal.Values);
        Assert.That(new StateLayout([]).Compile(text, shape)((new StateBlock(1, 5), signal, 1)), Is.EqualTo(value));
        Assert.That(() => new StateLayout([]).Compile("Signal(3)", shape), Throws.Exception.With.Message.Contains("no channel \"3\""));
    }

    [TestCase("Cod>0", "\"Cod\" is unknown")]
    [TestCase("Code>", "ends too early")]
    [TestCase("(Code", "ends too early")]
    [TestCase("Code=1", "\"=1\" is out of place")]
    [TestCase("wave(Code)", "\"wave\" is unknown")]
    [TestCase("((((((((((((((((((((1))))))))))))))))))))", "nesting")]
    public void NamesWhatIsWrongWithAnExpression(string text, string words) => Assert.That(
        () => StateLayout.Place([new("Code", 8)]).Compile(text),
        Throws.InstanceOf<BadInputException>().With.Message.Contains(words));
}
