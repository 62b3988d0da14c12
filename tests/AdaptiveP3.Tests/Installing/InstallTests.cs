using System.Diagnostics;
using System.Text;
using AdaptiveP3.Installing;
using BciModule.Bci2000;

namespace AdaptiveP3.Tests.Installing;

public class InstallTests
{
    private static readonly string Executable = OperatingSystem.IsWindows() ? "prog/AdaptiveP3.exe" : "prog/AdaptiveP3";
    private static readonly string Speller = Executable.Replace("P3", "Speller");

    [Test]
    public void TheInstalledProgramsStartAndEveryShippedFileIsThere()
    {
        using var lab = Lab();
        Invocation.Of("install", lab.Root).Succeeded();

        string shipped = Repository.PathTo("bci2000-params");
        foreach (string file in Directory.GetFiles(shipped, "*", SearchOption.AllDirectories))
        {
            Assert.That(File.ReadAllLines(lab[Path.GetRelativePath(shipped, file)]), Is.EqualTo(File.ReadAllLines(file)));
        }

        Assert.That(
            File.ReadAllLines(lab["parms/AdaptiveSpeller/languages/french/prompts.txt"]),
            Is.EqualTo(File.ReadAllLines(Repository.PathTo("languages/french/prompts.txt"))));
        foreach (string program in (string[])[Executable, Speller])
        {
            using var process = Process.Start(new ProcessStartInfo(lab[program], "--version") { RedirectStandardOutput = true })!;
            Assert.That(process.StandardOutput.ReadToEnd().Trim(), Is.EqualTo(Program.Version));
            process.WaitForExit();
        }

        var libraries = Directory.GetFiles(lab["prog/runtimes"], "*", SearchOption.AllDirectories).Select(Path.GetFileName);
        Assert.That(libraries, Has.Some.Contain("SDL3").And.Some.Contain("libSkiaSharp").And.Some.Contain("libHarfBuzzSharp"));
    }

    [Test]
    public void TheSpellerGoesInOnlyBesideItsOwnAdaptiveP3AndReplacesAnotherOnlyOnRequest()
    {
        using var lab = Lab();
        File.WriteAllText(lab[Executable], "older");
        Assert.That(Invocation.Of("install", lab.Root).Succeeded().Error, Does.Contain("--update").And.Contain("AdaptiveSpeller"));
        Assert.That(Directory.GetFileSystemEntries(lab["prog"]), Has.One.Items);

        Invocation.Of("install", lab.Root, "--update").Succeeded();
        byte[] speller = File.ReadAllBytes(lab[Speller]);
        File.WriteAllText(lab[Speller], "other");
        Assert.That(Invocation.Of("install", lab.Root).Succeeded().Error, Does.Contain("Another AdaptiveSpeller"));
        Assert.That(File.ReadAllText(lab[Speller]), Is.EqualTo("other"));
        Invocation.Of("install", lab.Root, "--update").Succeeded();
        Assert.That(File.ReadAllBytes(lab[Speller]).SequenceEqual(speller));
    }

    [TestCase("Start executable {0} --local\r\nStart executable {1} --local --DataDirectory=../data/P3Speller\r\nSet title P3Speller\r\n")]
    [TestCase("start {0}.exe 127.0.0.1\nrem start P3Speller\nstart \"\" /min ..\\prog\\{1}.exe\nLoad parameterfile P3Speller.prm\n")]
    [TestCase("Start executable AdaptiveP3; Start executable \"{1}\"")]
    public void WithSpellerTheCopyStartsBothModulesAndDiffersInNothingElse(string script)
    {
        string Starting(string module, string speller) => script.Replace("{0}", module).Replace("{1}", speller);
        using var lab = Lab();
        File.WriteAllText(lab["batch/mine.bat"], Starting("P3SignalProcessing", "P3Speller"));
        var copy = BatchFile.Adapt(lab["batch/mine.bat"], swapsSpeller: true, Assert.Fail);
        Assert.That(copy.Path, Is.EqualTo(Path.GetFullPath(lab["batch/mine_AdaptiveSpeller.bat"])));
        Assert.That(Encoding.UTF8.GetString(copy.Bytes), Is.EqualTo(Starting("AdaptiveP3", "AdaptiveSpeller")));
    }

    [Test]
    public void SwappingTheSpellerNeedsABatchFileThatStartsItAndNamesItsExtensions()
    {
        using var lab = Lab();
        Invocation.Of("install", lab.Root, "--speller").Refused(2, "--batch");
        File.WriteAllText(lab["batch/mine.bat"], "Start executable P3SignalProcessing\nStart executable StimulusPresentation\n");
        Invocation.Of("install", lab.Root, "--batch", "mine.bat", "--speller").Refused(1, "does not start P3Speller");
        File.AppendAllText(lab["batch/mine.bat"], "Start executable P3Speller --EnableGazeMonitorFilter=1 --EnableCereStim=0\n");
        Assert.That(
            Invocation.Of("install", lab.Root, "--batch", "mine.bat", "--speller").Succeeded().Error,
            Does.Contain("--EnableGazeMonitorFilter").And.Not.Contain("CereStim"));
    }

    // The runtime loads nothing for a program that its deps.json does not list.
    [Test]
    public void AdaptiveP3NeedsNoGraphicsLibrary()
    {
        const string graphics = "SDL|Skia|HarfBuzz|Speech|AdaptiveSpeller";
        Assert.That(ProgramFiles.OfTheSpeller()!.Select(file => file.Path), Has.Some.Match(graphics));
        Assert.That(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "AdaptiveP3.deps.json")), Does.Not.Match(graphics));
    }

    [Test]
    public void NothingOfTheLabsIsOverwrittenAndUpdateReplacesOnlyTheProgram()
    {
        using var lab = Lab();
        Invocation.Of("install", lab.Root, "--batch", "mine.bat").Succeeded();
        string[] edited = [Executable, "parms/AdaptiveP3/english.prm", "batch/mine_Adaptive.bat"];
        Array.ForEach(edited, name => File.WriteAllText(lab[name], "edited"));

        var again = Invocation.Of("install", lab.Root, "--batch", "mine.bat", "--json").Succeeded();
        Assert.That(again.Json.GetProperty("files").EnumerateArray()
            .Count(file => file.GetProperty("outcome").GetString() == "kept"), Is.EqualTo(3));
        Assert.That(again.Error, Does.Contain("--update"));
        Assert.That(edited.Select(name => File.ReadAllText(lab[name])), Has.All.EqualTo("edited"));

        Invocation.Of("install", lab.Root, "--batch", "mine.bat", "--update").Succeeded();
        Assert.That(edited.Select(name => File.ReadAllText(lab[name]) == "edited"), Is.EqualTo([false, true, true]));
    }

    [Test]
    public void ARefusalWritesNothing()
    {
        using var lab = Lab();
        Invocation.Of("install", lab["batch"]).Refused(1, "no prog folder");
        Invocation.Of("install", lab.Root, "--batch", "absent.bat").Refused(1, "absent.bat", "no such file");
        File.WriteAllText(lab["prog/OxyPlot.dll"], "the lab's");
        Invocation.Of("install", lab.Root).Refused(1, "OxyPlot.dll belongs to another program");
        Assert.That(Directory.GetFiles(lab.Root, "*", SearchOption.AllDirectories), Has.Length.EqualTo(2));
    }

    [Test]
    public void ACopyKeepsEveryOtherByte(
        [Values("utf-8", "latin1", "utf-16", "utf-16BE")] string name,
        [Values] bool marked,
        [Values("\n", "\r\n", "\r")] string end)
    {
        using var folder = new TemporaryFolder();
        var encoding = Encoding.GetEncoding(name);
        File.WriteAllBytes(folder["a.bat"], Script("p3signalprocessing"));
        Assert.That(BatchFile.Adapt(folder["a.bat"], false, Assert.Fail).Bytes, Is.EqualTo(Script("AdaptiveP3")));

        byte[] Script(string module) =>
        [
            .. marked ? encoding.GetPreamble() : [],
            .. encoding.GetBytes(
                $"# Für P3SignalProcessing {end}Start executable {module} --local{end}start \"..\\prog\\{module}.exe\" 127.0.0.1{end}"
                + $"REM P3SignalProcessing{end}Load parameterfile P3SignalProcessing.prm{end}Start executable MyP3SignalProcessing"),
        ];
    }

    [Test]
    public void ABatchFileForAnotherModuleIsRefused()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder["a.bat"], "#Start executable P3SignalProcessing\nStart executable ARSignalProcessing\n");
        Assert.That(
            () => BatchFile.Adapt(folder["a.bat"], false, Assert.Fail),
            Throws.TypeOf<BadInputException>().With.Message.Contain("does not start"));
    }

    [Test]
    public void AToolsLauncherIsPointedAtTheAssemblyBesideIt() => Assert.That(
        ProgramFiles.Retarget("MZ.store/AdaptiveP3.dll\0end"u8.ToArray(), ".store/AdaptiveP3.dll"),
        Is.EqualTo("MZAdaptiveP3.dll\0\0\0\0\0\0\0\0end"u8.ToArray()));

    private static TemporaryFolder Lab()
    {
        var lab = new TemporaryFolder();
        Directory.CreateDirectory(lab["prog"]);
        Directory.CreateDirectory(lab["batch"]);
        File.WriteAllText(lab["batch/mine.bat"], "Start executable P3SignalProcessing --local\n");
        return lab;
    }
}
