using System.Text;
using BciModule.Bci2000.Files;

namespace BciModule.Bci2000.Tests.Files;

internal sealed class RecordingPathTests
{
    [TestCase("", "K1", "K1002/K1S002R01.dat")]
    [TestCase("${SubjectName}/day${SubjectSession}/${SubjectRun}.${FileFormat}", "K1", "K1/day002/01.dat")]
    [TestCase(@"..\all\${SubjectName}.dat", "K1", "../all/K1.dat")]
    [TestCase("${SubjectName}.dat", "../x", "%2E.%2Fx.dat")]
    public void TheAnnouncedFileFollowsDataFileWithBci2000sPadding(string pattern, string subject, string file)
    {
        using var data = new TemporaryFolder();
        Assert.That(RecordingPath.Current(Lab(data, pattern, subject)), Is.EqualTo(Path.GetFullPath(data[file])));
    }

    [TestCase("", "K1002/K1S002")]
    [TestCase("R${SubjectRun}/Run${SubjectRun}.dat", "R_MultipleRuns_/Session002")]
    [TestCase("${SubjectName}_run${SubjectRun}.${FileFormat}", "K1_")]
    public void ASessionsFilesAreNamedWithoutTheRun(string pattern, string stem)
    {
        using var data = new TemporaryFolder();
        Assert.That(RecordingPath.Session(Lab(data, pattern, "K1")), Is.EqualTo(Path.GetFullPath(data[stem])));
    }

    // Without AutoConfig the module is never told of the run's number or of the padding.
    [TestCase("", "K1", "K1002/K1S002R01.dat", "K1002/K1S002R02.dat")]
    [TestCase("", "O'Neil&Co", "O'Neil&Co002/O'Neil&CoS002R09.dat", "O'Neil&Co002/O'Neil&CoS002R10.dat")]
    [TestCase("fixed.dat", "K1", "fixed.dat", "fixed2.dat")]
    [TestCase("R${SubjectRun}/eeg.${FileFormat}", "K1", "R01/eeg.dat", "R02/eeg.dat")]
    [TestCase("${DateTime:%Y-%m-%d}/${SubjectName}_${DateTime:%H%M%S}.dat", "K1", "2020-01-01/K1_090000.dat", "2020-01-02/K1_080000.dat")]
    public void TheNewestFileThatFitsIsTheRecording(string pattern, string subject, string older, string newer)
    {
        using var data = new TemporaryFolder();
        Touch(data[older], secondsAgo: 20);
        Touch(data[newer], secondsAgo: 10);
        Touch(Path.ChangeExtension(data[newer], ".applog"), secondsAgo: 0);
        Touch(data["K10002/K10S002R01.dat"], secondsAgo: 0);
        Assert.That(RecordingPath.Current(Lab(data, pattern, subject)), Is.EqualTo(Path.GetFullPath(data[newer])));
    }

    [Test]
    public void AnOldFileIsNotTakenForARecordingOnAnotherComputer()
    {
        using var data = new TemporaryFolder();
        Touch(data["K1002/K1S002R07.dat"], secondsAgo: 86_400);
        Assert.That(RecordingPath.Current(Lab(data, "", "K1")), Does.EndWith("K1S002R01.dat"));
    }

    [Test]
    [Platform("Linux")]
    public void TheSourcesSharedMemoryOutranksEverything()
    {
        using var data = new TemporaryFolder();
        string memory = $"/{Guid.NewGuid():N}", file = Path.GetFullPath(data["elsewhere/Zoë.dat"]);
        Touch(file, secondsAgo: 0);
        using var shared = new FileStream(
            $"/dev/shm{memory}", FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, 0, FileOptions.DeleteOnClose);
        shared.Write([.. Encoding.UTF8.GetBytes(file), .. new byte[100]]);
        Assert.That(RecordingPath.Current(name => name == "DataFileShm" ? memory : Lab(data, "", "K1")(name)), Is.EqualTo(file));
    }

    private static Func<string, string> Lab(TemporaryFolder data, string pattern, string subject) => name => name switch
    {
        "DataDirectory" => data.Root,
        "DataFile" => pattern,
        "DataFileShm" => "/OfAnotherComputer",
        "SubjectName" => subject,
        "SubjectSession" => "2",
        "SubjectRun" => "00",
        _ => "",
    };

    private static void Touch(string path, int secondsAgo)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, "");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddSeconds(-secondsAgo));
    }
}
