using BciModule.Bci2000.Modules;
using BciModule.Decoding.Filters;

namespace BciModule.Speller.Settings;

/// <summary>The signal that arrives.</summary>
/// <param name="Channels">A distinct name for each channel.</param>
/// <param name="SamplingRate">In Hz.</param>
/// <param name="BlockSamples">Samples in a block.</param>
internal sealed record InputSignal(string[] Channels, double SamplingRate, int BlockSamples)
{
    public const int MostChannels = 256;

    public double BlockSeconds => BlockSamples / SamplingRate;

    /// <summary>Null after a fault, since no duration can be read without a signal.</summary>
    public static InputSignal? Read(Preflight preflight)
    {
        var input = preflight.Input;
        if (input.Channels.Count is < 1 or > MostChannels)
        {
            preflight.Fail("TransmitChList", $"{input.Channels.Count} channels arrive", $"Transmit from 1 to {MostChannels}");
        }
        else if (preflight.SamplingRate is not (>= FrontEnd.LowestRate and <= 1e6))
        {
            preflight.Fail("SamplingRate", "the learning decoders cannot work at that rate", $"Use {FrontEnd.LowestRate} Hz to 1 MHz");
        }
        else if (preflight.BlockSeconds is not (> 0 and <= 1))
        {
            preflight.Fail("SampleBlockSize", "flashes cannot be timed with such blocks",
                "Make a block from one sample to one second long");
        }
        else
        {
            string[] names = [.. Enumerable.Range(0, input.Channels.Count)
                .Select(c => input.Channels.Labels?[c] is { Length: > 0 } name ? name : $"Ch{c + 1}")];
            string[] distinct = [.. names.Select((name, c) => Find(names, name) == c ? name : $"{name} ({c + 1})")];
            return new(distinct, preflight.SamplingRate, input.Elements.Count);
        }

        return null;
    }

    /// <summary>The position of a name in any letter case, or -1.</summary>
    public static int Find(string[] names, string name) =>
        Array.FindIndex(names, other => other.Equals(name, StringComparison.OrdinalIgnoreCase));
}
