using AdaptiveP3.Tests.Replaying;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Tests.Cli;

/// <summary>No verb replaces a file that is not its own earlier result.</summary>
public sealed class OverwriteTests
{
    private SmallLab lab = null!;

    [OneTimeSetUp]
    public void FillALab()
    {
        lab = new();
        lab.Record("ann/R1.dat", "Ann", "GOAT");
        lab.Record("bob/R1.dat", "Bob", "GO");
        Run("train @ann --profile @Ann.profile --prior @lab.prior --swlda @weights.prm").Succeeded();
        File.WriteAllText(lab["lab.prm"], $"{File.ReadAllText(lab["weights.prm"])}Application int NumberOfSequences= 6\r\n");
        File.WriteAllText(lab["tool.prm"], File.ReadAllText(lab["weights.prm"]).Replace("swLDA weights", "Linear classification matrix"));
        File.WriteAllText(lab["broken.profile"], File.ReadAllText(lab["Ann.profile"])[..500]);
        File.WriteAllText(lab["notes.txt"], "good morning");
        File.WriteAllText(lab["words.html"], "good morning");
        File.Copy(lab["Ann.profile"], lab["profile.csv"]);
        File.Copy(lab["bob/R1.dat"], lab["R1.DAT.bak"]);
    }

    [OneTimeTearDown]
    public void Delete() => lab.Dispose();

    [TestCase("train @ann --swlda @lab.prm", "is no file of weights")]
    [TestCase("train @ann --swlda @tool.prm", "is no file of weights")]
    [TestCase("train @ann --swlda @Ann.profile", "is no file of weights")]
    [TestCase("train @ann --swlda @weights.prm --prm @ann/../weights.prm", "reads that file")]
    [TestCase("train @bob --profile @Ann.profile", "profile of SubjectName \"Ann\"")]
    [TestCase("train @bob --swlda @new.prm --profile @Ann.profile", "profile of SubjectName \"Ann\"")]
    [TestCase("train @bob --profile @broken.profile", "damaged")]
    [TestCase("train @ann --profile @lab.prior", "is no profile")]
    [TestCase("train @ann --profile @lab.prm", "is no profile")]
    [TestCase("train @ann --prior @Ann.profile", "is no prior")]
    [TestCase("train @ann --prior @lab.prior --PriorFile=@lab.prior", "reads that file")]
    [TestCase("replay @ann --report @lab.prm", "is no report")]
    [TestCase("replay @ann --report @notes.txt", "is no report")]
    [TestCase("replay @ann --text @words.html --report @words.html", "reads that file")]
    [TestCase("replay @ann --compare --csv @profile.csv", "is no CSV table")]
    [TestCase("demo --LanguageModel=@words.html --report @words.html", "reads that file")]
    [TestCase("replay @ann --ProfileFile=@new.profile --report @new.profile", "reads that file")]
    [TestCase("replay @ann --ProfileFile=@R1.DAT.bak", "no profile")]
    [TestCase("demo --ProfileFile=@lab.prm", "no profile")]
    [TestCase("simulate --csv @lab.prm", "is no CSV table")]
    [TestCase("simulate --csv @both.txt --report @ann/../both.txt", "a file of its own", 2)]
    public void ALabsFileIsNeverReplaced(string command, string words, int exitCode = 1)
    {
        var before = Contents();
        Run(command).Refused(exitCode, words);
        Assert.That(Contents(), Is.EquivalentTo(before));
    }

    [Test]
    [Platform(Exclude = "Win", Reason = "Making a link needs a privilege there.")]
    public void AnInputIsKnownThroughALink()
    {
        using var other = new TemporaryFolder();
        Directory.CreateSymbolicLink(other["link"], lab.Root);
        Invocation.Of("train", lab["ann"], "--prm", other["link/weights.prm"], "--swlda", lab["weights.prm"]).Refused(1, "reads that file");
    }

    [TestCase("train @ann --profile", "Ann.profile")]
    [TestCase("train @ann --swlda", "weights.prm")]
    [Platform(Exclude = "Win", Reason = "Making a link needs a privilege there.")]
    public void AnOutputIsWrittenThroughALink(string command, string same)
    {
        using var other = new TemporaryFolder();
        File.WriteAllText(other["shared"], "");
        File.CreateSymbolicLink(other["link"], "shared");
        Run($"{command} {other["link"]}").Succeeded();
        Assert.That(new FileInfo(other["link"]).LinkTarget, Is.EqualTo("shared"));
        Assert.That(File.ReadAllBytes(other["shared"]), Is.EqualTo(File.ReadAllBytes(lab[same])));
    }

    [TestCase("/dev/null", true)]
    [TestCase("/dev/stdout", true)]
    [TestCase("/dev/shm/report.html", false)]
    [TestCase("dev/null", false)]
    [Platform(Exclude = "Win", Reason = "Devices have other names there.")]
    public void ADeviceIsNoFileToReplace(string path, bool isDevice) => Assert.That(RealPath.IsDevice(path), Is.EqualTo(isDevice));

    [Test]
    public void AProfileThatKnowsMoreThanTheRecordingsIsKeptAside()
    {
        using var other = new SmallLab();
        File.Copy(lab["Ann.profile"], other["Ann.profile"]);
        string[] command = ["train", other.Record("R2.dat", "Ann", "UP"), "--profile", other["Ann.profile"]];
        Assert.That(Invocation.Of(command).Succeeded().Error, Does.Contain("from 4 characters").And.Contain("Ann.profile.set-aside-1"));
        Assert.That(File.ReadAllBytes(other["Ann.profile.set-aside-1"]), Is.EqualTo(File.ReadAllBytes(lab["Ann.profile"])));
        Assert.That(Invocation.Of(command).Succeeded().Error, Does.Not.Contain("set-aside"));
    }

    [TestCase("train @ann --profile @again/p --prior @again/q --swlda @again/w")]
    [TestCase("replay @ann --compare --decoders swlda --csv @again/table --report @again/page")]
    [TestCase("simulate --repetitions 1 --csv @again/s.csv --report @again/s.html")]
    public void ACommandCanBeRunAgain(string command)
    {
        string first = Run(command).Succeeded().Output;
        Assert.That(Run(command).Succeeded().Output, Is.EqualTo(first));
    }

    private Invocation Run(string command) =>
        Invocation.Of([.. command.Split(' ').Select(word => word.Replace("@", lab.Root + Path.DirectorySeparatorChar))]);

    private Dictionary<string, byte[]> Contents() =>
        Directory.GetFiles(lab.Root, "*", SearchOption.AllDirectories).ToDictionary(path => path, File.ReadAllBytes);
}
