using System.Diagnostics;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;
using BciModule.Bci2000.Wire;

namespace BciModule.Bci2000.Tests.Modules;

/// <summary>An application in the place of the real P3Speller whose bytes were captured, and which it must answer alike.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class ApplicationTests : IDisposable
{
    private const string OperatorLink = "application/operator-to-application";

    private readonly Mimic mimic = new();
    private FakeLab? lab;

    private FakeLab Lab => lab ??= new((address, cancellation) =>
        ApplicationModule.Run("Mimic", mimic, ModuleOptions.Parse([address, "--local"], ModuleRole.Application), cancellation));

    private static List<Packet> Arrivals => Capture.Read("application/processing-to-application");

    private static StateLayout States => new(Capture.Read(OperatorLink).Where(Capture.IsState).Select(packet => packet.Message.ToState()));

    public void Dispose() => lab?.Dispose();

    [Test]
    public void ThePortAndTheNamesAreTheApplications()
    {
        Assert.That(ModuleOptions.Parse([], ModuleRole.Application).Operator.Port, Is.EqualTo(4002));
        Assert.That(ModuleOptions.Parse(["lab.example", "--ApplicationIP=127.0.0.2"], ModuleRole.Application).Overrides, Is.Empty);
        Assert.That(Lab.Published.Text("ModuleName"), Is.EqualTo("Application"));
        Assert.That(
            $"{Lab.Published.Text("ApplicationIP")}:{Lab.Published.Text("ApplicationPort")}",
            Is.EqualTo(Lab.Published.Text("ListeningAddress")));
    }

    [Test]
    public void TheSourceAndTheOperatorGetWhatP3SpellerSentThem()
    {
        var answers = PlayRun(Arrivals);
        Lab.Operator.Expect(208);
        var real = Capture.Read("application/application-to-operator");
        Assert.That(Ringed(answers), Is.EqualTo(Ringed(Capture.Read("application/application-to-source"))));
        Assert.That(Ringed(Lab.Operator.Received), Is.EqualTo(Ringed(real)));
        Assert.That(Lab.Operator.Statuses.Select(status => status[..3]).Where(code => code[0] == '2'), Is.EqualTo(["202", "207", "208"]));
        Assert.That(mimic.BlockSeconds, Is.EqualTo(1 / 32.0));
    }

    [Test]
    public void TheBlockAfterARunThatItEndedGetsNoAnswerAndAnotherRunMayFollow()
    {
        PlayRun(Arrivals);
        Lab.Operator.Expect(208);
        Lab.Source.Send([.. Arrivals.Take(2).SelectMany(packet => packet.Bytes)]);
        Assert.That(Lab.Application.Read().Message.ToStates(null).Get(States["Running"]), Is.EqualTo(1));
        Assert.That(mimic.TextAtStart, Is.EqualTo("GO on"));
    }

    [Test]
    public void TheUsersSuspendIsAnsweredAndChangedParametersPrecedeTheStatus()
    {
        mimic.Answers = [];
        var answers = PlayRun([.. Arrivals.Take(6), .. Arrivals.TakeLast(2)], answered: 4);
        Lab.Operator.Expect(208);
        Assert.That(answers.Select(packet => packet.Message.ToStates(null).Get(States["Running"])), Is.EqualTo([1, 1, 1, 0]));
        Assert.That(
            Lab.Operator.Received.SkipWhile(packet => !packet.Text.StartsWith("207", StringComparison.Ordinal))
                .Where(packet => packet.Kind is MessageKind.Parameter or MessageKind.Command).Select(packet => packet.Text),
            Has.Exactly(2).Items.And.One.Contains("TextResult= GO%20on").And.One.EqualTo(MessageWriter.EndOfParameter));
    }

    [Test]
    public void EachAnswerIsStampedByTheMonotonicClock()
    {
        long before = (long)Stopwatch.GetElapsedTime(0).TotalMilliseconds;
        uint stamp = PlayRun([.. Arrivals.Take(2)], answered: 1)[0].Message.ToStates(null).Get(States["StimulusTime"]);
        Assert.That((ushort)(stamp - before), Is.LessThanOrEqualTo(Stopwatch.GetElapsedTime(0).TotalMilliseconds - before));
    }

    [Test]
    public void ResolvedValuesPrecedeTheProperties()
    {
        PlayRun([], answered: 0);
        var last = Lab.Operator.Received.TakeLast(4).ToArray();
        Assert.That(Parameter.Parse(last[0].Text), Has.Property("Name").EqualTo("NumberOfSequences").And.Property("Value").EqualTo("1"));
        Assert.That(last.Skip(1).Select(p => p.Kind), Is.EqualTo([MessageKind.Command, MessageKind.SignalProperties, MessageKind.Status]));
    }

    [Test]
    public void ALostNeighbourIsNamedAndEndsTheRun()
    {
        PlayRun([.. Arrivals.Take(2)], answered: 1);
        Lab.Source.Dispose();
        Assert.That(Lab.Operator.Expect(StatusCode.Fatal), Does.Contain("the signal-processing module closed"));
        Assert.That(Lab.End(), Is.InstanceOf<ReportedException>());
        Assert.That(mimic.Stops, Is.EqualTo(1));
    }

    private static byte[] Unstamped(Packet vectors, StateField stamp)
    {
        var states = vectors.Message.ToStates(null);
        states.Set(stamp, 0);
        return states.Bytes.ToArray();
    }

    private static List<byte[]> Ringed(IEnumerable<Packet> packets)
    {
        var stamp = States["StimulusTime"];
        return [.. packets
            .Where(packet => packet.Kind == MessageKind.StateVectors || (packet.Kind == MessageKind.Signal && packet.Message.IsForRing))
            .Select(packet => packet.Kind == MessageKind.Signal ? packet.Payload : Unstamped(packet, stamp))];
    }

    private List<Packet> PlayRun(List<Packet> arrivals, int answered = 256)
    {
        // What the Operator sent after the properties came during or after the run.
        byte[][] setConfig = [.. Packet.ReadAll(Capture.OperatorBytes(Lab, OperatorLink)).Select(packet => packet.Bytes)];
        int end = Capture.Read(OperatorLink).FindIndex(packet => packet.Kind == MessageKind.SignalProperties);
        Lab.Operator.Send([.. setConfig.Take(end + 1).SelectMany(bytes => bytes)]);
        _ = (Lab.Source, Lab.Application);
        Lab.Operator.Expect(202);
        var sending = Task.Run(() => Lab.Source.Send([.. arrivals.SelectMany(packet => packet.Bytes)]));
        List<Packet> answers = [.. Enumerable.Range(0, answered).Select(_ => Lab.Application.Read())];
        sending.Wait();
        return answers;
    }

    // Writes the states that P3Speller wrote, block by block.
    private sealed class Mimic : IApplication, IApplicationTask
    {
        private IOperator? output;
        private int block;

        public IReadOnlyList<Parameter> Parameters { get; } = [Parameter.Scalar("Application", "TextResult", "")];

        public IReadOnlyList<StateDefinition> States { get; } = [new("StimulusCode", 16)];

        public List<Packet>? Answers { get; set; }

        public double BlockSeconds { get; private set; }

        public string? TextAtStart { get; private set; }

        public int Stops { get; private set; }

        public IApplicationTask Configure(Preflight preflight, IOperator output)
        {
            (this.output, BlockSeconds) = (output, preflight.BlockSeconds);
            Answers ??= Capture.Read("application/application-to-source");
            preflight.Resolve("NumberOfSequences", "1");
            return this;
        }

        public void StartRun() => (block, TextAtStart) = (0, output!.CurrentValue("TextResult"));

        public void Process(Signal input, StateBlock states) => Answers!.ElementAtOrDefault(block++)?.Message.ToStates(states);

        public IReadOnlyDictionary<string, string> StopRun(BlockTiming timing)
        {
            Stops++;
            return new Dictionary<string, string> { ["TextResult"] = "GO on", ["NoSuchParameter"] = "1" };
        }
    }
}
