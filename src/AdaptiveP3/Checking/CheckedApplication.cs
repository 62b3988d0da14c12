using AdaptiveP3.Cli;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Hosting;
using BciModule.Protocol;

namespace AdaptiveP3.Checking;

/// <summary>The application modules that <c>check</c> knows.</summary>
internal enum ApplicationName
{
    P3Speller,
    StimulusPresentation,
    AdaptiveSpeller,
}

/// <summary>The application of a check. BCI2000's are played by rules here, and AdaptiveSpeller answers for itself.</summary>
internal sealed class CheckedApplication : IDisposable
{
    private static readonly StateDefinition[] SequencingStates =
        [new("StimulusCode", 16), new("StimulusType", 1), new("StimulusBegin", 1), new("PhaseInSequence", 2), new("PauseApplication", 1)];

    private static readonly StateDefinition[] MatrixStates =
        [new("SelectedTarget", 16), new("SelectedRow", 8), new("SelectedColumn", 8), new("SpellerMenu", 8)];

    private readonly ApplicationProbe? probe;

    private CheckedApplication(ApplicationName name, ApplicationProbe? probe = null)
    {
        (Name, this.probe) = (name, probe);
        bool isMatrix = name == ApplicationName.P3Speller;
        Defaults = probe is null ? KnownParameters.Defaults(isMatrix) : KnownParameters.Beside(probe.Parameters);
        States = probe?.States ?? [.. SequencingStates, .. isMatrix ? MatrixStates : [new("SelectedStimulus", 16)]];
    }

    public ApplicationName Name { get; }

    /// <summary>The parameters of the whole system before any file is loaded.</summary>
    public ParameterSet Defaults { get; }

    public IReadOnlyList<StateDefinition> States { get; }

    private static string SpellerPath =>
        Path.Combine(AppContext.BaseDirectory, $"{ApplicationName.AdaptiveSpeller}{(OperatingSystem.IsWindows() ? ".exe" : "")}");

    /// <summary>The application that was named, or else the one whose own parameters the settings give.</summary>
    public static CheckedApplication For(ApplicationName? named, Settings stack)
    {
        if (named is { } name)
        {
            return new(name, name == ApplicationName.AdaptiveSpeller ? new ApplicationProbe(SpellerPath) : null);
        }

        if (stack.Gives("Stimuli") && !stack.Gives("TargetDefinitions"))
        {
            return new(ApplicationName.StimulusPresentation);
        }

        string[] unknown =
        [
            .. stack.Files.SelectMany(file => file.Parameters, (_, parameter) => parameter.Name).Concat(stack.Overrides.Keys)
                .Where(given => KnownParameters.Find(given) is null),
        ];
        var speller = unknown.Length > 0 && File.Exists(SpellerPath) ? new ApplicationProbe(SpellerPath) : null;
        if (speller is not null && unknown.Any(given => speller.Parameters[given] is not null))
        {
            return new(ApplicationName.AdaptiveSpeller, speller);
        }

        speller?.Dispose();
        return new(ApplicationName.P3Speller);
    }

    public void Check(Preflight preflight)
    {
        if (probe is not null)
        {
            probe.Check(preflight, EvidenceSignal.Properties(preflight.BlockSeconds));
            return;
        }

        ApplicationRules.Check(preflight, Defaults);
        if (Name == ApplicationName.P3Speller)
        {
            P3SpellerRules.Check(preflight);
        }
        else
        {
            StimulusPresentationRules.Check(preflight);
        }
    }

    public void Dispose() => probe?.Dispose();
}
