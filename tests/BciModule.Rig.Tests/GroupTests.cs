using BciModule.Bci2000;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Tests;

/// <summary>Recordings whose states name the cells of each flash.</summary>
public sealed class GroupTests
{
    private const string Text = "BI8";

    private TemporaryFolder folder = null!;
    private string plain = null!;
    private int files;

    [OneTimeSetUp]
    public void RecordFourSequences()
    {
        folder = new();
        using var link = new DirectLink(new Oracle());
        Labs.Small(link, "NumberOfSequences=4").Run(Text, new() { DataFile = plain = folder["plain.dat"] });
    }

    [OneTimeTearDown]
    public void Delete() => folder.Dispose();

    [Test]
    public void ScansGroupsAndPlaysThemAsBits([Values("Targ", "LitCells")] string kind, [Values(0, 25)] int delay)
    {
        string file = Write(kind, Scattered, "NumberOfSequences=2 SetsPerSequence=2");
        var recording = Recording.Scan(file);
        var groups = Flashes(Recording.Scan(plain)).Select((flash, i) => Scattered(i, flash.Code)).ToList();
        Assert.That((recording.HasGroups, recording.Menus[0].Pass.Count), Is.EqualTo((true, 12)));
        Assert.That(Flashes(recording).Select(flash => flash.Cells), Is.EqualTo(groups));

        var (outcomes, seen) = Play("", new() { Delay = delay }, file);
        var menu = recording.Menus[0];
        string wanted = string.Concat(Text.Select(letter => menu.Entries[Scatter(menu.Find($"{letter}")!.Value)]));
        Assert.That((outcomes.Wanted(), outcomes.Spelled()), Is.EqualTo((wanted, wanted)));
        Assert.That(seen.Groups, Is.EqualTo(groups));
        var shown = seen.Configurations.Single();
        Assert.That((shown.Parameters.Text("FlashesPerSequence"), shown.Parameters.Text("NumberOfSequences")), Is.EqualTo(("12", "4")));
        Assert.That((shown.States["Targ00"].Exists, shown.Parameters["SetsPerSequence"]), Is.EqualTo((false, (object?)null)));
    }

    [Test]
    public void RowsAndColumnsLightTheSameCellsAsGroups()
    {
        Recording byCode = Recording.Scan(plain), byGroup = Recording.Scan(Write("Targ", Lines, "Standard=1"));
        Assert.That(Lit(byGroup), Is.EqualTo(Lit(byCode)));
        Assert.That(Lit(byCode), Is.EqualTo(Flashes(byCode).Select(flash => GroupFile.Line(flash.Code))));

        static IEnumerable<int[]> Lit(Recording recording) =>
            Flashes(recording).Select(flash => Enumerable.Range(0, 36).Where(cell => recording.Menus[0].Lights(flash, cell)).ToArray());
    }

    [Test]
    public void CodesServeWhereTheRowAndColumnModeLeavesItsStatesEmpty()
    {
        string file = Write("Targ", (_, _) => [], "Standard=1 SetsPerSequence=4 NumberOfSequences=1", KeepCodes);
        var (outcomes, seen) = Play("", new(), file);
        Assert.That((Recording.Scan(file).HasGroups, outcomes.Spelled()), Is.EqualTo((false, Text)));
        Assert.That(seen.Configurations.Single().Parameters["SetsPerSequence"], Is.Null);

        static uint? KeepCodes(string name, int flash, Func<string, uint> old) => name == "StimulusCode" ? old(name) : null;
    }

    // Six rows light every cell once, but tell none from its neighbour.
    [Test]
    public void APassTellsEveryCellFromEveryOther() =>
        Assert.That(Recording.Scan(Write("Targ", (flash, _) => GroupFile.Line((flash % 12) + 1))).Menus[0].Pass, Has.Count.EqualTo(12));

    [TestCase("NumberOfSequences=2 SetsPerSequence=3", 8)]
    [TestCase("NumberOfSequences=5", 48)]
    [TestCase("FlashesPerSequence=16", 16)]
    public void TheHeaderDividesGroupsThatAreNeverEven(string settings, int pass) => Assert.That(
        Recording.Scan(Write("LitCells", (flash, _) => [0, (flash % 35) + 1], settings)).Menus[0].Pass, Has.Count.EqualTo(pass));

    [TestCase("NumberOfSequences=3", 3)]
    [TestCase("SetsPerSequence=1", 2)]
    [TestCase("DynamicStopping=1", 1)]
    public void ShowsFewerPasses(string settings, int passes)
    {
        var oracle = new Oracle { NamesCells = true };
        var (outcomes, seen) = Play($"Decoder=1 {settings}", oracle, Write("Targ", Lines, "NumberOfSequences=2 SetsPerSequence=2"));
        Assert.That((outcomes.Spelled(), seen.Flashes.Count), Is.EqualTo((Text, Text.Length * passes * 12)));
    }

    [Test]
    public void AnotherTextMovesGroupsAsItMovesRowsAndColumns()
    {
        Oracle byCode = new(), byGroup = new();
        Assert.That(Dictate(byGroup, Write("LitCells", Lines)), Is.EqualTo("9AM").And.EqualTo(Dictate(byCode, plain)));
        Assert.That(byGroup.Groups, Is.EqualTo(byCode.Flashes.Select(flash => GroupFile.Line((int)flash.Code))));

        static string Dictate(Oracle oracle, string file)
        {
            using var link = new DirectLink(oracle);
            return Replay.Play(link, [Recording.Scan(file)], new() { Text = "9am" }).Spelled();
        }
    }

    [Test]
    public void PlaysBothKindsOfFileOverOneConnection()
    {
        using var link = new TcpLink(new Oracle());
        Assert.That(Labs.Play(link, "", plain, Write("Targ", Lines), plain).Spelled(), Is.EqualTo(Text + Text + Text));
    }

    [Test]
    public void LabelsThatFitNoCellAreNone()
    {
        string file = Write("Targ", Lines, "", (name, flash, old) => name == "StimulusType" && flash == 0 ? 1 - old(name) : null);
        Assert.That(Recording.Scan(file).Characters.Select(character => character.Wanted), Is.EqualTo(new int?[] { null, 8, 33 }));
    }

    [TestCase("Targ", "Targ03", 37u, "name cell 37, but the matrix has 36")]
    [TestCase("Targ", "Targ03", 0u, "Targ00 counts 6 cells, but Targ03 is 0")]
    [TestCase("Targ", "Targ00", 0u, "Targ states name no cell")]
    [TestCase("Targ", "Targ00", 8u, "only 7 states")]
    [TestCase("LitCells", "LitCells2", 1u << 31, "name cell 64, but the matrix has 36")]
    [TestCase("LitCells", "LitCells", 0u, "LitCells states name no cell")]
    public void RefusesAGroupThatCannotBe(string kind, string state, uint value, string message)
    {
        string file = Write(
            kind, Lines, "", (name, flash, _) => flash == 5 && name.StartsWith(state, StringComparison.Ordinal) ? value : null);
        long sample = Flashes(Recording.Scan(plain)).ElementAt(5).Onset + 1;
        Assert.That(
            () => Recording.Scan(file),
            Throws.TypeOf<BadInputException>().With.Message.Contains(file).And.Message.Contains($"sample {sample},")
                .And.Message.Contains(message));
    }

    [Test]
    public void ScansARealCheckerboard()
    {
        string file = Repository.Shared("other-labs/checkerboard/checkerboardS001R01.dat");
        var recording = Recording.Scan(file);
        Assert.That((recording.Menus[0].Pass.Count, recording.FlashSeconds), Is.EqualTo((24, 0.125)));
        Assert.That(recording.Characters.Select(character => character.Sequences), Is.All.EqualTo(5));
        var outcomes = Play("", new(), file).Outcomes;
        Assert.That((outcomes.Wanted(), outcomes.Spelled()), Is.EqualTo(("GOWNED", "GOWNED")));
    }

    private static int Scatter(int cell) => cell * 7 % 36;

    private static int[] Lines(int flash, int code) => GroupFile.Line(code);

    private static int[] Scattered(int flash, int code) => [.. GroupFile.Line(code).Select(Scatter).Order()];

    private static IEnumerable<RecordedFlash> Flashes(Recording recording) => recording.Characters.SelectMany(each => each.Flashes);

    private static (IReadOnlyList<Outcome> Outcomes, Oracle Seen) Play(string settings, Oracle oracle, string file)
    {
        using var link = new DirectLink(oracle);
        return (Labs.Play(link, settings, file), oracle);
    }

    private string Write(
        string kind, Func<int, int, int[]> cells, string settings = "", Func<string, int, Func<string, uint>, uint?>? state = null) =>
        GroupFile.Write(plain, folder[$"groups{Interlocked.Increment(ref files)}.dat"], kind, cells, settings, state);
}
