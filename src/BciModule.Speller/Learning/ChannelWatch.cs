using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Speller.Deciding;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>Keeps bad channels out of learning, and tells the operator of each fault once.</summary>
internal sealed class ChannelWatch(string[] channels, InputSignal signal, IOperator output)
{
    private readonly HashSet<(int Channel, ChannelFault Fault)> seen = [];

    /// <summary>What has been wrong with a channel since Set Config, or null.</summary>
    public string? FaultOf(int channel) => seen.Where(entry => entry.Channel == channel)
        .OrderBy(entry => entry.Fault).Select(entry => Describe(entry.Fault).Problem).LastOrDefault();

    /// <summary>A copy of the trial in which duplicates and triggers are missing; null if hardly any signal is left.</summary>
    public Trial? Clean(Trial trial, TrialResult? result)
    {
        // Labels that may not teach must not even decide which channels are used.
        var faults = ChannelFaults.Find(trial, result is { Teaches: true, Wanted: { } wanted } ? wanted : result?.Best ?? 0);
        var fresh = Enumerable.Range(0, channels.Length)
            .Where(c => faults[c] != ChannelFault.None && InputSignal.Find(signal.Channels, channels[c]) >= 0 && seen.Add((c, faults[c])));
        foreach (var group in fresh.GroupBy(c => faults[c], c => channels[c]))
        {
            var (problem, remedy) = Describe(group.Key);
            output.Warn($"{(group.Count() > 1 ? "Channels" : "Channel")} {string.Join(", ", group)}: {problem}. {remedy}.");
        }

        bool[] leaveOut = [.. faults.Select((fault, c) => fault == ChannelFault.Duplicate || seen.Contains((c, ChannelFault.Trigger)))];
        float[] frames = trial.Frames.ToArray();
        for (int i = 0; i < frames.Length; i++)
        {
            frames[i] = leaveOut[i % channels.Length] ? float.NaN : frames[i];
        }

        var cleaned = trial with { Frames = frames, Flashes = trial.Flashes.ToArray() };
        return cleaned.IsValid(channels.Length) && ChannelFaults.Presence(cleaned).Max() >= 0.2 ? cleaned : null;
    }

    private static (string Problem, string Remedy) Describe(ChannelFault fault) => fault switch
    {
        ChannelFault.Missing =>
            ("flat, railed or not a number",
                "That stretch is left out. Check the electrode, or remove a trigger or unused input from TransmitChList"),
        ChannelFault.Noisy => ("far noisier than the other channels", "It counts for less. Check the electrode"),
        ChannelFault.Duplicate => ("a duplicate of another channel", "It is left out. Check TransmitChList, and look for a bridge of gel"),
        _ => ("a trigger that follows StimulusType", "It is left out. Remove it from TransmitChList"),
    };
}
