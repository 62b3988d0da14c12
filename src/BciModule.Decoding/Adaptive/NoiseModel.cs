using System.Numerics.Tensors;
using BciModule.Decoding.Numerics;

namespace BciModule.Decoding.Adaptive;

/// <summary>
/// The background EEG as a vector autoregression: e(t) = W (x(t) − Σₖ Φₖ x(t−k)) is white. It is solved from the block-Toeplitz
/// covariance with a linear taper over lags (Sosulski and Tangermann 2022), which needs no labels.
/// </summary>
internal sealed class NoiseModel
{
    /// <summary>Frames of history, about 0.3 s.</summary>
    public const int Order = 10;

    // As a share of the mean variance. It keeps duplicated and common-average channels from making the covariance singular.
    private const double Ridge = 0.005;

    // The lag at which the taper would reach nothing. A steeper one leaves slow rhythms in what should be white.
    private const double Taper = Order + 4;

    // A second of EEG counts with at most this power, in robust variances.
    private const float MostPower = 1.3f;
    private const int HalfASecond = (int)Trial.FrameRate / 2;

    // Both by rows. A row of the predictor spans the history as it lies in a stream, oldest frame first.
    private readonly float[] predictor;
    private readonly float[] whitener;
    private readonly float[] whitenerColumns;

    /// <param name="lags">G₀ to G_Order by rows, where Gₖ = E[x(t) x(t−k)ᵀ].</param>
    /// <param name="channels">Their size.</param>
    public NoiseModel(float[] lags, int channels)
    {
        (Lags, Channels) = (lags, channels);
        int past = Order * channels, size = past + channels;
        double[] covariance = new double[size * size];
        double ridge = Ridge * Math.Max(1e-3, Enumerable.Range(0, channels).Average(c => lags[(c * channels) + c]));
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                int lag = (i / channels) - (j / channels);
                double value = lags[(((lag * channels) + (i % channels)) * channels) + (j % channels)];
                covariance[(i * size) + j] = (value * (1 - (lag / Taper))) + (i == j ? ridge : 0);
            }
        }

        // With the present frame last, the last rows of L⁻¹ whiten it given the history: they are [−W Φ, W].
        var factor = Cholesky.Factor(covariance, size);
        double[][] rows = [.. Enumerable.Range(past, channels).Select(factor.InverseRow)];
        Filter = [.. rows.SelectMany(row => row.Select(value => (float)value))];
        whitener = [.. rows.SelectMany(row => row[past..].Select(value => (float)value))];
        whitenerColumns = [.. Enumerable.Range(past, channels).SelectMany(column => rows.Select(row => (float)row[column]))];
        predictor = new float[channels * past];
        for (int c = 0; c < channels; c++)
        {
            var target = predictor.AsSpan(c * past, past);
            for (int k = 0; k <= c; k++)
            {
                TensorPrimitives.MultiplyAdd(Filter.AsSpan(k * size, past), (float)-factor.Row(past + c)[past + k], target, target);
            }
        }
    }

    public int Channels { get; }

    public float[] Lags { get; }

    /// <summary>The whole filter: e(t)[c] is the dot product of row c with frames t − Order to t.</summary>
    public float[] Filter { get; }

    public static int LagValues(int channels) => (Order + 1) * channels * channels;

    /// <summary>Scales loud stretches down. A few seconds of artefact would otherwise shape the model for minutes.</summary>
    public static void Subdue(Span<float> frames, int channels)
    {
        float[] power = new float[frames.Length / channels];
        for (int t = 0; t < power.Length; t++)
        {
            power[t] = TensorPrimitives.SumOfSquares<float>(frames.Slice(t * channels, channels)) / channels;
        }

        for (int t = 0; t < power.Length; t++)
        {
            var around = power.AsSpan(Math.Max(0, t - HalfASecond)..Math.Min(power.Length, t + HalfASecond + 1));
            float excess = Math.Max(1, TensorPrimitives.Sum<float>(around) / around.Length / MostPower);
            TensorPrimitives.Divide(frames.Slice(t * channels, channels), MathF.Sqrt(excess), frames.Slice(t * channels, channels));
        }
    }

    /// <summary>lags += weight · Σₜ x(t) x(t−k)ᵀ. Not dividing each lag by its own count keeps the covariance positive definite.</summary>
    public static void AddLags(Span<float> lags, ReadOnlySpan<float> frames, int channels, float weight)
    {
        int length = frames.Length / channels;
        float[] byChannel = new float[frames.Length], dots = new float[channels];
        for (int t = 0; t < length; t++)
        {
            for (int c = 0; c < channels; c++)
            {
                byChannel[(c * length) + t] = frames[(t * channels) + c];
            }
        }

        for (int lag = 0, at = 0; lag <= Order && lag < length; lag++)
        {
            for (int a = 0; a < channels; a++)
            {
                Dots.WithRows<float>(byChannel.AsSpan((a * length) + lag, length - lag), byChannel, length, dots);
                foreach (float dot in dots)
                {
                    lags[at++] += weight * dot;
                }
            }
        }
    }

    /// <summary>Whitens a shape that is zero before and after, which makes it <see cref="Order"/> frames longer.</summary>
    public float[] WhitenShape(ReadOnlySpan<float> shape)
    {
        int past = Order * Channels, size = past + Channels;
        float[] padded = new float[past + shape.Length + past], white = new float[shape.Length + past];
        shape.CopyTo(padded.AsSpan(past));
        for (int i = 0; i < white.Length; i += Channels)
        {
            Dots.WithRows<float>(padded.AsSpan(i, size), Filter, size, white.AsSpan(i, Channels));
        }

        return white;
    }

    /// <summary>
    /// Whitens the last frame of a window of <see cref="Order"/> + 1, and replaces its missing values by their expectation given
    /// all the rest. Returns the number that were present.
    /// </summary>
    public int Whiten(Span<float> window, Span<float> white)
    {
        int past = Order * Channels, missing = 0;
        var frame = window[past..];
        Span<float> surprise = stackalloc float[Channels];
        Span<int> gaps = stackalloc int[Channels];
        Dots.WithRows<float>(window[..past], predictor, past, surprise);
        for (int c = 0; c < Channels; c++)
        {
            float expected = surprise[c];
            if (float.IsNaN(frame[c]))
            {
                (frame[c], gaps[missing++]) = (expected, c);
            }

            surprise[c] = frame[c] - expected;
        }

        Dots.WithRows<float>(surprise, whitener, Channels, white[..Channels]);

        // The expectation is what leaves the least innovation; a few sweeps of coordinate descent come close enough.
        for (int step = 0; missing < Channels && step < 8 * missing; step++)
        {
            int gap = gaps[step % missing];
            var column = whitenerColumns.AsSpan(gap * Channels, Channels);
            float change = -TensorPrimitives.Dot<float>(column, white) / TensorPrimitives.Dot<float>(column, column);
            TensorPrimitives.MultiplyAdd(column, change, white, white);
            frame[gap] += change;
        }

        return Channels - missing;
    }
}
