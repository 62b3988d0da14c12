using BciModule.Bci2000.Signals;
using BciModule.Protocol;

namespace BciModule.Speller.Evidence;

/// <summary>The released name of the constants that AdaptiveP3 and AdaptiveSpeller agree on.</summary>
public static class EvidenceContract
{
    public const int Version = EvidenceSignal.Version;
    public const int MostCells = EvidenceSignal.MostCells;
    public const int MostFlashes = EvidenceSignal.MostFlashes;
    public const int MostSeconds = EvidenceSignal.MostSeconds;
    public const int FlashesChannel = EvidenceSignal.FlashesChannel;
    public const int ReadyChannel = EvidenceSignal.ReadyChannel;
    public const int VersionChannel = EvidenceSignal.VersionChannel;
    public const int Channels = EvidenceSignal.Channels;
    public const int FullConfidence = RoundStates.FullConfidence;
    public const int DelayUnitsPerSecond = RoundStates.DelayUnitsPerSecond;
    public const int Backspace = RoundStates.Backspace;

    public static SignalProperties Signal(double blockSeconds) => EvidenceSignal.Properties(blockSeconds);

    public static bool Describes(SignalProperties signal) => EvidenceSignal.Describes(signal);
}
