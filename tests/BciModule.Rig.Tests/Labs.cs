using BciModule.Bci2000.Parameters;
using BciModule.Rig.Links;
using BciModule.Rig.Recordings;
using BciModule.Rig.Simulation;
using BciModule.Rig.Spelling;

namespace BciModule.Rig.Tests;

internal static class Labs
{
    /// <summary>Parameters from text such as <c>A=1 B=2</c>.</summary>
    public static ParameterSet Settings(string settings) => new(settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(setting => setting.Split('=')).Select(pair => Parameter.Scalar("System", pair[0], pair[1])));

    /// <summary>A lab that is ready to run: one channel and two sequences, with a flash every 5 blocks and an epoch of 26.</summary>
    public static SimulatedLab Small(ModuleLink link, string settings = "", IEnumerable<Parameter>? more = null)
    {
        var lab = new SimulatedLab(link, new());
        lab.Parameters.Load([.. Settings("SourceCh=1 NumberOfSequences=2"), .. more ?? [], .. Settings(settings)]);
        lab.SetConfig();
        return lab;
    }

    public static string Spelled(this IEnumerable<Outcome> outcomes) => string.Concat(outcomes.Select(outcome => outcome.Spelled ?? "?"));

    public static string Wanted(this IEnumerable<Outcome> outcomes) => string.Concat(outcomes.Select(outcome => outcome.Wanted ?? "?"));

    public static IReadOnlyList<Outcome> Play(ModuleLink link, string settings, params string[] files) =>
        Replay.Play(link, [.. files.Select(file => Recording.Scan(file))], new() { Given = Settings(settings) });
}
