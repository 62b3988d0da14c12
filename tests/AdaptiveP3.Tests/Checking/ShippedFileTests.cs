using AdaptiveP3.Checking;
using BciModule.Bci2000.Files;

namespace AdaptiveP3.Tests.Checking;

public class ShippedFileTests
{
    [TestCaseSource(nameof(Names), new object[] { "parms/AdaptiveP3" })]
    public void EveryFragmentPassesAloneAndOverThePapersSetUp(string name)
    {
        string path = Shipped($"parms/AdaptiveP3/{name}");
        Assert.That(PrmFile.Read(path).Select(parameter => parameter.Name), Is.SubsetOf(KnownParameters.Names));
        Invocation.Of("check", path).Succeeded();
        Invocation.Of("check", Shipped("parms/AdaptiveP3/paper-setup.prm"), path).Succeeded();
    }

    [TestCaseSource(nameof(Names), new object[] { "batch" })]
    public void EveryBatchFileStartsTheModuleWithSettingsThatRaiseNoWarning(string name)
    {
        string[] lines = File.ReadAllLines(Shipped($"batch/{name}"));
        var stack = lines.Where(line => line.StartsWith("Load parameterfile", StringComparison.Ordinal))
            .Select(line => Shipped($"batch/{line.Split('"')[1]}"));
        Assert.That(lines, Does.Contain("Start executable AdaptiveP3 --local"));
        string application = lines.Last(line => line.StartsWith("Start executable", StringComparison.Ordinal)).Split(' ')[2];
        Assert.That(Invocation.Of(["check", .. stack, "--application", application]).Succeeded().Output, Does.Not.Contain("Warning"));
    }

    private static string Shipped(string relative) => Path.GetFullPath(Repository.PathTo($"bci2000-params/{relative}"));

    private static IEnumerable<string?> Names(string folder) => Directory.GetFiles(Shipped(folder)).Select(Path.GetFileName);
}
