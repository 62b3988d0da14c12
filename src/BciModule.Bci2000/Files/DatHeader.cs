using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using BciModule.Bci2000.Parameters;
using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Files;

/// <summary>What a <c>.dat</c> file says before its samples.</summary>
/// <param name="Channels">The number of source channels.</param>
/// <param name="Format">How each value is stored.</param>
/// <param name="StateBytes">The length of the state vector after each sample's values.</param>
/// <param name="States">The states in that vector.</param>
/// <param name="Parameters">The parameters of the run.</param>
public sealed partial record DatHeader(int Channels, SampleFormat Format, int StateBytes, StateLayout States, ParameterSet Parameters)
{
    /// <summary>Bytes in one sample: a value for each channel, then the state vector.</summary>
    public int SampleBytes => (Channels * Format.Size()) + StateBytes;

    /// <summary>Reads a header of version 1.0 or 1.1, and leaves the stream at the first sample.</summary>
    internal static DatHeader Read(Stream stream)
    {
        if (stream.Length == 0)
        {
            throw new BadInputException("it is empty, so it is no BCI2000 recording");
        }

        byte[] start = new byte[256];
        string firstLine = TextFile.NarrowLines(start.AsSpan(0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)))[0];
        var fields = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (Match field in Field().Matches(firstLine))
        {
            fields[field.Groups[1].Value] = field.Groups[2].Value;
        }

        int length = Number(Limits.Bytes, "HeaderLen");
        int channels = Number(Limits.Channels, "SourceCh");
        int stateBytes = Number(Limits.StateBytes, "StatevectorLen", "StateVectorLength");
        string formatName = fields.GetValueOrDefault("DataFormat", "int16");
        if (SampleFormats.Find(formatName) is not ({ } format and not SampleFormat.Real24))
        {
            throw new BadInputException($"DataFormat is {BadInputException.Quote(formatName)}; export it as int16, int32 or float32");
        }

        if (length > stream.Length)
        {
            throw new BadInputException($"HeaderLen is {length}, but the file ends after {stream.Length} bytes; copy it again");
        }

        byte[] bytes = new byte[length];
        stream.Position = 0;
        stream.ReadExactly(bytes);
        var (states, parameters) = ReadSections(TextFile.NarrowLines(bytes));
        if (bytes is not [.., (byte)'\n' or (byte)'\r' or 0] && bytes.AsSpan().TrimEnd((byte)' ') is not [.., (byte)'\n'])
        {
            throw new BadInputException($"HeaderLen is {length}, which falls inside a line; the header was edited, so use the original");
        }

        return states.UsedBytes <= stateBytes
            ? new DatHeader(channels, format, stateBytes, states, parameters)
            : throw new BadInputException($"StatevectorLen is {stateBytes}, but its states need {states.UsedBytes} bytes; export it again");

        int Number(int most, params string[] names) => names.Select(fields.GetValueOrDefault).OfType<string>().FirstOrDefault() switch
        {
            null => throw new BadInputException($"its first line has no {names[0]}, so it is no BCI2000 recording; name a .dat file"),
            var text when long.TryParse(text, CultureInfo.InvariantCulture, out long value) => Limits.Require(names[0], value, 1, most),
            var text => throw new BadInputException($"{names[0]} is {BadInputException.Quote(text)}, not a whole number; export it again"),
        };
    }

    /// <summary>The header's bytes: version 1.0 for int16, as BCI2000 writes it, and 1.1 otherwise.</summary>
    internal byte[] ToBytes()
    {
        string rest = $"[ State Vector Definition ] \r\n{string.Concat(States.Definitions.Select(state => $"{state}\r\n"))}"
            + $"[ Parameter Definition ] \r\n{PrmFile.Format(Parameters)}\r\n";
        return Encoding.UTF8.GetBytes(FirstLine(FirstLine(0).Length + Encoding.UTF8.GetByteCount(rest)) + rest);

        string FirstLine(int length) => Format == SampleFormat.Integer16
            ? $"HeaderLen= {length,8} SourceCh= {Channels} StatevectorLen= {StateBytes}\r\n"
            : $"BCI2000V= 1.1 HeaderLen= {length,8} SourceCh= {Channels} StatevectorLen= {StateBytes} DataFormat= {Format.Name()}\r\n";
    }

    private static (StateLayout, ParameterSet) ReadSections(string[] lines)
    {
        int states = Section("State Vector Definition"), parameters = Section("Parameter Definition");
        var definitions = lines.Take(parameters).Skip(states + 1).Where(line => !string.IsNullOrWhiteSpace(line));
        return (new StateLayout(definitions.Select(StateDefinition.Parse)), PrmFile.Parse(lines.Skip(parameters + 1), parameters + 2));

        int Section(string title) =>
            Array.FindIndex(lines, line => line.Trim(' ', '\t', '[', ']').Equals(title, StringComparison.OrdinalIgnoreCase))
                is >= 0 and var at
                ? at
                : throw new BadInputException($"its header has no [ {title} ]; it is damaged, so copy it again");
    }

    [GeneratedRegex(@"(\w+)=\s*(\S+)")]
    private static partial Regex Field();
}
