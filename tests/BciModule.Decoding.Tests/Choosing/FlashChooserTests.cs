using BciModule.Decoding.Choosing;
using CsCheck;

namespace BciModule.Decoding.Tests.Choosing;

public class FlashChooserTests
{
    private const double Interval = 0.1875;

    private static readonly Layout Grid = new(7, 6);

    [Test]
    public void NoCellFlashesFourTimesInASecondAndAtMostAQuarterAreLit([Values] FlashPattern pattern) =>
        Gen.Select(Gen.Int[1, 12], Gen.Int[1, 12], Gen.Double[0.02, 0.4], Gen.Int).Sample(
            (rows, columns, interval, seed) =>
            {
                var (random, chooser) = (new Random(seed), new FlashChooser(144, seed));
                var onsets = new Dictionary<int, List<double>>();
                double now = 0;
                for (int round = 0; round < 4; round++)
                {
                    // Rounds follow with no pause, and change the grid and its blank cells.
                    var layout = round == 2 ? new Layout(columns, rows) : new(rows, columns);
                    var live = CellSet.Of([0, .. Enumerable.Range(0, layout.Symbols).Where(_ => random.Next(5) > 0)]);
                    double[] posterior = [.. Enumerable.Range(0, layout.Symbols).Select(_ => Math.Pow(random.NextDouble(), 40))];
                    chooser.Begin(layout, live, pattern);
                    for (int flash = random.Next(40); flash > 0; flash--, now += interval)
                    {
                        int[] lit = chooser.Next(now, posterior).ToArray();
                        Assert.That(lit.Length <= Math.Max(1, live.Count / 4) && lit.All(live.Contains), $"{lit.Length} of {live}");
                        Array.ForEach(lit, cell => (onsets[cell] = onsets.GetValueOrDefault(cell, [])).Add(now));
                    }
                }

                var spans = onsets.Values.SelectMany(times => times.Zip(times.Skip(3), (first, fourth) => fourth - first));
                Assert.That(spans, Is.All.GreaterThan(1));
                double least = pattern == FlashPattern.RowsAndColumns ? 0 : 0.5;
                Assert.That(onsets.Values.SelectMany(times => times.Zip(times.Skip(1), (one, next) => next - one)), Is.All.AtLeast(least));
            },
            seed: "0000000000001",
            iter: 60,
            threads: 1);

    [Test]
    public void APassHoldsEachRowAndColumnOnce()
    {
        var chooser = Begin(FlashPattern.RowsAndColumns);
        var lines = Enumerable.Range(1, Grid.Codes).Select(code => Grid.CellsOf(new(0, code))).ToArray();
        var flashes = Enumerable.Range(0, 60).Select(i => chooser.Next(i * Interval, [])).Where(cells => !cells.IsEmpty);
        Assert.That(flashes.Take(3 * Grid.Codes).Chunk(Grid.Codes).ToArray(), Has.Length.EqualTo(3).And.All.EquivalentTo(lines));
    }

    [Test]
    public void RandomGroupsLightAllCellsEquallyOften()
    {
        var chooser = Begin(FlashPattern.RandomGroups);
        var counts = Enumerable.Range(0, 180).SelectMany(i => chooser.Next(i * Interval, []).ToArray()).CountBy(cell => cell).ToArray();
        Assert.That(counts.Select(count => count.Value).ToArray(), Has.Length.EqualTo(42).And.All.InRange(28, 32));
    }

    [Test]
    public void TwoRivalsFlashApart()
    {
        double[] posterior = [.. Enumerable.Range(0, 42).Select(cell => cell is 0 or 30 ? 0.49 : 0.0005)];
        var chooser = Begin(FlashPattern.Chosen);
        var (first, second) = (chooser.Next(0, posterior), chooser.Next(Interval, posterior));
        Assert.That(new[] { first.Contains(0), first.Contains(30) }, Is.EquivalentTo(new[] { true, false }));
        Assert.That((second.Contains(0), second.Contains(30)), Is.EqualTo((first.Contains(30), first.Contains(0))));
    }

    // The reference is the variance itself, computed afresh for every cell that could be added.
    [Test]
    public void TheFirstFlashIsTheGreedyMaximumOfTheResponsesVariance([Range(1, 5)] int seed)
    {
        var random = new Random(seed);
        double[] weights = [.. Enumerable.Range(0, 42).Select(_ => Math.Exp(5 * random.NextDouble()))];
        double[] posterior = [.. weights.Select(weight => weight / weights.Sum())];
        CellSet group = default;
        while (group.Count < 7 && Enumerable.Range(0, 42).MaxBy(cell => Variance(group.With(cell))) is var best && !group.Contains(best))
        {
            group = group.With(best);
        }

        Assert.That(Begin(FlashPattern.Chosen).Next(0, posterior), Is.EqualTo(group));

        double Variance(CellSet lit)
        {
            var near = Grid.Around(lit);
            double[] response = [.. Enumerable.Range(0, 42).Select(cell => lit.Contains(cell) ? 1 : near.Contains(cell) ? 0.12 : 0)];
            double mean = posterior.Zip(response, (p, y) => p * y).Sum();
            return posterior.Zip(response, (p, y) => p * (y - mean) * (y - mean)).Sum();
        }
    }

    [Test]
    public void CellsOutsideTheLayoutAreRefused() =>
        Assert.That(() => new FlashChooser(42, 1).Begin(new(2, 2), CellSet.Of(4), FlashPattern.Chosen), Throws.ArgumentException);

    private static FlashChooser Begin(FlashPattern pattern)
    {
        var chooser = new FlashChooser(Grid.Symbols, seed: 1);
        chooser.Begin(Grid, CellSet.Of([.. Enumerable.Range(0, Grid.Symbols)]), pattern);
        return chooser;
    }
}
