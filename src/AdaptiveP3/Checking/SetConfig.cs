using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.States;
using BciModule.Speller;
using BciModule.Speller.Settings;

namespace AdaptiveP3.Checking;

/// <summary>Plays the Operator loading a stack of files, and then the source, the module and the application at Set Config.</summary>
internal static class SetConfig
{
    // Whether letters come out right depends on these, so it matters which of them no file gave.
    private static readonly string[] Decisive =
    [
        "TransmitChList", "StimulusDuration", "ISIMinDuration", "ISIMaxDuration", "PreSequenceDuration", "PostSequenceDuration",
        "NumberOfSequences", "EpochLength", "Decoder", "SubjectName",
    ];

    private static readonly StateDefinition[] SourceStates =
        [new("Running", 1), new("Recording", 1), new("SourceTime", 16), new("StimulusTime", 16)];

    /// <param name="stack">The files and the command line's values.</param>
    /// <param name="named">The application; null to tell it from the settings.</param>
    public static Findings Try(Settings stack, ApplicationName? named = null)
    {
        var findings = new Findings([], [], []);
        using var application = CheckedApplication.For(named, stack);
        var defaults = application.Defaults;
        if (application.Name == ApplicationName.AdaptiveSpeller)
        {
            StockOnlySettings.Warn(stack, findings);
        }

        stack = stack with
        {
            Files = [.. stack.Files.Select(file => (file.Path, OperatorRules.Admit(file.Path, file.Parameters, defaults, findings)))],
        };
        var parameters = stack.Over(defaults);
        StateDefinition[] known = [.. SourceStates, .. application.States, .. SpellerParameters.States];
        var states = StateLayout.Place([.. known, .. AssumedSource.States(parameters, known, findings)]);
        if (!stack.Gives("InterpretMode") && parameters.Text("InterpretMode") == "0")
        {
            parameters.Set("InterpretMode", "2");
            findings.Notes.Add("No file gives InterpretMode, so copy spelling is assumed. BCI2000's own default, 0, never selects.");
        }

        bool countIsKnown = stack.Gives("SourceCh") && Quantity.ParseNumber(parameters.Text("SourceCh")) is not null;
        var source = AssumedSource.Stage(stack, parameters, defaults, findings);
        var preflight = new Preflight(parameters, states, source.Output)
        {
            IsGiven = stack.Gives,
            AutoConfig = Quantity.ParseNumber(parameters.Text("AutoConfig")) != 0,
        };
        if (findings.Ok)
        {
            SourceRules.Check(preflight, source, countIsKnown);
        }

        SpellerProcessor.Check(preflight);
        application.Check(preflight);
        NoteDefaults(preflight, findings);
        int channels = preflight.Input.Channels.Count;
        findings.Errors.AddRange(preflight.Errors);
        findings.Warnings.AddRange(preflight.Warnings);
        if (!findings.Ok && named is null && application.Name == ApplicationName.P3Speller && !stack.Gives("TargetDefinitions"))
        {
            findings.Notes.Add("No file shows which application is meant. If it is not P3Speller, name it with --application.");
        }

        findings.Notes.Add(
            $"Checked for {application.Name}, with {channels} channel{(channels == 1 ? "" : "s")} "
            + $"at {preflight.SamplingRate} Hz in blocks of {preflight.Input.Elements.Count}.");
        return findings;
    }

    private static void NoteDefaults(Preflight preflight, Findings findings)
    {
        string[] unset = [.. Decisive.Where(preflight.IsDefault).Select(name => $"{name}={preflight.Parameters.Text(name)}")];
        if (unset.Length > 0)
        {
            findings.Notes.Add($"No file sets these, so they are only defaults: {string.Join(", ", unset)}.");
        }

        if (preflight.Is("Decoder", "0") && preflight.IsDefault("Classifier") && !preflight.Is("InterpretMode", "0"))
        {
            findings.Notes.Add("Classifier is only the default, which was fitted to nobody. Load the person's weights.");
        }
    }
}
