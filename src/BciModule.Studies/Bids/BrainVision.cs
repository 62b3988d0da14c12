using System.Runtime.InteropServices;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Rig.Recordings;

namespace BciModule.Studies.Bids;

/// <summary>Writes a run in the BrainVision Core Data Format 1.0. Of the formats that EEG-BIDS allows, it holds float32 exactly.</summary>
internal static class BrainVision
{
    /// <summary>Writes every channel of the file in microvolts, and returns their names, which are made distinct.</summary>
    /// <param name="stem">The path of the three files, without an extension.</param>
    /// <param name="run">The recording.</param>
    /// <param name="events">They become markers.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static string[] Write(string stem, Recording run, IEnumerable<BidsEvent> events, CancellationToken cancellation)
    {
        var source = FlashedEeg.Source(run,
            [.. run.Overrides, Parameter.List("Source", "TransmitChList", ["*"]), Parameter.Scalar("Source", "AlignChannels", "0")]);
        HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);
        string[] names = [.. source.SourceNames.Labels!.Select(label => Tsv.Plain(label).Trim()).Select((label, c) =>
            Enumerable.Range(c + 1, int.MaxValue - c - 1).Select(number => $"{label}_{number}").Prepend(label).First(taken.Add))];
        string name = Path.GetFileName(stem);
        WriteSamples($"{stem}.eeg", run, source, cancellation);
        WriteLines($"{stem}.vhdr",
        [
            "Brain Vision Data Exchange Header File Version 1.0", "", "[Common Infos]", "Codepage=UTF-8", $"DataFile={name}.eeg",
            $"MarkerFile={name}.vmrk", "DataFormat=BINARY", "DataOrientation=MULTIPLEXED", $"NumberOfChannels={names.Length}",
            $"SamplingInterval={1e6 / run.SamplingRate:R}", "", "[Binary Infos]", "BinaryFormat=IEEE_FLOAT_32", "", "[Channel Infos]",
            .. names.Select((channel, c) => $"Ch{c + 1}={channel.Replace(",", @"\1")},,1,µV"),
        ]);
        WriteLines($"{stem}.vmrk",
        [
            "Brain Vision Data Exchange Marker File, Version 1.0", "", "[Common Infos]", "Codepage=UTF-8", $"DataFile={name}.eeg", "",
            "[Marker Infos]", "Mk1=New Segment,,1,1,0",
            .. events.Select((each, i) => $"Mk{i + 2}=Stimulus,S{(int)each.Kind,3},{each.Sample(run) + 1},1,0"),
        ]);
        return names;
    }

    private static void WriteLines(string path, IEnumerable<string> lines) =>
        File.WriteAllText(path, string.Concat(lines.Select(line => $"{line}\r\n")));

    private static void WriteSamples(string path, Recording run, SourceStage source, CancellationToken cancellation)
    {
        using var reader = InputFile.Guard(run.Path, () => RecordingFile.Open(run.Path));
        using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        var sample = new Signal(run.Channels, 1);
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            source.Transmit(reader, sample, 0);
            file.Write(MemoryMarshal.AsBytes(sample.Values));
        }
    }
}
