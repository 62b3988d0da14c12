using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;
using BciModule.Studies.People;

namespace BciModule.Rig.Tests.Scenarios;

/// <summary>What the module does when things go wrong, on recorded people. Each prints a table, and holds its means to a target.</summary>
[Explicit("Each takes up to a minute of processor time.")]
public sealed class Scenario
{
    private const string Told = "LabelledCharacters=2";

    [TestCase("GO I WOULD LIKE ", TestName = "LookingAwayLater")]
    [TestCase("GO", TestName = "LookingAwayAtOnce")]
    public void LookingAway(string before)
    {
        const string after = "TO SIT BY THE WINDOW";
        const double awaySeconds = 1800;
        var figures = Trial.Each(Trial.Lini, ["before %", "stray", "return %", "first five %", "first after s", "sequences"], person =>
        {
            double now = 0, left = double.NaN, first = double.NaN;
            var letters = Trial.Write(person, before + after, new()
            {
                LooksAway = block =>
                {
                    now = block.Seconds;
                    left = double.IsNaN(left) && block.Characters >= before.Length ? now : left;
                    return now < left + awaySeconds;
                },
                Decided = _ => first = double.IsNaN(first) && now >= left + awaySeconds ? now - left - awaySeconds : first,
            });
            var early = letters.Take(before.Length).Skip(2).ToList();
            var later = letters.Skip(before.Length).ToLookup(letter => letter.Wanted is null);
            var (stray, back) = (later[true], later[false]);
            return (
                [early.Right(before.Length - 2), stray.Count(), back.Right(after.Length), back.Right(5), first, back.Sequences()],
                $"{early.Marked()}[{stray.Marked()}]{back.Marked()}");
        });
        Assert.Multiple(() =>
        {
            Assert.That(figures["stray"], Is.AtMost(1));
            Assert.That(figures["return %"], Is.AtLeast(85));
        });
    }

    // The decoder is told cells that lie so many rows and columns from the two that the person looked at.
    [TestCase(2, 3, 3, 2, TestName = "WrongLabelsApart")]
    [TestCase(0, 2, 2, 0, TestName = "WrongLabelsInLine")]
    [TestCase(1, 1, 0, 1, TestName = "WrongLabelsBeside")]
    [TestCase(0, 0, 3, 2, TestName = "WrongLabelsOneOfTwo")]
    public void WrongLabels(int down, int across, int secondDown, int secondAcross) => Recovers(person =>
    {
        var menu = person.Recordings[0].Menus[0];
        int[] cells = [.. person.Recordings.SelectMany(run => run.Characters).Take(2).Select(character => character.Wanted!.Value)];
        return Trial.Replay(person, $"CalibrationText={Moved(cells[0], down, across)}{Moved(cells[1], secondDown, secondAcross)}");

        // A space cannot be part of a setting, so the first cell takes its place.
        string Moved(int cell, int rows, int columns)
        {
            int row = ((cell / menu.Columns) + rows) % menu.Rows, column = (cell + columns) % menu.Columns;
            return menu.Entries[((row * menu.Columns) + column) % (menu.Entries.Count - 1)];
        }
    });

    [Test]
    public void WrongLabelsGo() => Recovers(person => Trial.Replay(person, "CalibrationText=GO"));

    // Unlike a recording, a stand-in stays on a letter until something is typed.
    [Test]
    public void WrongLabelsLive() => Recovers(person => Trial.Write(person, "XD I WOULD LIKE TO SIT BY THE WINDOW", new()));

    [Test]
    public void LatencyShift([Values(60, 120, -60)] int milliseconds)
    {
        string[] columns = ["before %", "after %", "next five %", "sequences", "typed", "stated %", "typed right %"];
        var figures = Trial.Each(Trial.LongLini, columns, person =>
        {
            int middle = person.Characters / 2;
            int shift = (int)Math.Round(milliseconds * person.Recordings[0].SamplingRate / 1000);
            var letters = Trial.Replay(person, Told, between: link => new DelayedLink(link, PauseBefore(person, middle), shift));
            List<Outcome> early = [.. letters.Take(middle).Skip(2)], late = [.. letters.Skip(middle)], typed = [.. late.Typed()];
            return (
                [early.Right(), late.Right(), late.Right(5), late.Sequences(), typed.Count, typed.Stated(), typed.Right()],
                $"{early.Marked()}|{late.Marked()}");
        });
        Assert.That(figures["stated %"] - figures["typed right %"], Is.AtMost(5));
    }

    [TestCase(Trial.Everyone, 1, 3, TestName = "ConfidenceShort")]
    [TestCase(Trial.LongLini, 2, 17, TestName = "ConfidenceNoisy2")]
    [TestCase(Trial.LongLini, 3, 17, TestName = "ConfidenceNoisy3")]
    public void Confidence(string people, double noise, int scoreFrom)
    {
        List<Outcome> pooled = [];
        Trial.Each(people, ["right %", "sequences", "typed", "stated %", "typed right %"], person =>
        {
            var letters = Trial.Replay(person, Told, new() { Noise = noise }).Skip(scoreFrom - 1).ToList();
            lock (pooled)
            {
                // In seven of this person's characters the EEG firmly shows another letter than the label.
                pooled.AddRange(person.Name == "lini10" ? [] : letters.Typed());
            }

            var typed = letters.Typed().ToList();
            return ([letters.Right(), letters.Sequences(), typed.Count, typed.Stated(), typed.Right()], letters.Marked());
        });
        TestContext.Out.WriteLine($"| Without lini10: {pooled.Count} typed, stated {pooled.Stated():0.0}%, right {pooled.Right():0.0}%");
        Assert.That(pooled.Stated(), Is.EqualTo(pooled.Right()).Within(2.5));
    }

    [Test]
    public void StandInsMatchPeople()
    {
        string[] columns = ["reliability", "relabelled", "real sequences", "stand-in sequences", "real %", "stand-in %"];
        var figures = Trial.Each(Trial.Lini, columns, person =>
        {
            var model = PersonModel.Fit(person.Recordings);
            var standIn = new StandIn(model, Trial.Seed) { Noise = Trial.Noise };
            var real = Trial.Replay(person, Told).Skip(2).ToList();
            var played = Trial.Replay(person, Told, new() { Person = standIn }).Skip(2).ToList();
            return ([model.Reliability, model.Relabelled, real.Sequences(), played.Sequences(), real.Right(), played.Right()], "");
        });
        Assert.That(figures["stand-in sequences"], Is.EqualTo(figures["real sequences"]).Within(10).Percent);
    }

    private static void Recovers(Func<ScannedPerson, IReadOnlyList<Outcome>> spell)
    {
        var figures = Trial.Each(Trial.Lini, ["wrong", "untyped", "from fifth %", "wrong stated %", "sequences"], person =>
        {
            var free = spell(person).Skip(2).ToList();
            var wrong = free.Typed().Where(letter => !letter.IsCorrect).ToList();
            double fromFifth = free.Count > 4 ? free.Skip(4).Right() : 0;
            return ([wrong.Count, free.Count - free.Typed().Count(), fromFifth, wrong.Stated(), free.Sequences()], free.Marked());
        });
        Assert.Multiple(() =>
        {
            Assert.That(figures["wrong"], Is.AtMost(2));
            Assert.That(figures["from fifth %"], Is.AtLeast(85));
        });
    }

    // A sample shortly before a character's first flash, counted through all of the person's files.
    private static long PauseBefore(ScannedPerson person, int character) => person.Recordings
        .SelectMany((run, index) => run.Characters.Select(each =>
            person.Recordings.Take(index).Sum(earlier => earlier.Samples) + each.Flashes[0].Onset - (long)(run.SamplingRate / 2)))
        .ElementAt(character);
}
