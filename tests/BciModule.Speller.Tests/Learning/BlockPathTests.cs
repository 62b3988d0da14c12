using BciModule.Decoding;
using BciModule.Rig.Simulation;
using BciModule.Speller.P3Speller;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Tests.Learning;

[Parallelizable(ParallelScope.All)]
internal sealed class BlockPathTests
{
    [Test]
    public void EachCodeGetsAResultAndTheWinnersAreThenRepeated()
    {
        using var bench = new Bench().Calibrate();
        var codes = new List<uint>();
        bench.Run("WET", new RunOptions { Answered = block => codes.Add(block["StimulusCodeRes"]) });
        Assert.That(
            codes.Where(code => code > 0).Chunk(14).Select(sent => sent[..12]),
            Has.Exactly(3).Items.And.All.EquivalentTo(Enumerable.Range(1, 12)));
    }

    [TestCase("EpochLength=0", "PostSequenceDuration=0", "PreSequenceDuration=0")]
    [TestCase("EpochLength=0", "ISIMaxDuration=1s")]
    [TestCase("EpochLength=2s", "PostSequenceDuration=2s")]
    [TestCase("EpochLength=400ms", "NumberOfSequences=1", "MinimumEvidence=8", "AccumulateEvidence=1")]
    public void ResultsAreInTimeForAnyDeadline(params string[] settings)
    {
        using var bench = new Bench().Calibrate(settings);
        Assert.That(bench.Spell("WET"), Is.EqualTo("WET"));
        Assert.That(
            bench.Runs[^1].Verdicts.Select(verdict => verdict.Sequences % 1), Is.All.Zero, "No verdict comes before the last flash.");
    }

    [Test]
    public void APauseBySomeoneElseDoesNotMoveTheDeadline()
    {
        using var bench = new Bench().Calibrate();
        Assert.That(bench.Spell("WET", block => block.States.Set(block.Layout["PauseApplication"], block.Seconds % 9 > 6 ? 1u : 0)),
            Is.EqualTo("WET"));
    }

    [Test]
    public void TheSpellersSumsGiveTheBestSymbolAndItsLogOddsEvenIfTheWinnerChangesLate()
    {
        var random = new Random(1);
        for (int repeat = 0; repeat < 200; repeat++)
        {
            var layout = new Layout(random.Next(2, 9), random.Next(2, 9));
            var menu = new SpellerMenu(layout, [.. Enumerable.Repeat("", layout.Symbols)], [.. Enumerable.Range(1, layout.Codes)]);
            double[] early = [.. menu.Entries.Select(_ => 10 * random.NextDouble())], late =
                [.. early.Select(value => value + random.NextDouble())];
            double[] sums = new double[layout.Codes + 1];
            var queue = new ResultQueue(layout.Codes);
            queue.QueueAll(menu, early, Array.IndexOf(early, early.Max()));
            Drain();
            queue.QueueWinners(layout, late, Array.IndexOf(late, late.Max()), marginCounts: true);
            Drain();

            double[] cells = [.. late.Select((_, s) => sums[layout.RowCode(s)] + sums[layout.ColumnCode(s)])];
            Assert.That(Array.IndexOf(cells, cells.Max()), Is.EqualTo(Array.IndexOf(late, late.Max())));
            Assert.That(Margin(cells), Is.EqualTo(Math.Max(Margin(late), ResultQueue.SmallestMargin)).Within(1e-3));

            void Drain()
            {
                while (queue.Take() is ( > 0 and var code, var score))
                {
                    sums[code] += score;
                }
            }
        }

        static double Margin(double[] values) => values.Max() - values.OrderDescending().ElementAt(1);
    }

    [TestCase("A B C <BS>", "AB")]
    [TestCase("A B C <BS> <UNDO> <UNDO>", "AB")]
    [TestCase("A _ B C _ <DW>", "A")]
    [TestCase("<BS> <DW> <UNDO> A", "A")]
    [TestCase("A <SLEEP> B <SLEEP> C <SLEEP> <SLEEP> D", "AD")]
    [TestCase("A <PAUSE> B <SLEEP> <PAUSE> C", "AC")]
    [TestCase("YES<GOTO2> < >", "YES<>")]
    public void TheTranscriptFollowsTheSpellersCommands(string selections, string text)
    {
        var transcript = new Transcript();
        Array.ForEach(selections.Split(' '), entry => transcript.Enter(entry.Replace('_', ' '), obeyCommands: true));
        Assert.That(transcript.Text, Is.EqualTo(text));
    }
}
