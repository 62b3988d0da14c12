using AdaptiveP3.Cli;

namespace AdaptiveP3;

internal static class Verbs
{
    /// <summary>Every verb, in the order of the help.</summary>
    public static IEnumerable<Verb> Create()
    {
        // Recordings and simulations
        yield return new Replaying.DemoVerb();
        yield return new Replaying.ReplayVerb();
        yield return new Replaying.TrainVerb();

        // Studies
        yield return new Studies.ScoreVerb();
        yield return new Studies.ExportVerb();
        yield return new Studies.SimulateVerb();

        // Files and set-up
        yield return new Checking.CheckVerb();
        yield return new Inspecting.InspectVerb();
        yield return new Installing.InstallVerb();
    }
}
