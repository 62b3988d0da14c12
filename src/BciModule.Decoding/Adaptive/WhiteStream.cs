using System.Numerics.Tensors;

namespace BciModule.Decoding.Adaptive;

/// <summary>A trial's frames on their way through the noise model, each with a weight that is small for an artefact.</summary>
internal sealed class WhiteStream(NoiseModel noise, int capacity)
{
    // Degrees of freedom of the Student's t that the weights come from.
    private const float Freedom = 20;

    private readonly int channels = noise.Channels;
    private readonly float[] clean = new float[(NoiseModel.Order + capacity) * noise.Channels];
    private readonly float[] white = new float[capacity * noise.Channels];
    private readonly float[] weights = new float[capacity];

    public int Length { get; private set; }

    /// <summary>The input, with its missing values filled in.</summary>
    public ReadOnlySpan<float> Clean => clean.AsSpan(NoiseModel.Order * channels, Length * channels);

    /// <summary>The innovations times their weights.</summary>
    public ReadOnlySpan<float> White => white.AsSpan(0, Length * channels);

    public ReadOnlySpan<float> Weights => weights.AsSpan(0, Length);

    /// <summary>Forgets the frames from this one on.</summary>
    public void Rewind(int frame) => Length = Math.Min(Length, frame);

    /// <summary>Where the next frames are to be put before <see cref="Advance"/>.</summary>
    public Span<float> Next(int frames) => clean.AsSpan((NoiseModel.Order + Length) * channels, frames * channels);

    public void Advance(int frames, ReadOnlySpan<bool> isMasked)
    {
        for (int end = Length + frames; Length < end; Length++)
        {
            var innovation = white.AsSpan(Length * channels, channels);
            int present = noise.Whiten(clean.AsSpan(Length * channels, (NoiseModel.Order + 1) * channels), innovation);

            // A squashed frame looks calm, but the slope of the tanh says how little of a response is left in it.
            float power = TensorPrimitives.SumOfSquares<float>(clean.AsSpan((NoiseModel.Order + Length) * channels, channels)) / channels;
            float slope = Math.Max(0, 1 - (power / (Scaler.Limit * Scaler.Limit)));
            float calm = (Freedom + present) / (Freedom + TensorPrimitives.SumOfSquares<float>(innovation));
            weights[Length] = 4 * present < channels || (Length < isMasked.Length && isMasked[Length]) ? 0 : slope * calm;
            TensorPrimitives.Multiply(innovation, weights[Length], innovation);
        }
    }
}
