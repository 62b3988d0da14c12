namespace BciModule.Bci2000.States;

/// <summary>The state vectors of one block. On the wire there is one for each sample, and one more that seeds the next block.</summary>
public sealed class StateBlock
{
    private readonly byte[] bytes;

    /// <summary>A block in which every state is 0.</summary>
    /// <exception cref="BadInputException">It would pass the <see cref="Limits"/>.</exception>
    public StateBlock(int vectorLength, int samples)
    {
        VectorLength = Limits.Require("the length of the state vector", vectorLength, 1, Limits.StateBytes);
        Samples = samples;
        bytes = new byte[Limits.Require("the size of a block's states", (long)vectorLength * samples, 1, Limits.Bytes)];
    }

    /// <summary>Bytes in one vector.</summary>
    public int VectorLength { get; }

    /// <summary>The number of vectors.</summary>
    public int Samples { get; }

    /// <summary>All vectors, one after another.</summary>
    public Span<byte> Bytes => bytes;

    /// <summary>The vector of one sample.</summary>
    public Span<byte> this[int sample] => bytes.AsSpan(sample * VectorLength, VectorLength);

    /// <summary>A state's value at one sample.</summary>
    public uint Get(StateField field, int sample = 0) => field.Read(this[sample]);

    /// <summary>Sets a state from one sample to the end of the block.</summary>
    public void Set(StateField field, uint value, int fromSample = 0)
    {
        for (int sample = fromSample; sample < Samples; sample++)
        {
            field.Write(this[sample], value);
        }
    }
}
