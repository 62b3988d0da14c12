using System.Text;
using AdaptiveP3.Tests.Replaying;
using static AdaptiveP3.Tests.Replaying.SmallLab;

namespace AdaptiveP3.Tests.Studies;

/// <summary>One person of bigP3BCI, in the files that it publishes.</summary>
public sealed class BigP3BciTests
{
    [Test]
    public void ScoreGivesTheLabsResultWithEveryFlash()
    {
        var person = Invocation.Of("score", Repository.Shared("bigp3bci"), "--json").Succeeded().Json.GetProperty("people")[0];
        Assert.That($"{person.GetProperty("name")} {person.GetProperty("correct")} of {person.GetProperty("scored")}",
            Is.EqualTo("J_01 16 of 18"));
        int[] flashes = [.. person.GetProperty("characters").EnumerateArray().Where(c => c.GetProperty("scored").GetBoolean())
            .Select(c => c.GetProperty("flashes").GetInt32())];
        Assert.That((flashes.Min(), flashes.Max()), Is.EqualTo((13, 40)));
    }

    [Test]
    public void AsDownloadedTrainComesBeforeTestAndBadFilesArePassedOver()
    {
        using var lab = new SmallLab();
        const string session = "bigP3BCI-data/StudyJ/J_01/SE001";
        File.Copy(Published("Train01"), lab.Place($"{session}/Train/RC/J_01_SE001_RC_Train01.edf"));
        File.Copy(Published("Test01"), lab.Place($"{session}/Test/RC/J_01_SE001_RC_Test01.edf"));
        byte[] whole = File.ReadAllBytes(Published("Test02"));
        File.WriteAllBytes(lab[$"{session}/Test/RC/J_01_SE001_RC_Test02.edf"], whole[..(whole.Length / 2)]);
        File.WriteAllBytes(lab[$"{session}/sleep.edf"],
            Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(whole).Replace("PhaseInSequence", "Resp oro-nasal ")));

        var json = Invocation.Of("replay", lab.Root, "--LabelledCharacters=2", "--json").Succeeded().Json;
        var person = json.GetProperty("people").EnumerateArray().Single();
        Assert.That(person.GetProperty("wanted").GetString(), Is.EqualTo("USESPULLED"));
        Assert.That(person.GetProperty("correct").GetInt32(), Is.AtLeast(8));
        Assert.That(person.GetProperty("characters").EnumerateArray().Skip(6).Sum(c => c.GetProperty("flashes").GetInt32()),
            Is.EqualTo(Invocation.Of("inspect", Published("Test01"), "--json").Json.GetProperty("flashes").GetInt32()));
        Assert.That(Each(json.GetProperty("leftOut"), "reason"),
            Has.Length.EqualTo(2).And.One.Contain("Test02.edf: it is cut off").And.One.Contain("sleep.edf: this EDF file is not from"));
    }

    [Test]
    public void ADamagedHeaderIsRefusedOrHarmless()
    {
        using var lab = new SmallLab();
        byte[] whole = File.ReadAllBytes(Published("Test01"));
        int header = int.Parse(Encoding.ASCII.GetString(whole, 184, 8), null);
        var random = new Random(1);
        for (int i = 0; i < 40; i++)
        {
            byte[] damaged = [.. whole];
            int at = i % 2 == 0 ? random.Next(184, 256) : random.Next(header);
            damaged[at] = random.GetItems("09-. \0"u8, 1)[0];
            File.WriteAllBytes(lab["a.edf"], damaged);
            var result = Invocation.Of("score", lab["a.edf"]);
            Assert.That(result.ExitCode == 0 || result.Error.Contains("a.edf: ", StringComparison.Ordinal), $"byte {at}: {result.Error}");
        }
    }

    // Eight of this person's sixteen inputs carry one signal.
    [Test]
    public void InputsWithoutElectrodesRaiseNoWarning() =>
        Assert.That(Invocation.Of("replay", Published("Train01"), Published("Train02")).Succeeded().Error, Does.Not.Contain("Channel"));

    private static string Published(string run) => Repository.Shared($"bigp3bci/J_01_SE001_RC_{run}.edf");
}
