using System.Text;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Rig.Recordings;
using BciModule.Rig.Recordings.Edf;

namespace AdaptiveP3.Inspecting;

/// <summary>What one pass over a recording shows.</summary>
internal sealed record RecordingFacts(
    string Kind,
    int Channels,
    double SamplingRate,
    long Samples,
    double Seconds,
    long Flashes,
    long TargetFlashes,
    string Format,
    long DroppedBytes,
    IReadOnlyList<string> ChannelNames,
    IReadOnlyList<string> States,
    string? Text)
{
    /// <summary>Whether a file is named or begins as a recording.</summary>
    public static bool IsRecording(string path) => InputFile.Guard(path, () =>
    {
        using var stream = InputFile.Open(path);
        byte[] start = new byte[10];
        stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return RecordingFile.HasItsName(path) || EdfHeader.Begins(start)
            || Encoding.Latin1.GetString(start).ToUpperInvariant().Split('=')[0] is "BCI2000V" or "HEADERLEN";
    });

    public static RecordingFacts Of(DatReader reader, CancellationToken cancellation)
    {
        var header = reader.Header;

        // A file can be described even where its gains or its TransmitChList could not be used.
        var source = new SourceStage(header.Channels, new ParameterSet(header.Parameters.Where(
            parameter => parameter.Name.ToUpperInvariant() is "SAMPLINGRATE" or "CHANNELNAMES")));
        var (code, type, begin) = (header.States["StimulusCode"], header.States["StimulusType"], header.States["StimulusBegin"]);
        long flashes = 0, targets = 0;
        (uint Code, uint Begin) last = default;
        var typed = TypedText.Of(header);
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            typed?.Add(reader.States);
            (uint Code, uint Begin) now = (code.Read(reader.States), begin.Read(reader.States));
            if (now.Code != 0 && (now.Code != last.Code || now.Begin > last.Begin))
            {
                flashes++;
                targets += type.Read(reader.States) != 0 ? 1 : 0;
            }

            last = now;
        }

        return new RecordingFacts(
            "recording",
            header.Channels,
            source.SamplingRate,
            reader.Samples,
            Math.Round(reader.Samples / source.SamplingRate, 3),
            flashes,
            targets,
            header.Format.Name(),
            reader.DroppedBytes,
            source.SourceNames.Labels!,
            [.. header.States.Definitions.Select(state => state.Name).Where(name => !name.StartsWith("__pad", StringComparison.Ordinal))],
            typed?.Text);
    }
}
