using System.Reflection;

namespace AdaptiveP3.Tests;

public class LayoutTests
{
    private static Assembly[] Libraries { get; } =
        [.. Directory.GetFiles(AppContext.BaseDirectory, "BciModule.*.dll").Select(Assembly.LoadFrom)];

    [Test]
    public void NoLibraryButTheHostUsesTheConsole()
    {
        Assert.That(Libraries.Select(library => library.GetName().Name), Does.Contain("BciModule.Studies"));
        Assert.That(
            Libraries.Where(library => library.GetName().Name != "BciModule.Hosting")
                .SelectMany(library => library.GetReferencedAssemblies(), (library, used) => $"{library.GetName().Name}: {used.Name}"),
            Has.None.Match("Console|CommandLine"));
    }

    [Test]
    public void OnlyTheSpellersDemoUsesTheRig() => Assert.That(
        Directory.GetFiles(Repository.PathTo("src/AdaptiveSpeller"), "*.cs", SearchOption.AllDirectories)
            .Where(file => File.ReadAllText(file).Contains("BciModule.Rig", StringComparison.Ordinal))
            .Select(file => Path.GetFileName(Path.GetDirectoryName(file))).Distinct(),
        Is.EqualTo(new[] { "Demo" }));

    // No two public types of release 1.0.0 share a name, so nothing is exempt. Generated types have no namespace of ours.
    [Test]
    public void NoTwoTypesShareAName() => Assert.That(
        Libraries.Append(typeof(Program).Assembly).Append(Assembly.Load("AdaptiveSpeller")).SelectMany(assembly => assembly.GetTypes())
            .Where(type => !type.IsNested && type.Namespace?.Split('.')[0] is "BciModule" or "AdaptiveP3" or "AdaptiveSpeller")
            .Where(type => type.Name != nameof(Program))
            .GroupBy(type => type.Name, type => type.FullName)
            .Where(same => same.Count() > 1)
            .SelectMany(same => same),
        Is.Empty);
}
