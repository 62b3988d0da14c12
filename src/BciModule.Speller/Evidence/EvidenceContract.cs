using BciModule.Bci2000.Signals;

namespace BciModule.Speller.Evidence;

/// <summary>
/// What AdaptiveP3 sends to an application that chooses its own flashes and selects by itself: one value in each channel of the signal.
/// Channel c, below <see cref="MostCells"/>, holds ln p(EEG | cell c is attended) − ln p(EEG | no response) over the trial so far.
/// </summary>
public static class EvidenceContract
{
    /// <summary>The value in <see cref="VersionChannel"/>. It rises when a channel or a state changes its meaning.</summary>
    public const int Version = 1;

    /// <summary>The most cells in a keyboard.</summary>
    public const int MostCells = 256;

    /// <summary>The most flashes in a trial.</summary>
    public const int MostFlashes = 400;

    /// <summary>The longest time for which a trial's EEG is sure to be kept.</summary>
    public const int MostSeconds = 90;

    /// <summary>The number of this trial's flashes that the evidence has seen begin.</summary>
    public const int FlashesChannel = MostCells;

    /// <summary>1 once the decoder has shown that it decodes.</summary>
    public const int ReadyChannel = MostCells + 1;

    /// <summary>Holds <see cref="Version"/>.</summary>
    public const int VersionChannel = MostCells + 2;

    /// <summary>The number of channels.</summary>
    public const int Channels = MostCells + 3;

    /// <summary>The value of the state <c>SelectedConfidence</c> that means certainty.</summary>
    public const int FullConfidence = 10_000;

    /// <summary>The units of the state <c>FlashDelay</c> in a second.</summary>
    public const int DelayUnitsPerSecond = 10_000;

    /// <summary>The value of the state <c>TypedCharacter</c> that takes a character back.</summary>
    public const int Backspace = 8;

    /// <summary>The signal's shape and labels.</summary>
    public static SignalProperties Signal(double blockSeconds) => new(
        "Evidence",
        new([.. Enumerable.Range(1, MostCells).Select(cell => $"Cell{cell}"), "Flashes", "Ready", "Version"]),
        new(1),
        new(0, blockSeconds, "s", 0, 0),
        new(0, 1, "", -20, 20));

    /// <summary>Whether a signal is this one.</summary>
    public static bool Describes(SignalProperties signal) =>
        signal.Channels.Count == Channels && signal.Channels.Find("Flashes") == FlashesChannel
        && signal.Channels.Find("Ready") == ReadyChannel && signal.Channels.Find("Version") == VersionChannel;
}
