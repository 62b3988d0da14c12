using System.Text.RegularExpressions;
using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;
using BciModule.Speller;
using BciModule.Speller.Settings;

namespace AdaptiveP3.Checking;

/// <summary>Plays the Operator loading a stack of files, and then the source, the module and the application at Set Config.</summary>
internal static partial class SetConfig
{
    private const int MostNamesListed = 12;

    private static readonly string[] SignalShape = ["SourceCh", "SamplingRate", "SampleBlockSize"];

    // Whether letters come out right depends on these, so it matters which of them no file gave.
    private static readonly string[] Decisive =
    [
        "TransmitChList", "StimulusDuration", "ISIMinDuration", "ISIMaxDuration", "PreSequenceDuration", "PostSequenceDuration",
        "NumberOfSequences", "EpochLength", "Decoder", "SubjectName",
    ];

    private static readonly string[] Expressions = ["OnsetExpression", "EarlyOffsetExpression", "PhotoDiodePatchExpression"];

    private static readonly StateDefinition[] SourceStates =
        [new("Running", 1), new("Recording", 1), new("SourceTime", 16), new("StimulusTime", 16)];

    /// <param name="stack">The files and the command line's values.</param>
    /// <param name="named">The application; null to tell it from the settings.</param>
    public static Findings Try(Settings stack, ApplicationName? named = null)
    {
        var findings = new Findings([], [], []);
        using var application = CheckedApplication.For(named, stack);
        var defaults = application.Defaults;
        stack = stack with { Files = [.. stack.Files.Select(file => (file.Path, Admit(file.Path, file.Parameters, defaults, findings)))] };
        var parameters = stack.Over(defaults);
        StateDefinition[] known = [.. SourceStates, .. application.States, .. SpellerParameters.States];
        var states = StateLayout.Place([.. known, .. AssumedStates(parameters, known, findings)]);
        if (!stack.Gives("InterpretMode") && parameters.Text("InterpretMode") == "0")
        {
            parameters.Set("InterpretMode", "2");
            findings.Notes.Add("No file gives InterpretMode, so copy spelling is assumed. BCI2000's own default, 0, never selects.");
        }

        bool countIsKnown = stack.Gives("SourceCh") && Quantity.ParseNumber(parameters.Text("SourceCh")) is not null;
        var source = Source(stack, parameters, defaults, findings);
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

    // No file says which states the amplifier and the loggers add, so a name of their usual kinds is believed.
    private static StateDefinition[] AssumedStates(ParameterSet parameters, StateDefinition[] known, Findings findings)
    {
        string[] names =
        [
            .. Expressions.SelectMany(name => SourceState().Matches(parameters.Text(name))).Select(match => match.Value)
                .Except(known.Select(state => state.Name), StringComparer.OrdinalIgnoreCase),
        ];
        if (names.Length > 0)
        {
            findings.Notes.Add($"The source is assumed to publish {string.Join(", ", names)}. Set Config fails if it does not.");
        }

        return [.. names.Select(name => new StateDefinition(name, 16))];
    }

    [GeneratedRegex(
        @"(?<![\w""'])\w*(Digital|Trig|Photo|Diode|Light|Marker|Event|Key|Mouse|Joystick|Audio|Sync|TTL|Presentation|Eyetracker)\w*",
        RegexOptions.IgnoreCase)]
    private static partial Regex SourceState();

    // The Operator takes only names that a module published, letter for letter, and says nothing of the rest.
    private static ParameterSet Admit(string path, ParameterSet file, ParameterSet published, Findings findings)
    {
        ParameterSet admitted = [];
        List<string> unknown = [];
        string[] names = [.. KnownParameters.Names.Union(published.Select(parameter => parameter.Name))];
        if (Array.FindIndex(TextFile.ReadLines(path), line => line.TrimStart() is ['#', ..] or ['/', '/', ..]) is >= 0 and var comment)
        {
            findings.Warnings.Add($"{path}: line {comment + 1} is a comment, and the Operator loads no file that has one. Remove it.");
        }

        foreach (var parameter in file)
        {
            string name = parameter.Name;
            string? known = (published[name] ?? KnownParameters.Find(name))?.Name;
            if (known is not null && known != name)
            {
                findings.Warnings.Add($"{path}: {name} is in the wrong letter case, so the Operator drops it. Write {known}.");
            }
            else if (known is not null)
            {
                admitted.Load(published[name] is null ? [] : [parameter]);
            }
            else if (Spelling.Nearest(name, names, slips: 2) is { } near && file[near] is null)
            {
                findings.Warnings.Add($"{path}: {name} looks misspelt, so the Operator drops it. Did you mean {near}?");
            }
            else if (parameter.Section.StartsWith("Filtering", StringComparison.OrdinalIgnoreCase))
            {
                unknown.Add(name);
            }
        }

        if (unknown.Count > 0)
        {
            string more = unknown.Count > MostNamesListed ? " and others" : "";
            findings.Notes.Add($"{path}: the module has no {string.Join(", ", unknown.Take(MostNamesListed))}{more}.");
        }

        return admitted;
    }

    private static int LikelyChannels(ParameterSet parameters)
    {
        var numbers = parameters["TransmitChList"]!.Values.SelectMany(entry => entry.Split(':', '-')).Select(Quantity.ParseNumber);
        return parameters["ChannelNames"]!.Cells.Count is > 1 and var named ? named
            : parameters["SourceChGain"]!.Cells.Count is > 1 and var gains ? gains
            : (int)Math.Clamp(numbers.Max() ?? 0, Quantity.ParseNumber(parameters.Text("SourceCh"))!.Value, Limits.Channels);
    }

    private static SourceStage Source(Settings stack, ParameterSet parameters, ParameterSet defaults, Findings findings)
    {
        string[] open = Array.FindAll(
            SignalShape, name => !stack.Gives(name) || parameters.Text(name).Equals("auto", StringComparison.OrdinalIgnoreCase));
        parameters.Load(open.Select(name => defaults[name]!));
        if (open.Contains("SourceCh"))
        {
            parameters.Set("SourceCh", $"{LikelyChannels(parameters)}");
        }

        if (open.Length > 0)
        {
            findings.Notes.Add(
                $"No file fixes {string.Join(", ", open)}. Give the amplifier's values as --Name=Value if they differ from those below.");
        }

        try
        {
            return Quantity.ParseNumber(parameters.Text("SourceCh")) is >= 1 and <= Limits.Channels and var count && double.IsInteger(count)
                ? new SourceStage((int)count, parameters)
                : throw new BadInputException(
                    $"SourceCh is {BadInputException.Quote(parameters.Text("SourceCh"))}; give a number from 1 to {Limits.Channels}");
        }
        catch (BadInputException fault)
        {
            // The other settings can still be judged against the usual signal.
            findings.Errors.Add($"{fault.Message}.");
            return new SourceStage((int)Quantity.ParseNumber(defaults.Text("SourceCh"))!, defaults);
        }
    }
}
