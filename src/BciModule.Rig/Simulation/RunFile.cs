using System.Globalization;
using BciModule.Bci2000.Files;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Rig.Simulation;

/// <summary>The <c>.dat</c> file of a simulated run, which holds the transmitted channels in microvolts.</summary>
internal static class RunFile
{
    public static DatWriter Create(string path, ParameterSet parameters, Axis channels, StateLayout layout)
    {
        var header = new ParameterSet(parameters);
        header.Load(
        [
            Parameter.Scalar("Source", "SourceCh", $"{channels.Count}"),
            Parameter.List("Source", "ChannelNames", [.. channels.Labels!]),
            Parameter.List("Source", "TransmitChList", ["*"]),
            Parameter.List("Source", "SourceChOffset", [.. Enumerable.Repeat("0", channels.Count)]),
            Parameter.List("Source", "SourceChGain", [.. Enumerable.Repeat("1", channels.Count)]),
            Parameter.Scalar("Source", "AlignChannels", "0"),
            Parameter.Scalar("Storage", "StorageTime", DateTime.Now.ToString("s", CultureInfo.InvariantCulture)),
        ]);

        // Other readers, such as neo, go by a parameter's type.
        header.Add(header["SamplingRate"]! with { Type = "float" });
        header.Add(header["SampleBlockSize"]! with { Type = "int" });
        return new(File.Create(path), new(channels.Count, SampleFormat.Real32, layout.VectorLength, layout, header));
    }
}
