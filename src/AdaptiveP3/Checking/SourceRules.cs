using System.IO.Enumeration;
using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Modules;
using BciModule.Bci2000.Parameters;

namespace AdaptiveP3.Checking;

/// <summary>What every source module says at Set Config about its lists of channels, where it is stricter than a replay.</summary>
internal static class SourceRules
{
    /// <param name="preflight">The settings, and where faults go.</param>
    /// <param name="source">The source that they describe.</param>
    /// <param name="countIsKnown">Whether the number of channels was given, and not assumed.</param>
    public static void Check(Preflight preflight, SourceStage source, bool countIsKnown)
    {
        foreach (string warning in source.Warnings)
        {
            preflight.Warn(warning);
        }

        if (preflight.Parameters["TransmitChList"]!.Cells.Count == 0)
        {
            preflight.Fail("TransmitChList", "the source would transmit no channel", "Set it to * for all of them");
        }

        foreach (string entry in preflight.Parameters["TransmitChList"]!.Values)
        {
            CheckEntry(preflight, entry, source.SourceNames);
        }

        int count = source.SourceNames.Count;
        foreach (string name in (string[])["SourceChGain", "SourceChOffset", "SourceChTimeOffset"])
        {
            string[] values = [.. preflight.Parameters[name]!.Values];
            bool isLeftToTheSource = preflight.IsDefault(name) || (values.Length == 1 && preflight.Is(name, "auto"))
                || (values.Length == 0 && name == "SourceChTimeOffset");
            if (countIsKnown && !isLeftToTheSource && values.Length < count)
            {
                preflight.Fail(
                    name, $"the source needs an entry for each of its {count} channels, and this has {values.Length}", "Add the others");
            }
        }

        if (preflight.Parameters["SourceChGain"]!.Values.Take(count).Any(gain => Quantity.Parse(gain)?.Value == 0))
        {
            preflight.Fail("SourceChGain", "the source refuses a gain of 0", "Leave that channel out of TransmitChList instead");
        }

        if (preflight.Parameters["SourceChTimeOffset"]!.Values.Any(offset => Quantity.ParseLeading(offset) is < 0 or > 1))
        {
            preflight.Fail("SourceChTimeOffset", "each entry is a share of one sample", "Use values from 0 to 1");
        }
    }

    private static void CheckEntry(Preflight preflight, string entry, Axis channels)
    {
        string quoted = BadInputException.Quote(entry);
        if (entry.StartsWith('!'))
        {
            preflight.Warn(
                $"TransmitChList: for {quoted} BCI2000 3.6 transmits every channel, whatever its help says. List those to keep.");
        }
        else if (entry.AsSpan().ContainsAny('*', '?') && !entry.Contains('[') && Count(ignoreCase: false) < Count(ignoreCase: true))
        {
            const string rule = "in a pattern BCI2000 minds letter case";
            if (Count(ignoreCase: false) == 0 && preflight.Parameters["TransmitChList"]!.Cells.Count == 1)
            {
                preflight.Fail("TransmitChList", $"{rule}, so it matches no channel", "Write it as in ChannelNames");
            }
            else
            {
                preflight.Warn($"TransmitChList: {rule}, so {quoted} matches only {Count(ignoreCase: false)} channels.");
            }
        }
        else if (entry.Split([':', '-'], 2) is [var from, var to])
        {
            int? first = from == "" ? 0 : channels.Find(from), last = to == "" ? channels.Count - 1 : channels.Find(to);
            if (first is null || last is null)
            {
                string remedy = channels.Find(entry) is { } named ? $"Give that channel by its number, {named + 1}" : "Correct its ends";
                preflight.Fail(
                    "TransmitChList", $"the source takes {quoted} for a range, and refuses one whose ends are no channels", remedy);
            }
            else if (first > last)
            {
                preflight.Warn($"TransmitChList: {quoted} runs backwards, so BCI2000 transmits nothing for it. Write the lower end first.");
            }
        }

        int Count(bool ignoreCase) => channels.Labels!.Count(name => FileSystemName.MatchesSimpleExpression(entry, name, ignoreCase));
    }
}
