using System.Globalization;
using System.Text;
using BciModule.Bci2000;

namespace BciModule.Rig.Recordings.Edf;

/// <summary>One signal of an EDF file, whose physical value is (stored − <paramref name="Offset"/>) × <paramref name="Gain"/>.</summary>
/// <param name="Label">Its name.</param>
/// <param name="Unit">Its physical dimension, such as <c>uV</c>.</param>
/// <param name="Offset">The stored value of zero.</param>
/// <param name="Gain">The size of one step; not finite if the header's ranges are unusable.</param>
/// <param name="Samples">Its samples in each data record.</param>
/// <param name="Start">Its first byte in each data record.</param>
internal sealed record EdfSignal(string Label, string Unit, double Offset, double Gain, int Samples, long Start);

/// <summary>What an EDF or EDF+ file says before its data records (Kemp and Olivan 2003).</summary>
internal sealed class EdfHeader
{
    private const int PartBytes = 256;
    private const string Damaged = "it is damaged, so download it again";

    /// <exception cref="BadInputException">It is no EDF, has gaps, or is shorter than its header says.</exception>
    public EdfHeader(Stream stream)
    {
        byte[] start = new byte[PartBytes];
        if (stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) < start.Length || !Begins(start))
        {
            throw new BadInputException("it does not begin as an EDF file does; download it again");
        }

        if (Text(start, 192, 5) == "EDF+D")
        {
            throw new BadInputException("it is EDF+D, a recording with gaps; give a continuous one");
        }

        (Patient, RecordSeconds) = (Text(start, 8, 80), Number(Text(start, 244, 8)));
        int count = Whole("the number of signals", Text(start, 252, 4), Limits.Channels);
        byte[] fields = new byte[count * PartBytes];
        if (stream.ReadAtLeast(fields, fields.Length, throwOnEndOfStream: false) < fields.Length)
        {
            throw new BadInputException($"it ends inside its header; {Damaged}");
        }

        // Each field is given for all signals before the next field begins.
        List<EdfSignal> signals = [];
        for (int i = 0; i < count; i++)
        {
            string Field(int before, int width) => Text(fields, (before * count) + (i * width), width);
            double least = Number(Field(104, 8)), leastStored = Number(Field(120, 8));
            double gain = (Number(Field(112, 8)) - least) / (Number(Field(128, 8)) - leastStored);
            int samples = Whole($"the number of samples of signal {i + 1}", Field(216, 8), int.MaxValue);
            signals.Add(new(Field(0, 16), Field(96, 8), leastStored - (least / gain), gain, samples, RecordBytes));
            RecordBytes += (long)samples * sizeof(short);
        }

        (Signals, Bytes) = (signals, PartBytes + fields.Length);
        long present = (stream.Length - Bytes) / RecordBytes;
        Records = Text(start, 236, 8) is not "-1" and var stated ? Whole("the number of records", stated, int.MaxValue) : present;
        if (present < Math.Max(1, Records))
        {
            throw new BadInputException($"it is cut off after {stream.Length} bytes; download it again");
        }
    }

    /// <summary>The patient's code, and then their other details, with spaces between.</summary>
    public string Patient { get; }

    public IReadOnlyList<EdfSignal> Signals { get; }

    /// <summary>The length of the header.</summary>
    public int Bytes { get; }

    public long Records { get; }

    public long RecordBytes { get; }

    public double RecordSeconds { get; }

    public static bool Begins(ReadOnlySpan<byte> start) => start.StartsWith("0       "u8);

    private static string Text(byte[] bytes, int start, int length) => Encoding.Latin1.GetString(bytes, start, length).Trim(' ', '\0');

    private static double Number(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;

    private static int Whole(string what, string text, int most) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= 1 && value <= most
            ? value
            : throw new BadInputException($"{what} is {BadInputException.Quote(text)}; {Damaged}");
}
