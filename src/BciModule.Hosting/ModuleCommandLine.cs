using BciModule.Bci2000;
using BciModule.Bci2000.Modules;

namespace BciModule.Hosting;

/// <summary>Tells the command line with which BCI2000 starts a module from one that has a verb, however mistyped.</summary>
public static class ModuleCommandLine
{
    public static bool Matches(string[] arguments) =>
        arguments.Length == 0
            || (arguments[0] is var first && !IsHelp(first) && first != "--version" && (first.StartsWith('-') || IsPlain(first)));

    public static bool IsHelp(string argument) => argument is "--help" or "-h" or "-?" or "/?";

    /// <exception cref="BadInputException">It is not a module's command line after all.</exception>
    public static ModuleOptions Parse(string name, ModuleRole role, string[] arguments) =>
        Array.Find(arguments, word => IsHelp(word) || (ModuleOptions.SplitOption(word) is null && !IsPlain(word))) is { } stray
            ? throw new BadInputException($"{BadInputException.Quote(stray)} is no host:port, and a verb comes first. See {name} --help.")
            : ModuleOptions.Parse(arguments, role);

    // A bare word is more likely a mistyped verb than a computer's name, so such a name needs its port.
    private static bool IsPlain(string word) =>
        word.ToUpperInvariant() is "AUTOSTART" or "LOCALHOST"
        || (word.AsSpan().ContainsAny('.', ':') && !word.AsSpan().ContainsAny('/', '\\')
            && Path.GetExtension(word).ToUpperInvariant() is not (".DAT" or ".PRM" or ".PROFILE"));
}
