using BciModule.Bci2000.Modules;
using BciModule.Decoding;
using BciModule.Decoding.Cap;
using BciModule.Speller.Cap;
using BciModule.Speller.Deciding;
using BciModule.Speller.Settings;

namespace BciModule.Speller.Learning;

/// <summary>
/// Keeps bad channels out of learning. It tells the operator once of what the cap check cannot see: a trigger, or a brief fault.
/// </summary>
internal sealed class ChannelWatch(Subject subject, LearningSettings settings, CapWatch? cap, IOperator output)
{
    private readonly string[] channels = subject.Channels;
    private readonly int[] inSignal = Electrodes.Match(subject.Channels, settings.Input.Channels);
    private readonly TriggerWatch triggers = new(subject.Channels.Length);
    private readonly HashSet<(int Channel, ChannelFault Fault)> seen = [];

    /// <summary>What has been wrong with a channel of the profile since Set Config, or null. -1 is a channel that it lacks.</summary>
    public string? FaultOf(int channel) => channel < 0 ? "not in the profile, and so not used"
        : IsTrigger(channel) ? ChannelWarning.Problem(ChannelFault.Trigger)
        : OfCap(channel).Worst is not ElectrodeFault.None and var fault ? CapWords.Problem(fault)
        : seen.Where(entry => entry.Channel == channel).OrderBy(entry => entry.Fault).Select(entry => ChannelWarning.Problem(entry.Fault))
            .LastOrDefault();

    /// <summary>The share of the run in which the cap check found a channel of the profile usable.</summary>
    public double SoundShare(int channel) => channel < 0 ? 0 : OfCap(channel).UsableShare;

    /// <summary>A copy of the trial in which duplicates and triggers are missing; null if hardly any signal is left.</summary>
    public Trial? Clean(Trial trial, TrialResult? result)
    {
        // Labels that may not teach must not even decide which channels are used.
        int? label = result is { Teaches: true } taught ? taught.Wanted : null;
        var faults = ChannelFaults.Find(trial, triggers.Examine(trial, label ?? result?.Best ?? 0, isLabel: label is not null));
        var fresh = Enumerable.Range(0, channels.Length)
            .Where(c => faults[c] != ChannelFault.None && inSignal[c] >= 0 && !IsTrigger(c))
            .Where(c => (faults[c] == ChannelFault.Trigger || OfCap(c).Worst == ElectrodeFault.None) && seen.Add((c, faults[c])));
        foreach (var group in fresh.GroupBy(c => faults[c], c => settings.Input.Channels[inSignal[c]]))
        {
            output.Warn(ChannelWarning.Of(group.Key, [.. group]));
        }

        subject.Triggers.UnionWith(channels.Where((_, c) => faults[c] == ChannelFault.Trigger));
        var cleaned = ChannelFaults.Without(
            trial, [.. Enumerable.Range(0, channels.Length).Where(c => faults[c] == ChannelFault.Duplicate || IsTrigger(c))]);
        return cleaned.IsValid(channels.Length) && ChannelFaults.Presence(cleaned).Max() >= 0.2 ? cleaned : null;
    }

    private (ElectrodeFault Worst, double UsableShare) OfCap(int channel) =>
        cap is null || inSignal[channel] < 0 ? (ElectrodeFault.None, 1) : cap.InRun(inSignal[channel]);

    private bool IsTrigger(int channel) => subject.Triggers.Contains(channels[channel]);
}
