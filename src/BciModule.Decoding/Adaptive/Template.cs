using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>The whitened response g, with the tables that tell how much two flashes' copies of it overlap.</summary>
internal sealed class Template
{
    // [lag, n]: Σ g(l + lag) · g(l) over l < n.
    private readonly float[,] overlap;

    public Template(NoiseModel noise, ReadOnlySpan<float> response)
    {
        (Shape, Channels) = (noise.WhitenShape(response), noise.Channels);
        Frames = Shape.Length / Channels;
        overlap = new float[Frames, Frames + 1];
        for (int lag = 0; lag < Frames; lag++)
        {
            for (int l = 0; l < Frames; l++)
            {
                overlap[lag, l + 1] = overlap[lag, l] + (l + lag < Frames ? TensorPrimitives.Dot(Frame(l + lag), Frame(l)) : 0);
            }
        }

        Energy = [.. Enumerable.Range(0, Frames).Select(l => TensorPrimitives.SumOfSquares(Frame(l)))];

        ReadOnlySpan<float> Frame(int l) => Shape.AsSpan(l * Channels, Channels);
    }

    public float[] Shape { get; }

    /// <summary>|g(l)|² for each frame.</summary>
    public float[] Energy { get; }

    public int Channels { get; }

    public int Frames { get; }

    /// <summary>Σₜ g(t − first) · g(t − second) over the frames before <paramref name="end"/>.</summary>
    public float Overlap(double first, double second, int end)
    {
        var ((a, lateA), (b, lateB)) = (Impulses.Split(first), Impulses.Split(second));
        return lateA == 0 && lateB == 0
            ? Whole(a, b, end)
            : ((1 - lateA) * (((1 - lateB) * Whole(a, b, end)) + (lateB * Whole(a, b + 1, end))))
                + (lateA * (((1 - lateB) * Whole(a + 1, b, end)) + (lateB * Whole(a + 1, b + 1, end))));
    }

    private float Whole(int a, int b, int end) =>
        Math.Abs(a - b) < Frames ? overlap[Math.Abs(a - b), Math.Clamp(end - Math.Max(a, b), 0, Frames)] : 0;
}
