using System.Diagnostics;
using BciModule.Rig.Links;
using BciModule.Rig.Simulation;

namespace BciModule.Benchmarks;

/// <summary>The simulated lab that every benchmark uses: 16 channels at 256 Hz in blocks of 8, with the paper's timing.</summary>
internal static class Lab
{
    public const double Megabyte = 1e6;

    private const string Sentence = "GO AND ASK HER IF THE WINDOW CAN STAY OPEN UNTIL THE NURSE COMES BACK WITH MY TEA ";

    public static string Text(int characters) => string.Concat(Enumerable.Range(0, characters).Select(i => Sentence[i % Sentence.Length]));

    /// <summary>The path of an executable that was built with the benchmarks.</summary>
    public static string Beside(string name) => Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? $"{name}.exe" : name);

    public static TcpLink Start(string executable, params string[] arguments) =>
        TcpLink.Start(new ProcessStartInfo(executable, [.. arguments, "--AllowMultipleInstances"]));

    /// <summary>A configured lab in which only the first two characters teach with their label.</summary>
    public static SimulatedLab Around(ModuleLink link, bool dynamicStopping, params (string Name, string Value)[] settings)
    {
        var lab = new SimulatedLab(link, new SimulatedPerson());
        lab.Parameters.Load(dynamicStopping ? LabParameters.DynamicStopping() : []);
        lab.Parameters.Set("LabelledCharacters", "2");
        foreach (var (name, value) in settings)
        {
            lab.Parameters.Set(name, value);
        }

        lab.SetConfig();
        return lab;
    }

    /// <summary>Settings under which the module writes its profile, log and report, as it does in a real lab.</summary>
    public static (string, string)[] SavingTo(TemporaryFolder folder) =>
        [("DataDirectory", folder.Root), ("ProfileFile", folder["person.profile"]), ("SaveRunReport", "1"), ("LanguageModel", "english")];
}
