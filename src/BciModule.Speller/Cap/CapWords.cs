using BciModule.Decoding.Cap;

namespace BciModule.Speller.Cap;

/// <summary>The words for an electrode's fault, which are the same in the log, the Operator's picture and the report.</summary>
internal static class CapWords
{
    /// <summary>Names the channels, what was measured, and what to do.</summary>
    /// <param name="finding">The fault, with its middle measure among these channels.</param>
    /// <param name="channels">Those that have it.</param>
    /// <param name="isGeneral">Whether they are most of the cap, which points to what all electrodes share.</param>
    public static string Warning(ElectrodeFinding finding, IReadOnlyList<string> channels, bool isGeneral) =>
        $"{Subject(channels)}: {Measured(finding)}. {Remedy(finding.Fault, isGeneral)}.";

    public static string Subject(IReadOnlyList<string> channels) =>
        $"{(channels.Count > 1 ? "Channels" : "Channel")} {string.Join(", ", channels)}";

    /// <summary>One word.</summary>
    public static string Name(ElectrodeFault fault) => fault switch
    {
        ElectrodeFault.None => "good",
        ElectrodeFault.NotANumber => "missing",
        _ => $"{fault}".ToLowerInvariant(),
    };

    public static string Problem(ElectrodeFault fault) => fault switch
    {
        ElectrodeFault.Unused => "the same signal as several other channels",
        ElectrodeFault.Smaller or ElectrodeFault.Larger => $"much {Name(fault)} than when spelling last went well",
        ElectrodeFault.Bridged => "bridged, or a duplicate of another channel",
        ElectrodeFault.Hum => "mains hum",
        ElectrodeFault.NotANumber => "not a number",
        _ => Name(fault),
    };

    /// <summary>What to do about a <see cref="Problem"/>, or null if it is none of the cap check's.</summary>
    public static string? RemedyFor(string problem, bool isGeneral) => Enum.GetValues<ElectrodeFault>()
        .Where(fault => Problem(fault) == problem).Select(fault => Remedy(fault, isGeneral)).FirstOrDefault();

    private static string Remedy(ElectrodeFault fault, bool isGeneral) => (fault, isGeneral) switch
    {
        (ElectrodeFault.Unused, _) => "If these inputs have no electrodes, remove them from TransmitChList",
        (ElectrodeFault.NotANumber, _) => "Check the amplifier's connection, and SourceChGain",
        (ElectrodeFault.Flat, true) => "Check that the cap is plugged in, that the amplifier is on and charged, and SourceChGain",
        (ElectrodeFault.Flat, _) => "Check its lead and plug, or remove any trigger or unused input from TransmitChList",
        (ElectrodeFault.Smaller or ElectrodeFault.Larger, true) =>
            "Check the reference electrode, the amplifier's gain, and SourceChGain and its unit",
        (ElectrodeFault.Smaller or ElectrodeFault.Larger, _) => "Check that it is in its usual place, with gel",
        (ElectrodeFault.Bridged, true) => "Check the reference electrode, and that the cap is on and plugged in",
        (ElectrodeFault.Bridged, _) => "Wipe away the gel between them, and look for a channel that is twice in TransmitChList",
        (ElectrodeFault.Hum, true) => "Add gel to the ground and reference electrodes, and move power cables away",
        (ElectrodeFault.Noisy, true) => "Add gel to the ground and reference electrodes, keep the leads still, and check SourceChGain",
        (_, true) => "Put the ground and reference electrodes back on, with gel",
        _ => "Part the hair under it, add gel and press it down",
    };

    private static string Measured(ElectrodeFinding finding) => finding.Fault switch
    {
        ElectrodeFault.Smaller or ElectrodeFault.Larger =>
            $"about {finding.Value:0} times {Name(finding.Fault)} than when spelling last went well",
        ElectrodeFault.Unused or ElectrodeFault.Bridged => $"{Problem(finding.Fault)}, to within {finding.Value:0.0#} µV",
        ElectrodeFault.Hum or ElectrodeFault.Noisy or ElectrodeFault.Railed => $"{Problem(finding.Fault)}, at {finding.Value:0} µV",
        _ => Problem(finding.Fault),
    };
}
