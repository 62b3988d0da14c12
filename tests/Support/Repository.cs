namespace BciModule.TestSupport;

/// <summary>Finds files in the checkout, and in the folder of reference data beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathTo(string relative) => Path.Combine(Root, relative);

    /// <summary>A path in <c>../shared</c>. Where that is absent the test is skipped, except in CI, where it fails.</summary>
    public static string Shared(string relative)
    {
        string path = Path.GetFullPath(PathTo(Path.Combine("..", "shared", relative)));
        if (!Path.Exists(path))
        {
            string reason = $"Needs the reference data in ../shared/{relative}, which is not distributed with the project.";
            Assert.That(Environment.GetEnvironmentVariable("CI"), Is.Null.Or.Empty, reason);
            Assert.Ignore(reason);
        }

        return path;
    }

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("The tests must run inside the checkout.")
        : File.Exists(Path.Combine(folder.FullName, "BciModule.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
