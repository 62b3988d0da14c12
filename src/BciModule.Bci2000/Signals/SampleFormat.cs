using System.Buffers.Binary;

namespace BciModule.Bci2000.Signals;

/// <summary>How a value is stored. The numbers are those of the wire.</summary>
public enum SampleFormat
{
    /// <summary>BCI2000's <c>int16</c>.</summary>
    Integer16 = 0,

    /// <summary>BCI2000's <c>float24</c>: a 16-bit mantissa and an 8-bit power of ten. Not used in files.</summary>
    Real24 = 1,

    /// <summary>BCI2000's <c>float32</c>.</summary>
    Real32 = 2,

    /// <summary>BCI2000's <c>int32</c>.</summary>
    Integer32 = 3,
}

/// <summary>The names and the little-endian bytes of each <see cref="SampleFormat"/>.</summary>
public static class SampleFormats
{
    private static readonly string[] Names = ["int16", "float24", "float32", "int32"];

    /// <summary>BCI2000's name for the format.</summary>
    public static string Name(this SampleFormat format) => Names[(int)format];

    internal static SampleFormat? Find(string name) =>
        Array.IndexOf(Names, name.ToLowerInvariant()) is >= 0 and var index ? (SampleFormat)index : null;

    internal static int Size(this SampleFormat format) => format switch
    {
        SampleFormat.Integer16 => 2,
        SampleFormat.Real24 => 3,
        _ => 4,
    };

    internal static double Read(this SampleFormat format, ReadOnlySpan<byte> bytes) => format switch
    {
        SampleFormat.Integer16 => BinaryPrimitives.ReadInt16LittleEndian(bytes),
        SampleFormat.Real24 => BinaryPrimitives.ReadInt16LittleEndian(bytes) * Math.Pow(10, (sbyte)bytes[2]),
        SampleFormat.Real32 => BinaryPrimitives.ReadSingleLittleEndian(bytes),
        _ => BinaryPrimitives.ReadInt32LittleEndian(bytes),
    };
}
