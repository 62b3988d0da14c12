namespace BciModule.Bci2000.States;

/// <summary>Where a state lies in a state vector. The default value is an absent state, which reads 0 and ignores writes.</summary>
/// <param name="Offset">The position of its least significant bit; bit 0 is the lowest of byte 0.</param>
/// <param name="Bits">Its width, at most 32.</param>
public readonly record struct StateField(int Offset, int Bits)
{
    /// <summary>Whether the state exists.</summary>
    public bool Exists => Bits > 0;

    private ulong Mask => ((1UL << Bits) - 1) << (Offset & 7);

    private int Bytes => ((Offset & 7) + Bits + 7) >> 3;

    /// <summary>Reads the state from one vector.</summary>
    public uint Read(ReadOnlySpan<byte> vector) => (uint)((Window(vector) & Mask) >> (Offset & 7));

    /// <summary>Writes the low bits of a value into one vector, leaving every other bit as it is.</summary>
    public void Write(Span<byte> vector, uint value)
    {
        ulong window = (Window(vector) & ~Mask) | (((ulong)value << (Offset & 7)) & Mask);
        for (int i = 0; i < Bytes; i++)
        {
            vector[(Offset >> 3) + i] = (byte)(window >> (8 * i));
        }
    }

    private ulong Window(ReadOnlySpan<byte> vector)
    {
        ulong window = 0;
        for (int i = 0; i < Bytes; i++)
        {
            window |= (ulong)vector[(Offset >> 3) + i] << (8 * i);
        }

        return window;
    }
}
