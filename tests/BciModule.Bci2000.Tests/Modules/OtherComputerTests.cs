using System.Net;
using System.Net.Sockets;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>The module, its Operator and the application on one computer, the source on a second, and a stranger on a third.</summary>
internal sealed class OtherComputerTests
{
    private const string Here = "192.0.2.1", SourceHost = "192.0.2.2", StrangerHost = "192.0.2.3";

    [Test]
    public void WithoutLocalTheSourceReachesTheModuleAndNoOtherHostDoes()
    {
        using var here = Computer.WithSwitch(Here);
        using Computer sourceComputer = here.Wire(SourceHost), strangerComputer = here.Wire(StrangerHost);
        using var lab = here.Do(() => Start());
        var address = IPEndPoint.Parse(lab.Published.Text("ListeningAddress"));
        Assert.That($"{address.Address}", Is.EqualTo(Here));

        // The stranger comes first, and with a Set Config that would work.
        var shape = SignalProperties.Eeg("EEG", new(2), 8, 256);
        using var stranger = strangerComputer.Do(() => Connect(address));
        stranger.Send(output => output.WriteProperties(shape with { Channels = new(7) }));
        using var source = sourceComputer.Do(() => Connect(address));
        source.Send(output => output.WriteProperties(shape));
        lab.Operator.Send(output =>
        {
            output.WriteParameters(
            [
                .. lab.Published,
                Parameter.Scalar("System", "NextModuleAddress", $"{lab.ApplicationAddress}"),
                Parameter.Scalar("System", "SignalSourceIP", SourceHost),
            ]);
            output.WriteStates(StateLayout.Place([new("Running", 1), new("StimulusCodeRes", 16)]).Definitions);
        });

        Assert.That(lab.Operator.Expect(StatusCode.Warning), Does.Contain($"Refused a connection from {StrangerHost}"));
        Assert.That(lab.Application.Read().Message.ToProperties().Channels.Count, Is.EqualTo(2));
        Assert.That(stranger.Read, Throws.InstanceOf<IOException>());
        Assert.That(() => strangerComputer.Do(() => Connect(address)), Throws.TypeOf<SocketException>());
    }

    [Test]
    public void WithLocalNoOtherComputerReachesIt()
    {
        using var here = Computer.WithSwitch(Here);
        using var sourceComputer = here.Wire(SourceHost);
        using var lab = here.Do(() => Start("--local"));
        var address = IPEndPoint.Parse(lab.Published.Text("ListeningAddress"));
        Assert.That(address.Address, Is.EqualTo(IPAddress.Loopback));
        Assert.That(() => sourceComputer.Do(() => Connect(new(IPAddress.Parse(Here), address.Port))), Throws.TypeOf<SocketException>());
    }

    private static FakeLab Start(params string[] arguments) => new((address, cancellation) =>
        SignalProcessingModule.Run("Test", new GainProcessor(), ModuleOptions.Parse([address, .. arguments]), cancellation));

    private static Peer Connect(IPEndPoint address)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Connect(address);
            return new Peer(socket);
        }
        catch (SocketException)
        {
            socket.Dispose();
            throw;
        }
    }
}
