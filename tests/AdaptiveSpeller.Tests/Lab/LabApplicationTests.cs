using System.Net;
using System.Net.Sockets;
using System.Text;
using AdaptiveSpeller.Lab;
using AdaptiveSpeller.Showing;
using AdaptiveSpeller.Tests.Screen;
using BciModule.Bci2000;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Protocol;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;
using BciModule.Speller;

namespace AdaptiveSpeller.Tests.Lab;

[NonParallelizable]
internal sealed class LabApplicationTests
{
    [Test]
    public void EachListenerGetsEveryStateOfEveryBlockInALineOfItsOwn()
    {
        using UdpClient first = Listener(), second = Listener();
        using var bench = new Bench($"ConnectorOutputAddress={first.Client.LocalEndPoint} {second.Client.LocalEndPoint}");
        for (uint block = 0; block < 3; block++)
        {
            bench.States.Set(bench.Layout["Marker"], 4_000_000_000 + block);
            bench.Signal[2][0] = block == 0 ? 0 : -1.5f;
            bench.Step();
            string[] states = [.. bench.Layout.Definitions.Select(state => $"{state.Name} {bench[state.Name]}\n")];
            string[] expected = [.. states, .. block == 1 ? ["Signal(2,0) -1.5\n"] : Array.Empty<string>(), "Signal(0,0) 0\n"];
            Assert.That(expected, Has.Member($"Marker {4_000_000_000 + block}\n"));
            Assert.That(expected.Select(_ => Receive(first)).ToArray(), Is.EqualTo(expected));
            Assert.That(expected.Select(_ => Receive(second)).ToArray(), Is.EqualTo(expected));
        }
    }

    [Test]
    public void OnlyListedStatesAreSetAndBadLinesAreNamedAndPassedOver()
    {
        var address = FreeAddress();
        using var bench = new Bench($"ConnectorInputAddress={address}", "ConnectorInputFilter=mark*,Signal(*,Absent");
        bench.Step();
        Send(address, "Running 0\nMarker\nMarker one\nAbsent 1\nSignal(999,0) 1\nSignal(1,0) 2.5\r\nMARKER 7.9");
        VirtualDisplay.Await(() => bench.Step()["Marker"] == 7, "the state");
        Assert.That(bench.States.Get(bench.Layout["Marker"], sample: 1), Is.EqualTo(7));
        Assert.That((bench["Running"], bench.Signal[1][0]), Is.EqualTo((1, 2.5f)));
        Assert.That(bench.Link.Log.Where(line => line.StartsWith("ConnectorInput", StringComparison.Ordinal)), Has.Exactly(4).Items);
    }

    [Test]
    public void AnotherProgramCanEndTheRunAlsoAfterAnotherSetConfig()
    {
        var address = FreeAddress();
        using var bench = new Bench($"ConnectorInputAddress={address}", "ConnectorInputFilter=*");
        for (int run = 0; run < 2; run++)
        {
            bench.Configure();
            bench.Step();
            Send(address, "Running 0\n");
            VirtualDisplay.Await(() => bench.Step()["Running"] == 0, "the run's end");
        }

        Assert.That(bench.Link.Warnings, Is.Empty);
    }

    [Test]
    public void APortInUseOrAMalformedAddressFailsSetConfig()
    {
        using var taken = Listener();
        Assert.That(
            () => new Bench($"ConnectorInputAddress={taken.Client.LocalEndPoint}", "ConnectorOutputAddress=20321"),
            Throws.TypeOf<BadInputException>().With.Message.Contains("cannot be listened on").And.Message.Contains("that is no address"));
    }

    [Test]
    public void TheConnectorAddsNoAllocationToABlock()
    {
        using var listener = Listener();
        using var bench = new Bench(
            $"ConnectorOutputAddress={listener.Client.LocalEndPoint}", $"ConnectorInputAddress={FreeAddress()}", "PreRunDuration=60s");
        bench.Step().Step();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int block = 0; block < 200; block++)
        {
            bench.Step();
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [TestCase("1")]
    [TestCase("0")]
    public void TheSessionsApplogHasEachRunAndSelectionUnlessLogsAreOff(string savesLogs)
    {
        using var data = new TemporaryFolder();
        using var processor = new SpellerProcessor();
        using var module = new DirectLink(processor);
        using var application = new ApplicationLink(new LabApplication(new(new NoDevices())));
        var ring = new RingLab(module, application, new SimulatedPerson(1) { Attention = 3 }, 1);
        var parameters = new ParameterSet([.. module.Parameters, .. application.Parameters]);
        parameters.Load(ring.Parameters);
        Set(parameters, "CalibrationText=GO", "InterpretMode=2", "TextToSpell=ZQ");
        ring.Parameters = Set(parameters, $"DataDirectory={data.Root}", $"SaveRunReport={savesLogs}");
        ring.SetConfig();
        ring.Run(new() { StopAfter = TimeSpan.FromSeconds(200) });
        ring.Run(new() { StopAfter = TimeSpan.FromSeconds(1) });

        string path = data["Simulated001/SimulatedS001.applog"], end = new('*', 30);
        string[] lines = File.Exists(path) ? [.. File.ReadLines(path).Where(line => !char.IsAsciiDigit(line[0]))] : [];
        Assert.That(lines, savesLogs == "0" ? Is.Empty : Is.EqualTo(
        [
            "Start of run 1 in offline (copy) mode", "Selected command: Z", "Selected command: q", end,
            "Start of run 2 in offline (copy) mode", end,
        ]));
    }

    private static ParameterSet Set(ParameterSet parameters, params string[] settings)
    {
        Array.ForEach(settings, setting => parameters.Set(setting.Split('=')[0], setting.Split('=', 2)[1]));
        return parameters;
    }

    private static UdpClient Listener() => new(new IPEndPoint(IPAddress.Loopback, 0)) { Client = { ReceiveTimeout = 30_000 } };

    private static IPEndPoint FreeAddress()
    {
        using var listener = Listener();
        return (IPEndPoint)listener.Client.LocalEndPoint!;
    }

    private static string Receive(UdpClient listener)
    {
        IPEndPoint? sender = null;
        return Encoding.UTF8.GetString(listener.Receive(ref sender));
    }

    private static void Send(IPEndPoint address, string text)
    {
        using var sender = Listener();
        sender.Send(Encoding.UTF8.GetBytes(text), address);
    }

    private sealed class Bench : IDisposable
    {
        private readonly LabApplication application = new(new(new NoDevices()));
        private readonly SignalProperties signal = EvidenceSignal.Properties(1 / 32.0);
        private readonly string[] settings;

        public Bench(params string[] settings)
        {
            (this.settings, Link) = (settings, new(application));
            Layout = StateLayout.Place([new("Running", 1), new("Marker", 32), .. Link.States]);
            (States, Signal) = (new(Layout.VectorLength, 2), signal.CreateSignal());
            Configure();
        }

        public ApplicationLink Link { get; }

        public StateLayout Layout { get; }

        public StateBlock States { get; }

        public Signal Signal { get; }

        public uint this[string state] => States.Get(Layout[state]);

        public void Configure()
        {
            Link.Configure(Set(new(Link.Parameters), ["SamplingRate=256Hz", "SampleBlockSize=8", .. settings]), Layout, signal);
            States.Set(Layout["Running"], 1);
        }

        public Bench Step()
        {
            Link.Exchange(Signal, States, Signal);
            return this;
        }

        public void Dispose()
        {
            Link.Dispose();
            application.Dispose();
        }
    }
}
