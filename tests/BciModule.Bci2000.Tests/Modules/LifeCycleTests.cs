using System.Net;
using System.Net.NetworkInformation;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

internal sealed class LifeCycleTests : ModuleFixture
{
    [Test]
    public void PublishesItsVersionThenParametersThenStates()
    {
        Start(arguments: ["--local", "--AllowMultipleInstances", "AUTOSTART", "--Colour=dark red", "--gain:7"]);
        string[] rest = [.. Lab.Operator.Received.Where(packet => packet.Kind != MessageKind.Parameter).Select(packet => packet.Text)];
        Assert.That(rest[..^1], Is.EqualTo(new[] { "2.1", "EndOfParameter", "Running 1 0 0 0", "StimulusCodeRes 16 0 0 0", "EndOfState" }));
        Assert.That(
            Lab.Published.Text("ListeningAddress"),
            Is.EqualTo($"127.0.0.1:{Lab.Published.Text("SignalProcessingPort")}").And.StartWith(Lab.Published.Text("SignalProcessingIP")));
        Assert.That((Lab.Published["Colour"]!.Path, Lab.Published.Text("Colour")), Is.EqualTo(("/Colour", "dark red")));
        Assert.That((Lab.Published.Text("Gain"), Lab.Published["Gain"]!.High), Is.EqualTo(("7", "100")));
        Assert.That(Lab.Published["AllowMultipleInstances"], Is.Null);
    }

    [Test]
    public void WithLocalItListensOnLoopbackOnly()
    {
        Start(arguments: ["--ListeningAddress=0.0.0.0", "--local"]);
        var published = IPEndPoint.Parse(Lab.Published.Text("ListeningAddress"));
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.That(listeners.Where(end => end.Port == published.Port).Select(end => end.Address), Is.EqualTo([IPAddress.Loopback]));
    }

    [Test]
    public void ServesManyRunsAndLeavesWithTheOperator()
    {
        SetConfig("Gain= 2");
        Assert.That(Lab.Operator.Received[^2].Message.ToProperties().Channels.Count, Is.EqualTo(2));
        Assert.That(Run(), Is.EqualTo(2));
        Lab.Operator.Send(Packet.Of(MessageKind.Parameter, "Storage string SubjectRun= 02\r\n").Bytes);
        Assert.That(Run(), Is.EqualTo(2));
        Lab.Operator.Dispose();
        Assert.That(Lab.End(), Is.Null);
        Assert.That(Processor.Phases, Is.EqualTo(["configure", "start", "stop after 3", "start02", "stop after 3"]));
    }

    [Test]
    public void WritesItsStatesIntoEverySampleAndPassesTheRest()
    {
        SetConfig();
        Exchange();
        var states = Exchange().States;
        Assert.That(Enumerable.Range(0, 9).Select(i => states.Get(Layout["StimulusCodeRes"], i)), Is.All.EqualTo(2));
        Assert.That((states.Get(Layout["Other"]), states.Get(Layout["Other"], 8)), Is.EqualTo((0u, 0x1ABCu)));
    }

    [Test]
    public void AFailedSetConfigListsEveryFaultAndAGoodOneFollows()
    {
        SendSetConfig("Gain= loud", "Show= 2");
        Assert.That(Lab.Operator.Expect(StatusCode.BadSettings).Split('\n'), Is.EqualTo(
        [
            "Gain is \"loud\": that cannot be used. Set it to a number from 0 to 100.",
            "Show is \"2\": that cannot be used. Set it to 0 or 1.",
        ]));
        Assert.That(Lab.Operator.Received.Select(packet => packet.Kind), Has.None.EqualTo(MessageKind.SignalProperties));
        SetConfig("Gain= 4");
        Assert.That(Run(), Is.EqualTo(4));
    }

    [Test]
    public void AProcessorThatThrowsFailsOnlyThatSetConfig()
    {
        Processor.Hook = _ => throw new InvalidOperationException("No memory card.");
        SendSetConfig();
        Assert.That(Lab.Operator.Expect(StatusCode.BadSettings), Is.EqualTo("Test cannot use these settings: No memory card."));
        Processor.Hook = null;
        SetConfig();
        Assert.That(Run(), Is.EqualTo(1));
    }

    [Test]
    public void ChannelsAndBlockSizeMayChangeBetweenRuns()
    {
        SetConfig();
        Run();
        Shape = SignalProperties.Eeg("EEG", new(64), 600, 2400);
        SetConfig("Gain= 5");
        Assert.That(Run(), Is.EqualTo(5));
    }

    [Test]
    public void WithoutAutoConfigPropertiesGoRoundTheRing([Values] bool propertiesFirst)
    {
        SendSettings();
        Lab.Source.Send(output => output.WriteProperties(Shape));
        Lab.Operator.Expect(StatusCode.Initialized);
        Lab.Application.Read();

        Action[] steps = [() => SendSettings("Gain= 6"), () => Lab.Source.Send(output => output.WriteProperties(Shape))];
        steps[propertiesFirst ? 1 : 0]();
        Thread.Sleep(50);
        steps[propertiesFirst ? 0 : 1]();
        Lab.Operator.Expect(StatusCode.Initialized);
        Assert.That(Lab.Application.Read().Message.ToProperties().Elements.Count, Is.EqualTo(8));
        Assert.That(Lab.Operator.Received.Select(packet => packet.Kind), Has.None.EqualTo(MessageKind.SignalProperties));
        Assert.That(Run(), Is.EqualTo(6));
    }

    [Test]
    public void TheCommandLineOutranksALoadedValueAndTheOperatorIsTold()
    {
        Start(arguments: "--Gain=7");
        SetConfig("Gain= 2");
        Assert.That(Parameter.Parse(Lab.Operator.Received.Last(p => p.Kind == MessageKind.Parameter).Text).Value, Is.EqualTo("7"));
        Assert.That(Lab.Operator.Statuses, Has.One.Contains("outranks the loaded value of Gain"));
        Assert.That(Run(), Is.EqualTo(7));
    }

    [Test]
    public void AFirstBlockThatRacesSetConfigGetsTheNewSettings()
    {
        for (int gain = 1; gain <= 30; gain++)
        {
            SendSetConfig($"Gain= {gain}");
            Assert.That(Run(), Is.EqualTo(gain));
        }
    }

    [Test]
    public void ABlockOfANewShapeWaitsForItsSetConfig()
    {
        SetConfig();
        Shape = SignalProperties.Eeg("EEG", new(3), 16, 256);
        Lab.Source.Send(Block());
        Thread.Sleep(50);
        SendSetConfig("Gain= 2");
        Assert.That(Answer().Signal.Values.ToArray(), Has.Length.EqualTo(48).And.All.EqualTo(6));
    }

    [Test]
    public void ASetConfigThatOvertakesARunsLastBlockWaitsForIt()
    {
        SetConfig();
        Exchange();
        SendSetConfig("Gain= 2");
        Thread.Sleep(50);
        Assert.That(Exchange(running: false).Signal.Values[0], Is.EqualTo(3));
        Lab.Operator.Expect(StatusCode.Suspended);
        Lab.Operator.Expect(StatusCode.Initialized);
        Assert.That(Run(), Is.EqualTo(2));
    }

    [Test]
    public void AStateValueSentLaterMovesNoState()
    {
        SetConfig();
        Lab.Operator.Send(Packet.Of(MessageKind.State, "Running 1 1 0 0\r\n").Bytes);
        SetConfig("Gain= 2");
        Assert.That(Run(), Is.EqualTo(2));
    }

    [Test]
    public void AnOlderOperatorGivesTheApplicationsAddressInTwoParts()
    {
        Lab.Operator.Send(output =>
        {
            output.WriteParameters([
                Parameter.Scalar("System", "ApplicationIP", "127.0.0.1"),
                Parameter.Scalar("System", "ApplicationPort", $"{Lab.ApplicationAddress.Port}")]);
            output.WriteStates(Layout.Definitions);
        });
        Lab.Source.Send(output => output.WriteProperties(Shape));
        Assert.That(Lab.Application.Read().Kind, Is.EqualTo(MessageKind.SignalProperties));
    }

    [Test]
    public void ADisplayGetsItsPropertiesThenPictures()
    {
        SetConfig("Show= 1", "Gain= 2");
        Exchange();
        while (Lab.Operator.Read().Kind != MessageKind.Signal)
        {
        }

        var picture = Shape.CreateSignal();
        Lab.Operator.Received[^1].Message.CopyTo(picture);
        Assert.That(Lab.Operator.Received.Select(packet => packet.Payload), Has.One.EqualTo(Packet.Latin1("\u00ffGAIN\0\u0021off\0")));
        Assert.That(picture.Values.ToArray(), Is.All.EqualTo(6));
        Assert.That(
            Lab.Operator.Received.Where(packet => (int)packet.Kind >> 8 == 4 && !packet.Message.IsForRing)
                .Select(packet => (packet.Kind, packet.Message.Display)).Distinct(),
            Is.EqualTo([(MessageKind.SignalProperties, "GAIN"), (MessageKind.DisplaySetting, "GAIN"), (MessageKind.Signal, "GAIN")]));
    }

    [Test]
    public void ALateBlockIsCountedAtTheEndOfTheRun()
    {
        SetConfig();
        Processor.Hook = _ => Thread.Sleep(40);
        Run();
        Assert.That(Lab.Operator.Statuses, Has.One.StartsWith("301: 3 of 3 blocks were late"));
    }

    [Test]
    public void TheBlockPathAllocatesNothing()
    {
        long[] allocated = new long[200];
        int block = 0;
        SetConfig("Show= 1");
        Exchange();
        Processor.Hook = _ => allocated[block++] = GC.GetAllocatedBytesForCurrentThread();
        Array.ForEach(allocated, _ => Exchange());

        // A background collection makes the counter jump, so single blocks are excused.
        Assert.That(allocated.Distinct().Count(), Is.LessThan(5));
    }

    [Test]
    public void EndsCleanlyInMidRun([Values("close", "reset link", "Reset", "cancel")] string how)
    {
        SetConfig();
        Exchange();
        Action end = how switch
        {
            "close" => Lab.Operator.Dispose,
            "reset link" => () => Lab.Operator.Socket.Close(timeout: 0),
            "Reset" => () => Lab.Operator.Send(output => output.WriteCommand("Reset")),
            _ => Lab.Cancel,
        };
        end();
        Assert.That(Lab.End(), Is.Null);
        Assert.That(Processor.Phases.Last(), Is.EqualTo("stop after 1"));
    }

    [Test]
    public void EndsCleanlyBeforeTheSourceHasConnected([Values] bool afterSettings)
    {
        if (afterSettings)
        {
            SendSettings();
            _ = Lab.Application;
        }

        Lab.Operator.Dispose();
        Assert.That(Lab.End(), Is.Null);
    }

    [Test]
    public void CompletesTheCapturedConversationPlayedAtOnce()
    {
        var answers = Capture.ToBlocks(Capture.PlayAtOnce(Lab), 16, 8);
        var sent = Capture.ToBlocks(Capture.Read("source-to-module"), 16, 8);
        Assert.That(answers.Select(b => b.Signal.Values.ToArray()), Is.EqualTo(sent.Select(b => b.Signal.Values.ToArray())));
        Lab.Operator.Expect(StatusCode.Suspended);
        Assert.That(Lab.End(), Is.Null);
        Assert.That(Processor.Phases.Last(), Is.EqualTo("stop after 257"));
    }
}
