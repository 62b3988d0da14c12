using System.Runtime.InteropServices;
using AdaptiveP3.Tests.Replaying;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Tests.Studies;

public sealed class ExportTests
{
    private const string Stem = "sub-01/ses-01/eeg/sub-01_ses-01_task-p300speller_run-01";

    private SmallLab lab = null!;

    [OneTimeSetUp]
    public void Record()
    {
        lab = new();
        lab.Record("data/Annabel/AnnabelR1.dat", "Annabel", "GO", "Condition=Annabel at home");
        lab.Record("data/Annabel/AnnabelR2.dat", "Annabel", "PIN", "InterpretMode=1", "CalibrationText=PI", "TextResult=Annabel");
    }

    [OneTimeTearDown]
    public void Delete() => lab.Dispose();

    [Test]
    public void ItHoldsEverySampleFlashAndSelection()
    {
        Invocation.Of("export", lab["data"], "--bids", lab["whole"]).Succeeded();
        using var reader = DatReader.Open(lab["data/Annabel/AnnabelR1.dat"]);
        List<float> samples = [];
        List<string> flashes = [];
        for (uint sample = 0, before = 0; reader.Read(); sample++, before = State("StimulusCode"))
        {
            samples.AddRange(Enumerable.Range(0, reader.Header.Channels).Select(channel => (float)reader.Raw(channel)));
            if (State("StimulusCode") is var code and > 0 && before == 0)
            {
                var cells = Enumerable.Range(0, 6).Select(i => code <= 6 ? (6 * (code - 1)) + i + 1 : (6 * i) + code - 6);
                flashes.Add($"{sample} {sample / 128.0} {string.Join(',', cells)} {State("StimulusType")}");
            }
        }

        Assert.That(MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(lab[$"whole/{Stem}_eeg.eeg"])).SequenceEqual(samples.ToArray()));
        var events = Events(lab["whole"]).ToLookup(row => row["trial_type"] == "selection");
        Assert.That(events[false].Select(row => $"{row["sample"]} {row["onset"]} {row["cells"]} {row["target"]}"), Is.EqualTo(flashes));
        Assert.That(events[true].Select(row => row["wanted"]), Is.EqualTo(["7", "15"]));

        uint State(string name) => reader.Header.States[name].Read(reader.States);
    }

    [Test]
    public void NamesDatesAndFreeTextAreThereOnlyIfAskedFor([Values] bool isAsked)
    {
        string folder = lab[$"asked-{isAsked}"];
        string[] options = isAsked ? ["--with-names", "--with-dates", "--with-text"] : [];
        Invocation.Of(["export", lab["data"], "--bids", folder, .. options]).Succeeded();
        string all = string.Concat(Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => !file.EndsWith(".eeg", StringComparison.Ordinal))
            .Select(file => file[folder.Length..] + File.ReadAllText(file)));
        Assert.That(new[] { "Annabel", "at home", $"{DateTime.Now.Year}-" }.Select(secret => all.Contains(secret)),
            Has.All.EqualTo(isAsked));
        Assert.That(Events(folder, run: 2).Where(row => row["trial_type"] == "selection").Select(row => $"{row["cells"]} {row["text"]}"),
            Is.EqualTo(isAsked ? ["16 P", "9 I", "14 N"] : Enumerable.Repeat("n/a n/a", 3)));
    }

    [Test]
    public void AFolderWithFilesIsLeftAloneAndAFailureLeavesNothing()
    {
        Invocation.Of("export", lab["data"], "--bids", lab["data"]).Refused(1, lab["data"], "name a new folder");
        Invocation.Of("export", lab["missing"], "--bids", lab.Place("empty/out")).Refused(1, "no such file");
        Assert.That(Directory.GetFileSystemEntries(lab["empty"]), Is.Empty);
    }

    internal static Dictionary<string, string>[] Events(string folder, int run = 1)
    {
        string[][] rows = [.. File.ReadLines(Path.Combine(folder, $"{Stem[..^1]}{run}_events.tsv")).Select(line => line.Split('\t'))];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }
}
