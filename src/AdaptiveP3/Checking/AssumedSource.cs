using System.Text.RegularExpressions;
using AdaptiveP3.Cli;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.States;

namespace AdaptiveP3.Checking;

/// <summary>The source module of a check, which is guessed where the files leave it to the amplifier.</summary>
internal static partial class AssumedSource
{
    private static readonly string[] SignalShape = ["SourceCh", "SamplingRate", "SampleBlockSize"];
    private static readonly string[] Expressions = ["OnsetExpression", "EarlyOffsetExpression", "PhotoDiodePatchExpression"];

    public static SourceStage Stage(Settings stack, ParameterSet parameters, ParameterSet defaults, Findings findings)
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

    // No file says which states the amplifier and the loggers add, so a name of their usual kinds is believed.
    public static StateDefinition[] States(ParameterSet parameters, StateDefinition[] known, Findings findings)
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

    private static int LikelyChannels(ParameterSet parameters)
    {
        var numbers = parameters["TransmitChList"]!.Values.SelectMany(entry => entry.Split(':', '-')).Select(Quantity.ParseNumber);
        return parameters["ChannelNames"]!.Cells.Count is > 1 and var named ? named
            : parameters["SourceChGain"]!.Cells.Count is > 1 and var gains ? gains
            : (int)Math.Clamp(numbers.Max() ?? 0, Quantity.ParseNumber(parameters.Text("SourceCh"))!.Value, Limits.Channels);
    }
}
