using System.Net;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;

namespace BciModule.Bci2000.Tests.Modules;

public sealed class SettingsTests
{
    [TestCase("", "127.0.0.1", 4001)]
    [TestCase("lab-pc AUTOSTART", "lab-pc", 4001)]
    [TestCase("--local 127.0.0.2:5001", "127.0.0.2", 5001)]
    [TestCase("[::1]:5001", "::1", 5001)]
    [TestCase("--OperatorIP=127.0.0.3", "127.0.0.3", 4001)]
    public void FindsTheOperatorOnTheCommandLine(string line, string host, int port) =>
        Assert.That(Parse(line).Operator, Is.EqualTo(new DnsEndPoint(host, port)));

    [TestCase("--local", "127.0.0.1")]
    [TestCase("--ListeningAddress=127.0.0.2", "127.0.0.2")]
    [TestCase("--SignalProcessingIP=127.0.0.2", "127.0.0.2")]
    public void FindsWhereToListen(string line, string address) =>
        Assert.That((Parse(line).ListeningAddress, Parse(line).Overrides.Count), Is.EqualTo((IPAddress.Parse(address), 0)));

    [Test]
    public void OptionsTakeAnyOfThreeSeparators() => Assert.That(
        Parse("--A=x=1 --B:c:/d --C--5 --D --E=").Overrides.Select(pair => $"{pair.Key} {pair.Value}"),
        Is.EqualTo(["A x=1", "B c:/d", "C -5", "D 1", "E "]));

    [Test]
    public void ABadAddressIsRefused([Values("a b", "host:0", "host:70000", "host:x", "-x", "--ListeningAddress=here")] string line) =>
        Assert.That(() => Parse(line), Throws.InstanceOf<BadInputException>());

    [TestCase("500ms", 16)]
    [TestCase("3", 3)]
    [TestCase("93.75ms", 3)]
    [TestCase("3/4s", 24)]
    public void ABareDurationCountsBlocks(string text, double blocks) => Assert.That(Setup($"X= {text}").Blocks("X"), Is.EqualTo(blocks));

    [TestCase(0.00416667, "", 240)]
    [TestCase(0.00390625, "512Hz", 256)]
    [TestCase(0.000983040, "1017.2526Hz", 1017.2526)]
    public void TheRateComesFromTheSignalsRoundedUnit(double gain, string stated, double rate)
    {
        var input = SignalProperties.Eeg("", new(1), 8, 1 / gain);
        Assert.That(new Preflight([Parameter.Scalar("Source", "SamplingRate", stated)], new([]), input).SamplingRate, Is.EqualTo(rate));
    }

    [Test]
    public void EachFaultIsListedOnceAndAHarmlessValueStandsIn()
    {
        var setup = Setup("A= 2.5", "B= 3Hz");
        double[] values = [setup.Whole("A", 1, 9), setup.Whole("A", 1, 9), setup.Seconds("B", 0, 1), setup.Number("C", 4, 5)];
        Assert.That(values, Is.EqualTo(new double[] { 1, 1, 0, 4 }));
        Assert.That(setup.Number("D", 0, 9, absent: 7), Is.EqualTo(7));
        Assert.That(setup.RequireState("StimulusCode").Exists, Is.False);
        Assert.That(
            setup.Errors.Select(error => error.Split(':', '.')[0]),
            Is.EqualTo(["A is \"2", "B is \"3Hz\"", "C is missing", "The state StimulusCode is missing"]));
    }

    [Test]
    public void TimingGivesQuantilesToWithinABin()
    {
        BlockTiming run = new(TimeSpan.FromMicroseconds(900)), all = new(run.BlockDuration);
        Enumerable.Range(1, 1000).ToList().ForEach(microseconds => run.Add(TimeSpan.FromMicroseconds(microseconds)));
        all.Add(run);
        all.Add(run);
        Assert.That((all.Count, all.Late, all.Longest.TotalMicroseconds), Is.EqualTo((2000, 200, 1000)));
        Assert.That(new[] { all.Quantile(0.5), all.Quantile(0.99) }, Is.EqualTo(new double[] { 500, 990 }).Within(7).Percent);
    }

    private static ModuleOptions Parse(string line) => ModuleOptions.Parse(line.Split(' ', StringSplitOptions.RemoveEmptyEntries));

    private static Preflight Setup(params string[] settings) =>
        new([.. settings.Select(line => Parameter.Parse($"S string {line}"))], new([]), SignalProperties.Eeg("", new(1), 8, 256));
}
