using AdaptiveSpeller.Screen.Frames;
using AdaptiveSpeller.Showing;
using BciModule.Decoding;

namespace AdaptiveSpeller.Tests.Screen;

public class FlashScheduleTests
{
    [TestCase(60, 0.0625, 4)]
    [TestCase(60, 0.03125, 2)]
    [TestCase(60, 0.001, 1)]
    [TestCase(75, 0.0625, 5)]
    [TestCase(144, 0.0625, 9)]
    public void AFlashLastsTheNearestNumberOfFramesWheneverItIsOrdered(int hertz, double seconds, int frames)
    {
        var monitor = new SimulatedMonitor(hertz);
        var random = new Random(1);
        for (int code = 1; code <= 300; code++)
        {
            double ago = random.NextDouble() * monitor.Period;
            monitor.Order(code, seconds, ago);
            Assert.That(monitor.Show(20), Is.EqualTo(Enumerable.Range(0, 20).Select(frame => frame < frames ? code : 0)));
            Assert.That(monitor.Onsets.TryTake(out var onset));
            Assert.That((onset.Code, onset.IsLate), Is.EqualTo((code, false)));
            Assert.That(onset.DelaySeconds, Is.EqualTo(ago + monitor.Period).Within(1e-9));
        }

        Assert.That((monitor.Schedule.Missed, monitor.Schedule.Overlong), Is.EqualTo((0, 0)));
    }

    [Test]
    public void AFirstFrameThatComesLateIsReportedAndTheFlashKeepsItsLength()
    {
        var monitor = new SimulatedMonitor(60);
        monitor.Order(1, 0.05);
        Assert.That(monitor.Show(5, firstTakes: 4), Is.EqualTo([1, 1, 1, 0, 0]));
        Assert.That(monitor.Onsets.TryTake(out var onset) && onset.IsLate);
        Assert.That(onset.DelaySeconds, Is.EqualTo(4 / 60.0).Within(1e-9));
    }

    [TestCase(2, 0)]
    [TestCase(6, 1)]
    public void AFrameDroppedInAFlashLengthensItOnlyIfItPassesTheEnd(int frames, int overlong)
    {
        var monitor = new SimulatedMonitor(60);
        monitor.Order(1, 0.05);
        monitor.Show(1);
        Assert.That(monitor.Show(2, firstTakes: frames), Is.EqualTo([1, 0]));
        Assert.That(monitor.Schedule.Overlong, Is.EqualTo(overlong));
    }

    [Test]
    public void FlashesThatPileUpInAStallAreNotShownInABurst()
    {
        var monitor = new SimulatedMonitor(60);
        monitor.Order(1, 0.02, ago: 0.4);
        monitor.Order(2, 0.02, ago: 0.2);
        monitor.Order(3, 0.02);
        Assert.That(monitor.Show(3), Is.EqualTo([3, 0, 0]));
        Assert.That(monitor.Schedule.Missed, Is.EqualTo(2));
        Assert.That(monitor.Reported().Select(onset => (onset.Code, onset.WasShown)), Is.EqualTo([(1, false), (2, false), (3, true)]));
    }

    [Test]
    public void NoCellIsLitMoreThanThreeTimesInAnySecondHoweverTheOrdersCome([Values(60, 144)] int hertz, [Range(1, 3)] int seed)
    {
        var (monitor, random) = (new SimulatedMonitor(hertz), new Random(seed));
        var cells = new Dictionary<int, int>();
        List<(int Cell, double Time)> lit = [];
        List<FlashOnset> reported = [];
        for (int last = 0, frame = 0; frame < 5000; frame++)
        {
            if (frame < 4900 && random.NextDouble() < (frame / 200 % 2 == 0 ? 0.5 : 0.05))
            {
                int code = cells.Count + 1;
                monitor.Order(code, 0.03, cell: cells[code] = random.Next(3));
            }

            int shown = monitor.Show(1)[0];
            lit.AddRange(shown != 0 && shown != last ? [(cells[shown], monitor.Now)] : []);
            reported.AddRange(monitor.Reported());
            last = shown;
        }

        var spans = lit.GroupBy(each => each.Cell, each => each.Time).SelectMany(times => times.Skip(3).Zip(times, (a, b) => a - b));
        Assert.That(spans.Min(), Is.InRange(1, 1.1));
        Assert.That(reported.Select(onset => onset.Code), Is.EqualTo(cells.Keys), "each flash is reported once, in order");
        Assert.That(reported.Count(onset => onset.WasShown), Is.EqualTo(lit.Count).And.LessThan(cells.Count));
    }

    [Test]
    public void FlashesThatAStuckWindowDoesNotAnswerAreReportedOnceAsNeverShown()
    {
        var screen = new SharedScreen();
        screen.Light(7, CellSet.Of(0), 0.06);
        screen.Light(8, CellSet.Of(1), 0.06);
        Assert.That(screen.TryTakeOnset(SharedScreen.Now - 1, out _), Is.False);
        Assert.That(screen.TryTakeOnset(SharedScreen.Now + 1, out var first) && first is { Code: 7, WasShown: false });
        screen.Onsets.Offer(FlashOnset.NeverShown(7, 1));
        screen.Onsets.Offer(new(8, 0.01, false) { Serial = 2 });
        Assert.That(screen.TryTakeOnset(out var second) && second is { Code: 8, WasShown: true });
        Assert.That(screen.TryTakeOnset(SharedScreen.Now + 1, out _), Is.False);
    }

    [TestCase(5, 1)]
    [TestCase(30, 0)]
    public void AFlashWaitsBrieflyForItsKeyboard(int hiddenFrames, int shown)
    {
        var monitor = new SimulatedMonitor(60);
        monitor.Order(1, 0.02);
        Assert.That(monitor.Show(hiddenFrames, canShow: false), Has.All.Zero);
        Assert.That(monitor.Show(1), Is.EqualTo([shown]));
        Assert.That(monitor.Schedule.Missed, Is.EqualTo(1 - shown));
    }

    [Test]
    public void LossesAreReportedAtOnceAndThenEveryMinute()
    {
        List<string> lines = [];
        var report = new ThrottledCount("Lost", "Mend it", lines.Add);
        Array.ForEach([(0, 1), (1, 2), (3, 30), (4, 63), (4, 200)], step => report.Update(step.Item1, step.Item2));
        Assert.That(lines, Is.EqualTo(["Lost since Set Config: 1. Mend it.", "Lost since Set Config: 4. Mend it."]));
    }

    [Test]
    public void TheBlocksThreadAllocatesNothingEvenWhenNoFrameIsDrawn()
    {
        var screen = new SharedScreen();
        var (scene, cells) = (DeviceBench.Keyboard, CellSet.Of(3, 200));
        long Allocated()
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int code = 1; code < 1000; code++)
            {
                screen.Show(scene);
                screen.Light(code, cells, 0.0625);
                _ = screen.TryTakeOnset(out _) || screen.IsClosed || screen.PointedCell is null;
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.That(Allocated(), Is.Zero);
    }

    // Presenting returns at the next refresh, as it does with vertical sync.
    private sealed class SimulatedMonitor
    {
        private readonly SingleProducerQueue<FlashOrder> orders = new();
        private double now = 100;

        public SimulatedMonitor(int hertz) => (Period, Schedule) = (1.0 / hertz, new(orders, Onsets));

        public double Period { get; }

        public SingleProducerQueue<FlashOnset> Onsets { get; } = new();

        public FlashSchedule Schedule { get; }

        public double Now => now;

        public void Order(int code, double seconds, double ago = 0, int? cell = null) =>
            orders.Offer(new(code, CellSet.Of(cell ?? (code % 40)), seconds, now - ago));

        public IEnumerable<FlashOnset> Reported()
        {
            while (Onsets.TryTake(out var onset))
            {
                yield return onset;
            }
        }

        public int[] Show(int frames, int firstTakes = 1, bool canShow = true) => [.. Enumerable.Range(0, frames).Select(frame =>
        {
            int code = Schedule.Next(now, Period, canShow)?.Code ?? 0;
            Schedule.Presented(now += Period * (frame == 0 ? firstTakes : 1), Period);
            return code;
        })];
    }
}
