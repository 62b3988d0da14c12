using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>
/// An Operator that behaves as the source of release 3.0.5 reads: silent at first, and with no paths, relay or AutoConfig.
/// </summary>
internal sealed class OldOperatorTests : ModuleFixture
{
    [Test]
    public void ASilentOperatorGetsVersion2AndNamesWithoutPaths()
    {
        Greets = false;
        Start(arguments: "--Colour=red");
        Assert.That(Lab.Operator.Received[0].Bytes, Is.EqualTo(new byte[] { 0, 0, 2, 0, (byte)'2', 0 }));
        Assert.That(
            Lab.Published.Select(parameter => parameter.Path),
            Has.None.Contains("/").And.SupersetOf((string[])["SignalProcessingIP", "SignalProcessingPort", "Colour"]));
    }

    [Test]
    public void ItsSetConfigGoesRoundTheRing()
    {
        Greets = false;
        Lab.Operator.Send(output =>
        {
            output.WriteParameters(
            [
                .. Lab.Published.Select(parameter => parameter.Name == "Gain" ? parameter.WithText("2") : parameter),
                Parameter.Scalar("System", "ApplicationIP", "127.0.0.1"),
                Parameter.Scalar("System", "ApplicationPort", $"{Lab.ApplicationAddress.Port}"),
            ]);
            output.WriteStates(Layout.Definitions);
        });
        Lab.Source.Send(output => output.WriteProperties(Shape));
        Assert.That(Lab.Application.Read().Message.ToProperties().Channels.Count, Is.EqualTo(2));
        Lab.Operator.Expect(StatusCode.Initialized);
        Assert.That(Run(), Is.EqualTo(2));
    }

    [Test]
    public void TheModulesOwnAddressIsTheFirstThatAnOperatorFinds() => Assert.That(
        (string[])[First("IP"), First("Port")], Is.EqualTo(["SignalProcessingIP", "SignalProcessingPort"]));

    private string First(string ending) => Lab.Published.First(parameter => parameter.Name.EndsWith(ending, StringComparison.Ordinal)).Path;
}
