using System.Text.RegularExpressions;
using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;

namespace AdaptiveP3.Checking;

/// <summary>What P3Speller and StimulusPresentation both say at Set Config about ranges, timing and expressions.</summary>
internal static partial class ApplicationRules
{
    private static readonly string[] Durations =
    [
        "PreRunDuration", "PostRunDuration", "PreSequenceDuration", "PostSequenceDuration",
        "StimulusDuration", "ISIMinDuration", "ISIMaxDuration",
    ];

    /// <param name="preflight">The settings, and where faults go.</param>
    /// <param name="declarations">The parameters with their ranges.</param>
    public static void Check(Preflight preflight, ParameterSet declarations)
    {
        CheckRanges(preflight, declarations);
        CheckTiming(preflight);
        Require("EarlyOffsetExpression");
        if (preflight.Is("PhotoDiodePatch", "1"))
        {
            Require("PhotoDiodePatchExpression");
        }

        void Require(string parameter)
        {
            if (FaultOf(preflight, preflight.Parameters.Text(parameter)) is { } fault)
            {
                preflight.Fail(parameter, fault, "Correct it, or empty it");
            }
        }
    }

    /// <summary>Why the application would refuse an expression; null if it would not.</summary>
    public static string? FaultOf(Preflight preflight, string expression)
    {
        try
        {
            // The application's input is the module's output, of which only the first value is sure to exist.
            preflight.States.Compile(expression, new("", new(Limits.Channels), new(1), PhysicalUnit.None, PhysicalUnit.None));
            return null;
        }
        catch (BadInputException fault)
        {
            return fault.Message;
        }
    }

    /// <summary>A duration in blocks as the application reads it, which minds the unit's letter case; null if it would refuse it.</summary>
    public static double? BlocksOf(Preflight preflight, string text) => text == "" ? 0
        : Duration().IsMatch(text) && Quantity.Parse(text)?.In("s", preflight.BlockSeconds) is { } seconds
            ? Math.Round(seconds / preflight.BlockSeconds, 6)
            : null;

    /// <summary>The whole blocks for which a duration of the application lasts.</summary>
    public static int WholeBlocks(Preflight preflight, string parameter) =>
        (int)(BlocksOf(preflight, preflight.Parameters.Text(parameter)) ?? 0);

    private static void CheckRanges(Preflight preflight, ParameterSet declarations)
    {
        foreach (var declared in declarations.Where(parameter => parameter.Low != ""))
        {
            double low = Quantity.ParseNumber(declared.Low) ?? double.MinValue;
            double high = Quantity.ParseNumber(declared.High) ?? double.MaxValue;
            var values = preflight.Parameters[declared.Name]!.Values
                .Where(text => !text.Equals("auto", StringComparison.OrdinalIgnoreCase));
            if (values.Select(text => Quantity.ParseLeading(text) ?? 0).Any(value => value < low || value > high))
            {
                string allowed = declared.High == "" ? $"{low} or more" : $"a value from {low} to {high}";
                preflight.Fail(declared.Name, "that is out of range", $"Set it to {allowed}");
            }
        }
    }

    private static void CheckTiming(Preflight preflight)
    {
        double blockMs = 1000 * preflight.BlockSeconds;
        bool isReadable = true;
        foreach (string name in Durations.Append("EpochLength"))
        {
            if (BlocksOf(preflight, preflight.Parameters.Text(name)) is not { } blocks)
            {
                isReadable = false;
                preflight.Fail(name, "the application cannot read that", "Write a number of blocks, or a time such as 125ms or 2s");
            }
            else if (name != "EpochLength" && !preflight.IsDefault(name) && blocks % 1 * blockMs > 1)
            {
                preflight.Warn($"{name} will last {Math.Floor(blocks) * blockMs:0.##} ms, since blocks are {blockMs:0.##} ms long.");
            }
        }

        if (WholeBlocks(preflight, "PreRunDuration") < 1)
        {
            preflight.Fail("PreRunDuration", "the application needs at least one block", "Raise it");
        }

        string[] untilNextCharacter = ["StimulusDuration", "ISIMinDuration", "PostSequenceDuration"];
        int longest = untilNextCharacter.Sum(name => WholeBlocks(preflight, name));
        if (isReadable && !preflight.Is("InterpretMode", "0") && BlocksOf(preflight, preflight.Parameters.Text("EpochLength")) > longest)
        {
            string problem =
                $"the application allows no more than {string.Join(" + ", untilNextCharacter)}, or {longest * blockMs:0.##} ms";
            preflight.Fail("EpochLength", problem, "Lower it, or raise PostSequenceDuration");
        }
    }

    [GeneratedRegex(@"^[-+*/^()0-9.:Ee ]+((f|p|n|mu|u|µ|m|k|M|G|T)?s)?$")]
    private static partial Regex Duration();
}
