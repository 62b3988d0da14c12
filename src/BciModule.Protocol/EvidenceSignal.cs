using BciModule.Bci2000.Signals;

namespace BciModule.Protocol;

internal enum DecoderReadiness
{
    /// <summary>Rounds that selected nothing share a response which it cannot read, so someone is there who needs a calibration.</summary>
    SeesSomeone = -1,
    NotReady = 0,
    Ready = 1,
}

/// <summary>
/// What AdaptiveP3 sends to AdaptiveSpeller: one value in each channel of the signal. Channel c, below <see cref="MostCells"/>, holds
/// ln p(EEG | cell c is attended) − ln p(EEG | no response) over the round so far. In a self-paced round it holds the log odds that
/// the person is counting c now rather than no cell, less the log of its prior. Either way, the prior turns it into probabilities.
/// </summary>
internal static class EvidenceSignal
{
    /// <summary>Rises when a channel or a state changes its meaning.</summary>
    public const int Version = 1;

    /// <summary>The largest round whose EEG the decoder is sure to keep.</summary>
    public const int MostCells = 256, MostFlashes = 400, MostSeconds = 90;

    /// <summary>The round's flashes that the evidence has seen begin; a <see cref="DecoderReadiness"/>; <see cref="Version"/>.</summary>
    public const int FlashesChannel = MostCells, ReadyChannel = MostCells + 1, VersionChannel = MostCells + 2, Channels = MostCells + 3;

    public static SignalProperties Properties(double blockSeconds) => new(
        "Evidence",
        new([.. Enumerable.Range(1, MostCells).Select(cell => $"Cell{cell}"), "Flashes", "Ready", "Version"]),
        new(1),
        new(0, blockSeconds, "s", 0, 0),
        new(0, 1, "", -20, 20));

    public static DecoderReadiness Readiness(ReadOnlySpan<float> signal) =>
        signal[ReadyChannel] switch { > 0 => DecoderReadiness.Ready, < 0 => DecoderReadiness.SeesSomeone, _ => DecoderReadiness.NotReady };

    public static bool Describes(SignalProperties signal) =>
        signal.Channels.Count == Channels && signal.Channels.Find("Flashes") == FlashesChannel
        && signal.Channels.Find("Ready") == ReadyChannel && signal.Channels.Find("Version") == VersionChannel;
}
