using BciModule.Bci2000;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;
using BciModule.Rig.Spelling;

namespace AdaptiveP3.Checking;

/// <summary>What P3Speller and StimulusPresentation themselves say at Set Config about ranges, timing and the text to copy.</summary>
internal static class ApplicationRules
{
    private static readonly string[] Durations =
    [
        "PreRunDuration", "PostRunDuration", "PreSequenceDuration", "PostSequenceDuration",
        "StimulusDuration", "ISIMinDuration", "ISIMaxDuration",
    ];

    /// <param name="preflight">The settings, and where faults go.</param>
    /// <param name="declarations">The parameters with their ranges.</param>
    /// <param name="isGiven">Whether the user set a parameter. A mere default gets no warning.</param>
    public static void Check(Preflight preflight, ParameterSet declarations, Func<string, bool> isGiven)
    {
        CheckRanges(preflight, declarations);
        CheckTiming(preflight, isGiven);
        try
        {
            // The learning decoders have judged the matrix too, and one fault should give one line.
            if (preflight.Errors.Count == 0)
            {
                CheckText(preflight, Menu.ReadAll(preflight.Parameters));
            }
        }
        catch (BadInputException fault)
        {
            preflight.Fail($"{fault.Message.TrimEnd('.')}.");
        }
    }

    private static void CheckText(Preflight preflight, IReadOnlyList<Menu> menus)
    {
        var entries = menus[preflight.Whole("FirstActiveMenu", 1, menus.Count, absent: 1) - 1].Entries;
        string[] missing = [.. preflight.Parameters.Text("TextToSpell").EnumerateRunes().Select(letter => $"{letter}")
            .Where(letter => !entries.Any(entry => entry.Contains(letter, StringComparison.Ordinal)))];
        if (preflight.Is("InterpretMode", "2") && missing.Length > 0)
        {
            string problem = $"no cell enters {BadInputException.Quote(missing[0])}";
            preflight.Fail("TextToSpell", problem, "Use the symbols of TargetDefinitions, in their letter case");
        }
    }

    private static void CheckRanges(Preflight preflight, ParameterSet declarations)
    {
        foreach (var declared in declarations.Where(parameter => parameter.Low != ""))
        {
            double low = Quantity.ParseNumber(declared.Low) ?? double.MinValue;
            double high = Quantity.ParseNumber(declared.High) ?? double.MaxValue;
            var values = preflight.Parameters[declared.Name]!.Values.Select(text => Quantity.Parse(text)?.Value);
            if (values.Any(value => value < low || value > high))
            {
                string allowed = declared.High == "" ? $"{low} or more" : $"a value from {low} to {high}";
                preflight.Fail(declared.Name, "that is out of range", $"Set it to {allowed}");
            }
        }
    }

    private static void CheckTiming(Preflight preflight, Func<string, bool> isGiven)
    {
        double blockMs = 1000 * preflight.BlockSeconds;
        foreach (string name in Durations)
        {
            double blocks = preflight.Blocks(name);
            if (isGiven(name) && blocks % 1 * blockMs > 1)
            {
                preflight.Warn($"{name} will last {Math.Floor(blocks) * blockMs:0.##} ms, since blocks are {blockMs:0.##} ms long.");
            }
        }

        if (preflight.Blocks("PreRunDuration") < 1)
        {
            preflight.Fail("PreRunDuration", "the application needs at least one block", "Raise it");
        }

        string[] untilNextCharacter = ["StimulusDuration", "ISIMinDuration", "PostSequenceDuration"];
        if (!preflight.Is("InterpretMode", "0")
            && preflight.Blocks("EpochLength") > untilNextCharacter.Sum(name => Math.Floor(preflight.Blocks(name))))
        {
            string problem = $"the application allows no more than {string.Join(" + ", untilNextCharacter)}";
            preflight.Fail("EpochLength", problem, "Lower it, or raise PostSequenceDuration");
        }
    }
}
