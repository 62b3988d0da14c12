using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;

namespace BciModule.Rig.Tests;

public sealed class RingLabTests
{
    private const int Second = 32;

    [Test]
    public void TheModuleSeesEachFlashOneBlockLaterAndTheApplicationEndsTheRun()
    {
        using var folder = new TemporaryFolder();
        var oracle = new Oracle();
        using var module = new DirectLink(oracle);
        using var application = new ApplicationLink(new Flasher(4, 1, 40, 64));
        var lab = new RingLab(module, application, new SimulatedPerson());
        lab.SetConfig();
        var length = lab.Run(new() { DataFile = folder["ring.dat"] });
        Assert.That(oracle.Flashes.Select(flash => flash.Block), Is.EqualTo(new[] { 1, 5, 9 }));
        Assert.That(oracle.Groups.Select(cells => cells.Single()), Is.EqualTo(new[] { 0, 39, 63 }));
        Assert.That((length.TotalSeconds, lab.Parameters.Text("TextResult")), Is.EqualTo((13.0 / Second, "13")));
        using var file = DatReader.Open(folder["ring.dat"]);
        Assert.That(file.Samples, Is.EqualTo(13 * 8));
    }

    // Cell 41 begins the sixth row, so cell 40, which ends the fifth, is far from it.
    [TestCase(41, 1.2)]
    [TestCase(34, 0.2)]
    [TestCase(49, 0.2)]
    [TestCase(40, 0)]
    [TestCase(43, 0)]
    public void ThePersonAnswersTheCellsThatWereLit(int cell, double size) =>
        Assert.That(Response(3 * Second, cell) / Response(3 * Second, 41), Is.EqualTo(size / 1.2).Within(0.02));

    [Test]
    public void ATargetSoonAfterAnotherDrawsLess() =>
        Assert.That(Response(12, 41) / Response(3 * Second, 41), Is.EqualTo((1.2 - (0.95 * Math.Exp(-0.375 / 0.55))) / 1.2).Within(0.04));

    [Test]
    public void SomeoneWhoLooksAwayOrOffTheGridAnswersNothing([Values(null, 0, 65, -3)] int? gaze) =>
        Assert.That(Response(Second, 64, _ => gaze), Is.Zero);

    [Test]
    public void TheOperatorCanStopARunAndStartAnother()
    {
        using var module = new DirectLink(new Oracle());
        using var application = new ApplicationLink(new Flasher(100 * Second, 1));
        var lab = new RingLab(module, application, new SimulatedPerson());
        lab.SetConfig();
        Assert.That(lab.Run(new() { Answered = _ => lab.Stop() }).TotalSeconds, Is.EqualTo(1.0 / Second));
        Assert.That(lab.Run(new() { StopAfter = TimeSpan.FromSeconds(2) }).TotalSeconds, Is.EqualTo(2));
    }

    [TestCase("Mood")]
    [TestCase("Temper")]
    public void EitherModuleCanRefuseSetConfig(string parameter)
    {
        using var module = new DirectLink(new Oracle());
        using var application = new ApplicationLink(new Flasher(4, 1));
        var lab = new RingLab(module, application, new SimulatedPerson());
        lab.Parameters.Set(parameter, "7");
        Assert.That(lab.SetConfig, Throws.TypeOf<BadInputException>().With.Message.Contains(parameter));
        Assert.That(() => lab.Run(), Throws.InvalidOperationException);
    }

    // The mean voltage that attention adds at Pz for each of some flashes of one cell.
    private static double Response(int blocksApart, int cell, Func<SimulatedBlock, int?>? gaze = null)
    {
        return Sum(attention: 1) - Sum(attention: 0);

        double Sum(double attention)
        {
            using var module = new DirectLink(new Oracle());
            using var application = new ApplicationLink(new Flasher(blocksApart, [.. Enumerable.Repeat(cell, 200)]));
            var lab = new RingLab(module, application, new SimulatedPerson { Attention = attention });
            lab.Parameters.Set("ChannelNames", "Pz");
            lab.Gaze = gaze ?? lab.Gaze;
            lab.SetConfig();
            double sum = 0;
            lab.Run(new() { Alter = block => sum += block.Signal.Values.ToArray().Sum(value => (double)value) });
            return sum / 200;
        }
    }
}
