using System.Text.Json;

namespace AdaptiveP3.Tests.Inspecting;

public class InspectTests
{
    [Test]
    public void ValuesAreStringsListsAndRowsOfDecodedText()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllLines(
            folder["a.prm"], ["S string /Name= A%20B // c", "S list L= { x y } 1 %", "S matrix M= 2 2 a b c { matrix 1 2 d e }"]);
        Assert.That(
            JsonSerializer.Serialize(Invocation.Of("inspect", folder["a.prm"], "--json").Succeeded().Json.GetProperty("parameters")),
            Is.EqualTo("""{"Name":"A B","L":["1",""],"M":[["a","b"],["c",[["d","e"]]]]}"""));
        Assert.That(Invocation.Of("inspect", folder["a.prm"]).Succeeded().Output, Does.Match(@"M +\(2 × 2\) a b c"));
    }

    // The run's own notes: 256 blocks of 8, and 2 letters of 2 sequences.
    [Test]
    public void ARealRunIsCounted()
    {
        var json = Invocation.Of("inspect", Repository.Shared("captures/run.dat"), "--json").Succeeded().Json;
        string[] names = ["channels", "samplingRate", "samples", "flashes", "targetFlashes"];
        Assert.That(names.Select(name => json.GetProperty(name).GetInt32()), Is.EqualTo([16, 256, 2048, 48, 8]));
    }

    [Test]
    public void AFileCutOffInMidSampleSaysWhatWasDropped()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["cut"], File.ReadAllBytes(Repository.Shared("captures/run.dat"))[..^80]);
        var outcome = Invocation.Of("inspect", folder["cut"], "--json").Succeeded();
        Assert.That(outcome.Json.GetProperty("samples").GetInt32(), Is.EqualTo(2047));
        Assert.That(outcome.Error, Does.Contain("last 5 bytes"));
    }

    [Test]
    public void CancellationEndsItWithOneLine() =>
        Invocation.Of(["inspect", Repository.Shared("captures/run.dat")], new CancellationToken(canceled: true)).Refused(1, "Stopped");

    [TestCase("a.dat", "")]
    [TestCase("a.dat", "HeaderLen= 99999 SourceCh= 2 StatevectorLen= 1\n")]
    [TestCase("a.prm", "")]
    [TestCase("a.txt", "Dear reader,\n")]
    [TestCase("absent.prm", null)]
    public void ABadFileIsOneLineThatNamesIt(string name, string? content)
    {
        using var folder = new TemporaryFolder();
        if (content is not null)
        {
            File.WriteAllText(folder[name], content);
        }

        Invocation.Of("inspect", folder[name]).Refused(1, name);
    }
}
