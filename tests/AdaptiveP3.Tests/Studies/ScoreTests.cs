using AdaptiveP3.Tests.Replaying;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Tests;
using static AdaptiveP3.Tests.Replaying.SmallLab;

namespace AdaptiveP3.Tests.Studies;

public sealed class ScoreTests
{
    private static readonly string[] Brief = ["Decoder=0", "NumberOfSequences=1"];

    [Test]
    public void PeopleArePairedAcrossConditions()
    {
        using var lab = new SmallLab();
        foreach (var (person, wrong) in new[] { ("Ann", 1), ("Bob", 2), ("Cy", 3) })
        {
            Selecting(lab, $"data/{person}/1.dat", person, "old", wrong);
            Selecting(lab, $"data/{person}/2.dat", person, person == "Bob" ? "NEW" : "new", wrong: 0);
        }

        var json = Invocation.Of("score", lab["data"], "--json").Succeeded().Json;
        Assert.That(Each(json.GetProperty("conditions"), "condition"), Is.EqualTo(["new", "old"]));
        var difference = json.GetProperty("differences").EnumerateArray().Single();
        Assert.That($"{difference.GetProperty("pairs")} {difference.GetProperty("pairedBy")}", Is.EqualTo("3 people"));

        // The differences are −0.25, −0.5 and −0.75, and tables give t(0.975, 2) as 4.302653.
        double half = 4.302653 * 0.25 / Math.Sqrt(3);
        Assert.That(difference.GetProperty("accuracy").EnumerateObject().Select(field => field.Value.GetDouble()),
            Is.EqualTo(new[] { -0.5, -0.5 - half, -0.5 + half }).Within(1e-6));
    }

    [Test]
    public void TheReportShowsProgressAndJudgesTheCapByTheLatestDay([Values] bool isLooseToday)
    {
        using var lab = new SmallLab();
        foreach (var (name, time, isToday) in new[] { ("b", "Mon Mar  2 10:00:00 2026", false), ("a", "2026-03-23T10:00:00", true) })
        {
            string run = lab.Record($"raw/{name}.dat", "Ann", "CAT", 2.5,
                isToday == isLooseToday ? block => block.Signal[1].Clear() : null, "NumberOfSequences=2");
            DataFile.Rewrite(run, lab.Place($"data/{name}.dat"), (state, _, old) => old(state),
                parameters: header => [.. header, Parameter.Scalar("Storage", "StorageTime", time)]);
        }

        var json = Invocation.Of("score", lab["data"], "--json", "--report", lab["a.html"]).Succeeded().Json;
        Assert.That(Each(json.GetProperty("days"), "day"), Is.EqualTo(["2026-03-02", "2026-03-23"]));
        string page = File.ReadAllText(lab["a.html"]);
        Assert.That(page, Does.Contain("Days since 2026-03-02").And.Contain("latest day alone: 2026-03-23"));
        Assert.That(page.Contains("Check Cz", StringComparison.Ordinal), Is.EqualTo(isLooseToday));
    }

    [Test]
    public void RecordingsWithoutSelectionsAreRefused()
    {
        using var lab = new SmallLab();
        DataFile.Rewrite(lab.Record("raw.dat", "Ann", "GO", Brief), lab.Place("data/1.dat"), (state, _, old) =>
            state == "SelectedTarget" ? 0 : old(state));
        Invocation.Of("score", lab["data"]).Refused(1, "nothing to score", "replay");
        Invocation.Of("score", lab["raw.dat"], "--Decoder=3").Refused(2, "takes Decoder from each recording");
    }

    [Test]
    public void ACopyWhoseFirstCharacterHasNoTargetIsCalibratedOnTheNextTwo()
    {
        using var lab = new SmallLab();
        bool isOver = false;
        string run = DataFile.Rewrite(lab.Record("raw.dat", "Ann", "AGOIT"), lab["run.dat"], (state, _, old) =>
            (isOver |= old("PhaseInSequence") == 3) || state != "StimulusType" ? old(state) : 0);
        var json = Invocation.Of("replay", run, "--LabelledCharacters=2", "--json").Succeeded().Json;
        Assert.That(Each(json.GetProperty("people"), "wanted"), Is.EqualTo(["IT"]));
        Assert.That(Each(json.GetProperty("people"), "spelled"), Is.EqualTo(["IT"]));
    }

    // A stock run that copied AAAA, and got its first letters wrong.
    private static void Selecting(SmallLab lab, string path, string person, string condition, int wrong)
    {
        (int Count, bool IsShown) selections = default;
        DataFile.Rewrite(lab.Record("raw.dat", person, "AAAA", [.. Brief, $"Condition={condition}"]), lab.Place(path), (state, _, old) =>
        {
            bool isShown = old("SelectedTarget") != 0;
            selections = (selections.Count + (isShown && !selections.IsShown ? 1 : 0), isShown);
            return state != "SelectedTarget" || !isShown ? old(state) : selections.Count <= wrong ? 2u : 1;
        });
    }
}
