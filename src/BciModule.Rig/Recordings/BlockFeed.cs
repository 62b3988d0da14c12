using BciModule.Bci2000.Files;
using BciModule.Bci2000.Signals;

namespace BciModule.Rig.Recordings;

/// <summary>A file's EEG, block after block, as its source module sent it.</summary>
internal sealed class BlockFeed(DatReader reader, SourceStage source, ReplayOptions options, BackwardsEeg? noise, StandInFeed? standIn)
{
    private const int BlocksPerReport = 1024;

    private readonly Signal recorded = source.Output.CreateSignal();

    /// <summary>The number of the next block, from 0.</summary>
    public long Block { get; private set; }

    /// <summary>The samples that <see cref="ReplayOptions.Progress"/> has heard of.</summary>
    public long Reported { get; private set; }

    public void Fill(Signal block)
    {
        for (int sample = 0; sample < block.Elements && reader.Read(); sample++)
        {
            source.Transmit(reader, recorded, sample);
        }

        recorded.Values.CopyTo(block.Values);
        standIn?.Fill(block, Block * block.Elements);
        noise?.AddTo(block);

        if (++Block % BlocksPerReport == 0)
        {
            options.Cancellation.ThrowIfCancellationRequested();
            options.Progress?.Invoke((Block * block.Elements) - Reported);
            Reported = Block * block.Elements;
        }
    }
}
