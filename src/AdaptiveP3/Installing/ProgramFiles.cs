using System.Runtime.InteropServices;
using System.Text;
using BciModule.Bci2000;

namespace AdaptiveP3.Installing;

/// <summary>This program as BCI2000 can start it from <c>prog</c>: the single file, or a launcher with the assemblies beside it.</summary>
internal static class ProgramFiles
{
    private const string MainAssembly = $"{Program.Name}.dll";

    private static readonly string Executable = OperatingSystem.IsWindows() ? $"{Program.Name}.exe" : Program.Name;

    /// <summary>The files, with the one that is started first.</summary>
    public static IReadOnlyList<Payload> All()
    {
        // The runtime lists the assemblies that it takes from disk. Those inside a single file are not among them.
        string home = AppContext.BaseDirectory;
        string[] assemblies = [.. $"{AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")}".Split(Path.PathSeparator)
            .Where(path => path.StartsWith(home, StringComparison.Ordinal))
            .Select(path => Path.GetRelativePath(home, path))];
        if (!assemblies.Contains(MainAssembly))
        {
            return [new Payload($"prog/{Executable}", File.ReadAllBytes(Environment.ProcessPath!), IsExecutable: true)];
        }

        string[] rest = [.. assemblies, $"{Program.Name}.deps.json", $"{Program.Name}.runtimeconfig.json"];
        return
        [
            new Payload($"prog/{Executable}", Launcher(home), IsExecutable: true),
            .. rest.Select(name => new Payload($"prog/{name}", File.ReadAllBytes(Path.Combine(home, name)))),
        ];
    }

    /// <summary>A .NET launcher holds the relative path of its assembly, ended by zeros. This makes it start the one beside it.</summary>
    public static byte[] Retarget(byte[] launcher, string presentTarget)
    {
        byte[] old = Encoding.UTF8.GetBytes($"{presentTarget}\0"), copy = [.. launcher];
        int at = launcher.AsSpan().IndexOf(old);
        if (at < 0)
        {
            throw new BadInputException(
                $"This copy has no launcher to install. Use the single {Executable}, or a tool installed with --global.");
        }

        Array.Clear(copy, at, old.Length);
        Encoding.UTF8.GetBytes(MainAssembly).CopyTo(copy, at);
        return copy;
    }

    private static byte[] Launcher(string home)
    {
        if (File.Exists(Path.Combine(home, Executable)))
        {
            return File.ReadAllBytes(Path.Combine(home, Executable));
        }

        // A dotnet tool's launcher lies elsewhere. macOS refuses one that was changed after signing, but a script serves there.
        if (OperatingSystem.IsWindows())
        {
            string shim = Environment.ProcessPath!;
            return Retarget(File.ReadAllBytes(shim), Path.GetRelativePath(Path.GetDirectoryName(shim)!, Path.Combine(home, MainAssembly)));
        }

        string dotnet = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet"));
        return Encoding.UTF8.GetBytes($"#!/bin/sh\nexec '{dotnet.Replace("'", @"'\''")}' \"$(dirname \"$0\")/{MainAssembly}\" \"$@\"\n");
    }
}
