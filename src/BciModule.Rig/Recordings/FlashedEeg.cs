using BciModule.Bci2000;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;

namespace BciModule.Rig.Recordings;

/// <summary>Reads the EEG of a recording's characters into memory, as the source would send it.</summary>
internal static class FlashedEeg
{
    /// <summary>From a character's first onset until one more would have followed its last.</summary>
    public static (long Start, int Length) Stretch(Recording recording, RecordedCharacter character)
    {
        long tail = (long)recording.Timing.Shortest * recording.BlockSamples;
        long start = character.Flashes[0].Onset, end = Math.Min(recording.Samples, character.Flashes[^1].Onset + tail);
        return (start, Limits.Require("the number of samples in one character", end - start, 1, int.MaxValue));
    }

    /// <summary>The source's view of a recording, with <paramref name="overrides"/> on top of its own parameters.</summary>
    public static SourceStage Source(Recording recording, IEnumerable<Parameter> overrides)
    {
        var parameters = new ParameterSet(recording.Parameters);
        parameters.Load(overrides);
        return new(recording.Channels, parameters);
    }

    /// <summary>Equal for sources whose EEG can be mixed.</summary>
    public static string Shape(SourceStage source) => $"{source.Output.Channels} {source.SamplingRate}".ToUpperInvariant();

    /// <summary>Each channel's samples. Those that are no numbers become the last that was.</summary>
    public static float[][] Read(Recording recording, SourceStage source, (long Start, int Length) stretch)
    {
        using var reader = RecordingFile.Open(recording.Path);
        var sample = new Signal(source.Output.Channels.Count, 1);
        float[][] channels = [.. Enumerable.Range(0, sample.Channels).Select(_ => new float[stretch.Length])];

        // Aligning the channels needs the sample before.
        reader.Seek(Math.Max(0, stretch.Start - 1));
        for (int at = stretch.Start > 0 ? -1 : 0; at < stretch.Length && reader.Read(); at++)
        {
            source.Transmit(reader, sample, 0);
            for (int channel = 0; at >= 0 && channel < channels.Length; channel++)
            {
                float value = sample.Values[channel];
                channels[channel][at] = float.IsFinite(value) ? value : channels[channel][Math.Max(0, at - 1)];
            }
        }

        return channels;
    }
}
