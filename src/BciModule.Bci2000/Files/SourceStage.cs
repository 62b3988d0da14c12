using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;

namespace BciModule.Bci2000.Files;

/// <summary>
/// Does to a file's raw samples what the source module does before it sends them: calibrates to microvolts, aligns the
/// channels in time, and keeps those of <c>TransmitChList</c>.
/// </summary>
public sealed class SourceStage
{
    private const double DefaultGain = 0.033;
    private const double Microvolt = 1e-6;

    private readonly (int Source, double Offset, double Gain, double Lag)[] channels;
    private readonly double[] previous;
    private readonly List<string> warnings = [];

    /// <summary>Reads the source's parameters for a file of <paramref name="sourceChannels"/> channels.</summary>
    /// <exception cref="BadInputException">One of them is missing or unusable.</exception>
    public SourceStage(int sourceChannels, ParameterSet parameters)
    {
        SamplingRate = Entry(parameters, "SamplingRate", 0, q => q.In("Hz", 1) is >= 1 and <= 1e6 and var hz ? hz : null, "256Hz")
            ?? throw new BadInputException("SamplingRate is missing; give it, as in --SamplingRate=256Hz");
        double block = Entry(parameters, "SampleBlockSize", 0, q => q.In("", 1) is >= 1 and <= 1e6 and var n ? n : null, "8")
            ?? Math.Ceiling(SamplingRate / 32);

        string[] given = [.. parameters["ChannelNames"]?.Values ?? []];
        SourceNames = new Axis(Enumerable.Range(0, sourceChannels)
            .Select(i => i < given.Length && !IsUnset(given[i]) ? given[i] : $"Ch{i + 1}"));
        bool align = Quantity.ParseNumber(parameters.Text("AlignChannels")) == 1;
        channels = [.. Transmitted(parameters["TransmitChList"]).Select(source => (
            source,
            Entry(parameters, "SourceChOffset", source, q => q.In("", 1), "0") ?? 0,
            Entry(parameters, "SourceChGain", source, q => q.Symbol == "V" ? q.Value / Microvolt : q.In("", 1), "0.1muV") ?? DefaultGain,
            !align ? 0 : Entry(parameters, "SourceChTimeOffset", source, q => q.In("", 1), "0.5") ?? ((double)source / sourceChannels)))];
        previous = new double[channels.Length];
        Limits.Require("channels × SampleBlockSize", (long)block * channels.Length, 1, Limits.SignalValues);
        Output = SignalProperties.Eeg("Transmitted Channels", new(channels.Select(c => SourceNames[c.Source])), (int)block, SamplingRate);
    }

    /// <summary>Samples a second.</summary>
    public double SamplingRate { get; }

    /// <summary>The names of all channels in the file; <c>Ch1</c>, <c>Ch2</c>, ... where it gives none.</summary>
    public Axis SourceNames { get; }

    /// <summary>The zero-based positions in the file of the transmitted channels.</summary>
    public IEnumerable<int> Sources => channels.Select(channel => channel.Source);

    /// <summary>The shape of a block as the next module gets it.</summary>
    public SignalProperties Output { get; }

    /// <summary>The entries of <c>TransmitChList</c> that name no channel, which BCI2000 passes over in silence.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Puts the sample that <paramref name="reader"/> is on into one element of a block.</summary>
    public void Transmit(DatReader reader, Signal block, int element)
    {
        for (int i = 0; i < channels.Length; i++)
        {
            var (source, offset, gain, lag) = channels[i];
            double value = (reader.Raw(source) - offset) * gain;
            block[i][element] = (float)(lag == 0 ? value : ((1 - lag) * value) + (lag * previous[i]));
            previous[i] = value;
        }
    }

    private static bool IsUnset(string text) => text == "" || text.Equals("auto", StringComparison.OrdinalIgnoreCase);

    private static double? Entry(ParameterSet parameters, string name, int index, Func<Quantity, double?> convert, string example)
    {
        string text = parameters[name] is { } parameter && index < parameter.Cells.Count ? parameter.Cells[index].Text : "";
        return IsUnset(text) ? null
            : Quantity.Parse(text) is { } quantity && convert(quantity) is { } value ? value
            : throw new BadInputException($"{name} holds {BadInputException.Quote(text)}; give a value such as {example}");
    }

    private int[] Transmitted(Parameter? list)
    {
        try
        {
            List<string> unknown = [];
            var entries = list?.Values.Where(entry => !IsUnset(entry)).DefaultIfEmpty("*") ?? ["*"];
            int[] chosen = ChannelList.Resolve(entries, SourceNames, unknown.Add);
            if (unknown.Count > 0)
            {
                string others = unknown.Count > 1 ? $", as are {unknown.Count - 1} more entries" : "";
                warnings.Add($"TransmitChList: {unknown[0]}, and is passed over{others}. Use the names in ChannelNames or numbers from 1.");
            }

            return chosen.Length > 0 ? chosen : throw new BadInputException(unknown.FirstOrDefault("it leaves no channel"));
        }
        catch (BadInputException fault)
        {
            throw new BadInputException($"TransmitChList: {fault.Message}; use the names in ChannelNames or numbers from 1", fault);
        }
    }
}
