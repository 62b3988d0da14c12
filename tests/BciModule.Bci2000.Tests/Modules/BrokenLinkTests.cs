using System.Net;
using System.Net.Sockets;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

internal sealed class BrokenLinkTests : ModuleFixture
{
    [Test]
    public void MessagesMayArriveAByteAtATime()
    {
        Lab.Operator.Chunk = Lab.Source.Chunk = 1;
        SetConfig("Gain= 2");
        Assert.That(Run(), Is.EqualTo(2));
    }

    [Test]
    public void AnUnknownMessageCostsOneWarning([Values] bool fromSource)
    {
        SetConfig();
        byte[] unknown = new Packet((MessageKind)0x2A07, new byte[70_000]).Bytes;
        (fromSource ? Lab.Source : Lab.Operator).Send([.. unknown, .. unknown]);
        Assert.That(Lab.Operator.Expect(StatusCode.Warning), Does.Contain("(2A 07)").And.Contain(fromSource ? "source" : "Operator"));
        Assert.That(Run(), Is.EqualTo(1));
        Assert.That(Lab.Operator.Statuses, Has.One.Contains("unknown message"));
    }

    [TestCase(0, "the source module closed its connection")]
    [TestCase(20, "closed in the middle of a message")]
    public void AVanishedSourceEndsTheRunAndTheModule(int bytesSent, string words)
    {
        BeginRun();
        Lab.Source.Send(Block()[..bytesSent]);
        Lab.Source.Dispose();
        AssertFails(words);
        Assert.That(Processor.Phases.Last(), Is.EqualTo("stop after 1"));
    }

    [Test]
    public void AVanishedApplicationIsNoticedThoughNoBlockComes()
    {
        BeginRun();
        Lab.Application.Dispose();
        AssertFails("the application module closed its connection");
        Assert.That(Processor.Phases.Last(), Is.EqualTo("stop after 1"));
    }

    [Test]
    public void ASourceThatLeavesJustBeforeTheOperatorIsNoFault()
    {
        SetConfig();
        Lab.Source.Dispose();
        Thread.Sleep(50);
        Lab.Operator.Dispose();
        Assert.That(Lab.End(), Is.Null);
    }

    [Test]
    public void AStalledSourceBringsOneWarningAndMayGoOn()
    {
        BeginRun();
        Lab.Source.Send(Block()[..20]);
        Assert.That(Lab.Operator.Expect(StatusCode.Warning), Does.StartWith("No block has passed for 1 s"));
        Lab.Source.Send(Block()[20..]);
        Assert.That(Answer().States.Get(Layout["StimulusCodeRes"]), Is.EqualTo(2));
    }

    [Test]
    public void AnApplicationThatTakesNothingEndsTheModule()
    {
        Start(patience: 1);
        Shape = SignalProperties.Eeg("EEG", new(1024), 1024, 1024);
        SetConfig();
        Assert.That(() => Array.ForEach(new int[100], _ => Lab.Source.Send(Block())), Throws.InstanceOf<SocketException>());
        AssertFails("A link to another module broke");
    }

    [Test]
    public void AnOperatorThatTakesNothingHoldsUpNoBlock()
    {
        Shape = SignalProperties.Eeg("EEG", new(256), 1024, 1024);
        SetConfig("Show= 1");
        Assert.That(Enumerable.Range(0, 40).Select(_ => Exchange()).ToList()[^1].States.Get(Layout["StimulusCodeRes"]), Is.EqualTo(40));
    }

    [Test]
    public void ASourceThatNeverConnectsIsNamed()
    {
        Start(patience: 0.5);
        SendSettings();
        AssertFails("the source module did not connect to 127.0.0.1:", "within 0.5 s");
    }

    [Test]
    public void AProcessorThatThrowsInARunEndsTheModuleInOrder()
    {
        BeginRun();
        Processor.Hook = phase => _ = phase == "block" ? throw new InvalidOperationException("Out of luck") : 0;
        Lab.Source.Send(Block());
        AssertFails("Test failed: Out of luck");
        Assert.That(Processor.Phases.Last(), Is.EqualTo("stop after 1"));
    }

    [TestCase("\u0002\0\u00ff\u00ff99999999999\0", "a message's length is 99999999999, but the limit")]
    [TestCase("\u0002\0\u00ff\u00ff-5\0", "not a number")]
    [TestCase("\u0002\0\u0005\0hello", "\"hello\" is no parameter")]
    [TestCase("\u0002\0\u0017\0S matrix M= 99999 99999", "the number of cells is 9999800001")]
    [TestCase("\u0003\0\u0005\0A 1 0", "is no state")]
    public void ABadMessageFromTheOperatorIsNamed(string bytes, string words)
    {
        Lab.Operator.Send(Packet.Latin1(bytes));
        AssertFails("Bad message from the Operator", words);
    }

    [TestCase(MessageKind.StateVectors, "16000\u00002000000000\0", "declares 2000000000 state vectors")]
    [TestCase(MessageKind.Signal, "\u00ff\0\u0002\u0003\0\u0001\0123456789012", "3 × 1 values in 12 bytes, but Set Config announced 2 × 8")]
    [TestCase(MessageKind.Signal, "\u00ff\0\u0042\u0002\0\u0008\0name\0", "shared memory")]
    public void ABadMessageFromTheSourceIsNamed(MessageKind kind, string payload, string words)
    {
        BeginRun();
        Lab.Source.Send(Packet.Of(kind, payload).Bytes);
        AssertFails("Bad message from the source", words);
    }

    [Test]
    public void TooManyChannelsFailOnlyThatSetConfig()
    {
        var usual = Shape;
        Shape = SignalProperties.Eeg("EEG", new(1_000_000), 8, 256);
        SendSetConfig();
        Assert.That(Lab.Operator.Expect(StatusCode.BadSettings), Does.Contain("channels is 1000000, but the limit is 0 to 4096"));
        Shape = usual;
        SetConfig();
        Assert.That(Run(), Is.EqualTo(1));
    }

    [Test]
    public void WithoutAnOperatorItSaysHowToStart([Values] bool cancelled)
    {
        // A port that is bound, but where nobody listens.
        using var unused = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        unused.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var options = ModuleOptions.Parse([$"{unused.LocalEndPoint}"]) with { Patience = TimeSpan.FromSeconds(cancelled ? 200 : 0.5) };
        using var stop = new CancellationTokenSource(cancelled ? 50 : Timeout.Infinite);
        Assert.That(
            () => SignalProcessingModule.Run("Test", Processor, options, stop.Token),
            cancelled ? Throws.Nothing : Throws.InstanceOf<IOException>().With.Message.StartsWith("No Operator: nobody answers"));
    }

    private void BeginRun()
    {
        Start(patience: 4);
        SetConfig();
        Exchange();
    }

    private void AssertFails(params string[] words)
    {
        var fault = Lab.End();
        Assert.That(fault, Is.InstanceOf<IOException>());
        Assert.That(words, Is.All.Matches<string>(word => fault.Message.Contains(word, StringComparison.Ordinal)), fault.Message);
        Assert.That(Lab.Operator.Expect(StatusCode.Fatal), Is.EqualTo(fault.Message));
    }
}
