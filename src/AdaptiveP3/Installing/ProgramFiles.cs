using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json.Nodes;
using BciModule.Bci2000;

namespace AdaptiveP3.Installing;

/// <summary>A program as BCI2000 can start it from <c>prog</c>: the single file, or a launcher with the assemblies beside it.</summary>
internal static class ProgramFiles
{
    /// <summary>The application module, which is built and published into this program's folder.</summary>
    public const string Speller = "AdaptiveSpeller";

    private static string Home => AppContext.BaseDirectory;

    /// <summary>The files, with the one that is started first.</summary>
    public static IReadOnlyList<InstallFile> OfThisProgram()
    {
        // The runtime lists the assemblies that it takes from disk. Those inside a single file are not among them.
        bool isSingle = !$"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}".Split(Path.PathSeparator)
            .Contains(Beside($"{Program.Name}.dll"));
        return isSingle ? [Started(Program.Name, File.ReadAllBytes(Environment.ProcessPath!))] : WithAssemblies(Program.Name);
    }

    /// <summary>The speller's files likewise, or null if it does not lie beside this program.</summary>
    public static IReadOnlyList<InstallFile>? OfTheSpeller() =>
        File.Exists(Beside($"{Speller}.deps.json")) ? WithAssemblies(Speller)
        : File.Exists(Beside(Executable(Speller))) ? [Started(Speller, File.ReadAllBytes(Beside(Executable(Speller))))]
        : null;

    /// <summary>A .NET launcher holds the relative path of its assembly, ended by zeros. This makes it start the one beside it.</summary>
    public static byte[] Retarget(byte[] launcher, string presentTarget, string name = Program.Name)
    {
        byte[] old = Encoding.UTF8.GetBytes($"{presentTarget}\0"), copy = [.. launcher];
        int at = launcher.AsSpan().IndexOf(old);
        if (at < 0)
        {
            throw new BadInputException(
                $"This copy has no launcher to install. Use the single {Executable(name)}, or a tool installed with --global.");
        }

        Array.Clear(copy, at, old.Length);
        Encoding.UTF8.GetBytes($"{name}.dll").CopyTo(copy, at);
        return copy;
    }

    private static string Beside(string name) => Path.Combine(Home, name);

    private static string Executable(string name) => OperatingSystem.IsWindows() ? $"{name}.exe" : name;

    private static InstallFile Started(string name, byte[] bytes) => new($"prog/{Executable(name)}", bytes, IsExecutable: true);

    private static InstallFile[] WithAssemblies(string name)
    {
        string[] rest = [.. Dependencies($"{name}.deps.json").Distinct(), $"{name}.deps.json", $"{name}.runtimeconfig.json"];
        return [Started(name, Launcher(name)), .. rest.Select(file => new InstallFile($"prog/{file}", File.ReadAllBytes(Beside(file))))];
    }

    // A deps.json gives paths inside packages. Files for one platform among several keep theirs, and the others lie in the folder itself.
    private static IEnumerable<string> Dependencies(string list) =>
        from target in JsonNode.Parse(File.ReadAllBytes(Beside(list)))!["targets"]!.AsObject()
        from library in target.Value!.AsObject()
        from kind in library.Value!.AsObject()
        where kind.Key is "runtime" or "native" or "runtimeTargets"
        from asset in kind.Value!.AsObject()
        let file = kind.Key == "runtimeTargets" ? asset.Key : Path.GetFileName(asset.Key)
        where File.Exists(Beside(file))
        select file;

    private static byte[] Launcher(string name)
    {
        // A dotnet tool serves every system, so it has no launcher for this program, and the speller's may be another system's.
        if (File.Exists(Beside(Executable(Program.Name))) && File.Exists(Beside(Executable(name))))
        {
            return File.ReadAllBytes(Beside(Executable(name)));
        }

        // A dotnet tool's launcher lies elsewhere. macOS refuses one that was changed after signing, but a script serves there.
        if (OperatingSystem.IsWindows())
        {
            string shim = Environment.ProcessPath!;
            return Retarget(
                File.ReadAllBytes(shim), Path.GetRelativePath(Path.GetDirectoryName(shim)!, Beside($"{Program.Name}.dll")), name);
        }

        string dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        return Encoding.UTF8.GetBytes($"#!/bin/sh\nexec '{dotnet.Replace("'", @"'\''")}' \"$(dirname \"$0\")/{name}.dll\" \"$@\"\n");
    }
}
