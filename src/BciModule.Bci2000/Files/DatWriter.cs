using BciModule.Bci2000.Signals;
using BciModule.Bci2000.States;

namespace BciModule.Bci2000.Files;

/// <summary>Writes a <c>.dat</c> file one block at a time.</summary>
public sealed class DatWriter : IDisposable
{
    private readonly BinaryWriter writer;
    private readonly DatHeader header;

    /// <summary>Writes the header to a stream, which the writer then owns.</summary>
    public DatWriter(Stream stream, DatHeader header)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(header.Format, SampleFormat.Real24);
        this.header = header;
        writer = new BinaryWriter(stream);
        writer.Write(header.ToBytes());
    }

    /// <summary>Appends raw values and their states. An integer format rounds, and clips at its ends.</summary>
    public void Write(Signal raw, StateBlock states)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(raw.Channels, header.Channels);
        ArgumentOutOfRangeException.ThrowIfNotEqual(states.VectorLength, header.StateBytes);
        for (int sample = 0; sample < raw.Elements; sample++)
        {
            for (int channel = 0; channel < raw.Channels; channel++)
            {
                Write(raw[channel][sample]);
            }

            writer.Write(states[sample]);
        }
    }

    /// <inheritdoc/>
    public void Dispose() => writer.Dispose();

    private void Write(float value)
    {
        switch (header.Format)
        {
            case SampleFormat.Integer16:
                writer.Write(short.CreateSaturating(MathF.Round(value)));
                break;
            case SampleFormat.Integer32:
                writer.Write(int.CreateSaturating(MathF.Round(value)));
                break;
            default:
                writer.Write(value);
                break;
        }
    }
}
