using BciModule.Bci2000.Signals;

namespace BciModule.Bci2000.Files;

/// <summary>Reads a <c>.dat</c> file one sample at a time, in constant memory.</summary>
public sealed class DatReader : IDisposable
{
    private readonly Stream stream;
    private readonly long start;
    private readonly byte[] sample;
    private long position;

    /// <summary>Reads the header from a seekable stream, which the reader then owns.</summary>
    /// <exception cref="BadInputException">The header is malformed.</exception>
    public DatReader(Stream stream)
        : this(ReadHeader(stream), stream)
    {
    }

    /// <summary>A reader of the samples that begin at the stream's position.</summary>
    internal DatReader(DatHeader header, Stream stream)
    {
        (Header, this.stream, start) = (header, stream, stream.Position);
        sample = new byte[Header.SampleBytes];
        (Samples, DroppedBytes) = Math.DivRem(stream.Length - start, sample.Length);
    }

    /// <summary>The header.</summary>
    public DatHeader Header { get; }

    /// <summary>The number of whole samples.</summary>
    public long Samples { get; }

    /// <summary>Bytes after the last whole sample, which are never read.</summary>
    public long DroppedBytes { get; }

    /// <summary>The state vector of the sample last read.</summary>
    public ReadOnlySpan<byte> States => sample.AsSpan(sample.Length - Header.StateBytes);

    /// <summary>Opens a file.</summary>
    /// <exception cref="BadInputException">It is unreadable or malformed. The message names it.</exception>
    public static DatReader Open(string path) => InputFile.Guard(path, () => new DatReader(InputFile.Open(path)));

    /// <summary>A channel's value in the sample last read, as stored.</summary>
    public double Raw(int channel) => Header.Format.Read(sample.AsSpan(channel * Header.Format.Size()));

    /// <summary>Moves to the next sample; false at the end.</summary>
    public bool Read()
    {
        if (position >= Samples)
        {
            return false;
        }

        stream.ReadExactly(sample);
        position++;
        return true;
    }

    /// <summary>Makes the sample with this zero-based number the next to be read.</summary>
    public void Seek(long number)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(number);
        position = Math.Min(number, Samples);
        stream.Position = start + (position * sample.Length);
    }

    /// <inheritdoc/>
    public void Dispose() => stream.Dispose();

    private static DatHeader ReadHeader(Stream stream)
    {
        try
        {
            return DatHeader.Read(stream);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }
}
