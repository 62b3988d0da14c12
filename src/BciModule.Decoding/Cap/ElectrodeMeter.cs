using System.Numerics.Tensors;

namespace BciModule.Decoding.Cap;

/// <summary>What one electrode's raw signal did in one window. Sizes are in µV.</summary>
/// <param name="IsFinite">Whether every sample was a number. If not, nothing else was measured.</param>
/// <param name="Level">Its first value.</param>
/// <param name="StillShare">The longest stretch of one value, as a share of the window.</param>
/// <param name="ClippedShare">The share of samples that equal its highest or its lowest value.</param>
/// <param name="Range">From its lowest value to its highest.</param>
/// <param name="Hum">The amplitude at 50 or 60 Hz, whichever is larger.</param>
/// <param name="Swing">The root mean square without hum, offset and slope.</param>
/// <param name="Amplitude">The same in each quarter of the window, and of those the second smallest, which a blink does not reach.</param>
internal readonly record struct Reading(
    bool IsFinite, float Level, float StillShare, float ClippedShare, float Range, float Hum, float Swing, float Amplitude);

/// <summary>Gathers raw EEG into windows, and measures each electrode in them. Allocates nothing.</summary>
internal sealed class ElectrodeMeter
{
    /// <summary>A whole number of cycles at 50 Hz and at 60 Hz.</summary>
    public const double WindowSeconds = 0.8;

    // Leaving samples out folds what is faster into the band, which keeps its power.
    private const double EnoughRate = 256;
    private const int Quarters = 4;

    private readonly int stride;
    private readonly int length;
    private readonly float[] window;
    private readonly float[][] basis;
    private readonly float[][] quarterBasis;
    private readonly float[] quarter;
    private readonly Reading[] readings;
    private int filled;
    private int skipped;

    public ElectrodeMeter(int channels, double samplingRate)
    {
        stride = Math.Max(1, (int)(samplingRate / EnoughRate));
        double rate = samplingRate / stride;
        length = (int)Math.Round(WindowSeconds * rate);
        (window, quarter, readings) = (new float[channels * length], new float[length / Quarters], new Reading[channels]);

        // At some rates, such as 100 Hz, the mains falls on 0 Hz or on half the rate, where it has no phase to measure.
        // At others, such as 110 Hz, both frequencies fall on one.
        double[] mains = Math.Abs(Math.IEEERemainder(50 + 60, rate)) > 2 ? [50, 60] : [50];
        var waves = mains.Where(hertz => Math.Abs(Math.IEEERemainder(hertz, rate / 2)) > 2).SelectMany(
            hertz => new Func<int, double>[] { i => double.SinPi(2 * hertz * i / rate), i => double.CosPi(2 * hertz * i / rate) });
        basis = Orthonormal(length, [_ => 1, i => i, .. waves]);
        quarterBasis = Orthonormal(quarter.Length, [_ => 1, i => i]);
    }

    /// <summary>The latest whole window's.</summary>
    public ReadOnlySpan<Reading> Readings => readings;

    public void Reset() => (filled, skipped) = (0, 0);

    /// <summary>Takes a block's samples from <paramref name="next"/> on, until the window is full. True if it is, and measured.</summary>
    /// <param name="block">All samples of the first channel, then all of the second, and so on.</param>
    /// <param name="next">The first sample that has not been taken.</param>
    public bool Fill(ReadOnlySpan<float> block, ref int next)
    {
        for (int samples = block.Length / readings.Length; next < samples && filled < length; next++)
        {
            if (++skipped == stride)
            {
                for (int channel = 0; channel < readings.Length; channel++)
                {
                    window[(channel * length) + filled] = block[(channel * samples) + next];
                }

                (filled, skipped) = (filled + 1, 0);
            }
        }

        if (filled < length)
        {
            return false;
        }

        for (int channel = 0; channel < readings.Length; channel++)
        {
            readings[channel] = Measure(Row(channel));
        }

        filled = 0;
        return true;
    }

    /// <summary>The root mean square of two electrodes' difference, without hum, offset and slope. It holds until the next fill.</summary>
    public float Distance(int channel, int other) => TensorPrimitives.Distance(Row(channel), Row(other)) / MathF.Sqrt(length);

    // Gram-Schmidt.
    private static float[][] Orthonormal(int length, Func<int, double>[] shapes)
    {
        var done = new List<float[]>();
        foreach (var shape in shapes)
        {
            float[] vector = [.. Enumerable.Range(0, length).Select(i => (float)shape(i))];
            done.ForEach(earlier => Remove(vector, earlier));
            TensorPrimitives.Divide(vector, TensorPrimitives.Norm(vector), vector);
            done.Add(vector);
        }

        return [.. done];
    }

    /// <summary>Takes a unit vector's part out of the values, and returns its size.</summary>
    private static float Remove(Span<float> values, float[] unit)
    {
        float part = TensorPrimitives.Dot(values, unit);
        TensorPrimitives.MultiplyAdd(unit, -part, values, values);
        return part;
    }

    private static float RootMeanSquare(ReadOnlySpan<float> values) => MathF.Sqrt(TensorPrimitives.Dot(values, values) / values.Length);

    private Span<float> Row(int channel) => window.AsSpan(channel * length, length);

    private Reading Measure(Span<float> values)
    {
        float level = values[0], low = level, high = level;
        int still = 1, longestStill = 1, clipped = 0;
        for (int i = 1; i < values.Length; i++)
        {
            still = values[i] == values[i - 1] ? still + 1 : 1;
            longestStill = Math.Max(longestStill, still);
            (low, high) = (float.MinNative(low, values[i]), float.MaxNative(high, values[i]));
        }

        // An electrode's offset may be ten thousand times its EEG, which would leave single precision too few digits.
        foreach (ref float value in values)
        {
            clipped += value == low || value == high ? 1 : 0;
            value -= level;
        }

        Remove(values, basis[0]);
        Remove(values, basis[1]);
        float hum = 0;
        for (int wave = 2; wave < basis.Length; wave += 2)
        {
            hum = Math.Max(hum, float.Hypot(Remove(values, basis[wave]), Remove(values, basis[wave + 1])) * MathF.Sqrt(2f / length));
        }

        float swing = RootMeanSquare(values);
        return float.IsFinite(swing)
            ? new(true, level, (float)longestStill / length, (float)clipped / length, high - low, hum, swing, Amplitude(values))
            : default;
    }

    private float Amplitude(ReadOnlySpan<float> values)
    {
        float least = float.MaxValue, second = float.MaxValue;
        for (int part = 0; part < Quarters; part++)
        {
            values.Slice(part * quarter.Length, quarter.Length).CopyTo(quarter);
            Remove(quarter, quarterBasis[0]);
            Remove(quarter, quarterBasis[1]);
            float size = RootMeanSquare(quarter);
            (least, second) = (Math.Min(least, size), Math.Min(second, Math.Max(least, size)));
        }

        return second;
    }
}
