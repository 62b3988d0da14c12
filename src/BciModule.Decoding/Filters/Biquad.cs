using System.Numerics;

namespace BciModule.Decoding.Filters;

/// <summary>
/// One filter section, H(z) = (b0 + b1 z⁻¹ + b2 z⁻²) / (1 + a1 z⁻¹ + a2 z⁻²). The designs are analogue prototypes under the
/// bilinear transform, warped so that the stated frequency is exact. Frequencies and rates are in Hz.
/// </summary>
/// <param name="B0">b0.</param>
/// <param name="B1">b1.</param>
/// <param name="B2">b2.</param>
/// <param name="A1">a1.</param>
/// <param name="A2">a2.</param>
public readonly record struct Biquad(double B0, double B1, double B2, double A1, double A2)
{
    /// <summary>The quality factor of a second-order Butterworth filter.</summary>
    public const double Butterworth = 0.70710678118654752;

    /// <summary>s / (s + 1).</summary>
    public static Biquad FirstOrderHighPass(double corner, double rate)
    {
        double k = Math.Tan(Math.PI * corner / rate);
        return new(1 / (1 + k), -1 / (1 + k), 0, (k - 1) / (1 + k), 0);
    }

    /// <summary>s² / (s² + s/q + 1).</summary>
    public static Biquad HighPass(double corner, double rate, double q = Butterworth) => SecondOrder(1, 0, corner, rate, q);

    /// <summary>1 / (s² + s/q + 1).</summary>
    public static Biquad LowPass(double corner, double rate, double q = Butterworth) => SecondOrder(0, 1, corner, rate, q);

    /// <summary>(s² + 1) / (s² + s/q + 1).</summary>
    public static Biquad Notch(double centre, double rate, double q) => SecondOrder(1, 1, centre, rate, q);

    /// <summary>The gain, |H|, at a frequency.</summary>
    public double Gain(double frequency, double rate)
    {
        var z = Complex.FromPolarCoordinates(1, -2 * Math.PI * frequency / rate);
        return ((B0 + (B1 * z) + (B2 * z * z)) / (1 + (A1 * z) + (A2 * z * z))).Magnitude;
    }

    private static Biquad SecondOrder(double high, double low, double frequency, double rate, double q)
    {
        double k = Math.Tan(Math.PI * frequency / rate), square = k * k, scale = 1 / (1 + (k / q) + square);
        double outer = (high + (low * square)) * scale;
        return new(outer, 2 * ((low * square) - high) * scale, outer, 2 * (square - 1) * scale, (1 - (k / q) + square) * scale);
    }
}
