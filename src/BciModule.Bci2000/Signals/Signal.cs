namespace BciModule.Bci2000.Signals;

/// <summary>One block of values: all elements of the first channel, then all of the second, and so on.</summary>
public sealed class Signal
{
    private readonly float[] values;

    /// <summary>A signal of zeros.</summary>
    /// <exception cref="BadInputException">It would pass the <see cref="Limits"/>.</exception>
    public Signal(int channels, int elements)
    {
        Channels = Limits.Require("the number of channels", channels, 0, Limits.Channels);
        Elements = elements;
        values = new float[Limits.Require("channels × elements", (long)channels * elements, 0, Limits.SignalValues)];
    }

    /// <summary>The number of channels.</summary>
    public int Channels { get; }

    /// <summary>The number of elements in each channel; for EEG, samples.</summary>
    public int Elements { get; }

    /// <summary>All values.</summary>
    public Span<float> Values => values;

    /// <summary>The values of one channel.</summary>
    public Span<float> this[int channel] => values.AsSpan(channel * Elements, Elements);
}
