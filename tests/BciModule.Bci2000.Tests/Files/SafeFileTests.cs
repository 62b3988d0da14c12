using BciModule.Bci2000.Files;

namespace BciModule.Bci2000.Tests.Files;

public class SafeFileTests
{
    // A folder in the file's place refuses the rename on every system, as a virus scanner's hold does on Windows.
    [Test]
    public void AReplacementThatIsRefusedIsTriedAgain()
    {
        using var folder = new TemporaryFolder();
        var obstacle = Directory.CreateDirectory(folder["text"]);
        var remover = new Thread(() =>
        {
            SpinWait.SpinUntil(() => File.Exists(folder["text.partial"]), 20_000);
            Thread.Sleep(100);
            obstacle.Delete();
        });
        remover.Start();
        SafeFile.Write(folder["text"], "new"u8);
        remover.Join();
        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Is.EqualTo(new[] { "new" }));
    }

    [Test]
    public void AFailedWriteLeavesTheOldFileAndNothingElse()
    {
        using var folder = new TemporaryFolder();
        SafeFile.Create(folder["text"], "old"u8);
        Assert.That(() => SafeFile.Create(folder["text"], "new"u8), Throws.InstanceOf<IOException>());
        Assert.That(Directory.GetFiles(folder.Root).Select(File.ReadAllText), Is.EqualTo(new[] { "old" }));
    }

    [Test]
    public void AFileThatIsOpenForWritingCanBeRead()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["text"], "held");
        using var editor = File.Open(folder["text"], FileMode.Open, FileAccess.ReadWrite, FileShare.Read);
        Assert.That(SafeFile.Read(folder["text"]), Is.EqualTo("held"u8.ToArray()));
    }
}
