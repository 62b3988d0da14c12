using System.Numerics.Tensors;
using BciModule.Decoding.Adaptive;

namespace BciModule.Decoding;

/// <summary>A scorer that can also say what it found after each flash, which self-paced rounds need.</summary>
internal interface IFlashScorer : IScorer
{
    /// <summary>For the whole response, and for the early part that a gaze alone evokes, if it can tell that apart.</summary>
    (FlashScores Whole, FlashScores? Early) ScoreFlashes(in Trial trial);
}

/// <summary>
/// What a linear detector found after each flash f: its score r_f, and the overlap G_ef of its response with those of flashes e ≤ f.
/// If the flashes evoke responses of sizes y, the log-likelihood ratio against none is
/// (gain Σ y_f r_f − gain² ΣΣ y_e y_f G_ef / 2) / variance.
/// </summary>
internal sealed class FlashScores(int capacity)
{
    /// <summary>The most flashes whose responses overlap.</summary>
    public const int Reach = 40;

    private readonly float[] scores = new float[capacity];
    private readonly float[] overlaps = new float[capacity * Reach];
    private readonly int[] reaches = new int[capacity];

    public int Count { get; private set; }

    public double Gain { get; set; } = 1;

    public double Variance { get; set; } = 1;

    public ReadOnlySpan<float> Scores => scores.AsSpan(0, Count);

    /// <summary>G_ef for e = f, f − 1, and so on.</summary>
    public Span<float> Overlaps(int flash) => overlaps.AsSpan(flash * Reach, reaches[flash]);

    public void Clear() => Count = 0;

    /// <summary>Adds a flash that overlaps this many, itself included, and returns its <see cref="Overlaps"/> to be filled.</summary>
    public Span<float> Add(float score, int reach = 1)
    {
        (scores[Count], reaches[Count]) = (score, reach);
        return Overlaps(Count++);
    }

    /// <summary>For each symbol, what a flash adds to the double sum.</summary>
    public void Energy(int flash, Hypotheses sizes, Span<float> energy)
    {
        var shared = Overlaps(flash);
        TensorPrimitives.Multiply(sizes[flash], shared[0], energy);
        for (int back = 1; back < shared.Length; back++)
        {
            TensorPrimitives.MultiplyAdd(sizes[flash - back], 2 * shared[back], energy, energy);
        }

        TensorPrimitives.Multiply(sizes[flash], energy, energy);
    }
}
