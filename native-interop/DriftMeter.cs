namespace BciModule.Native;

/// <summary>Measures how fast an amplifier samples, against a clock. Allocates nothing.</summary>
/// <remarks>
/// Arrival times t are fitted to nominal times x = samples / rate by least squares, with Welford's updates so that hours of
/// blocks lose no precision. With slope b = dt/dx, the true rate is the nominal one over b.
/// </remarks>
/// <param name="samplingRate">The nominal rate in Hz.</param>
public sealed class DriftMeter(double samplingRate)
{
    private long blocks;
    private long totalSamples;
    private double meanX;
    private double meanDelay;
    private double sumXX;
    private double sumXDelay;

    /// <summary>The nominal duration of all blocks so far. Jitter of j over n blocks leaves an error near 3.5 j / (√n × this).</summary>
    public TimeSpan Duration => TimeSpan.FromSeconds(totalSamples / samplingRate);

    /// <summary>Parts per million by which the amplifier is faster than nominal; null before the second block.</summary>
    public double? PartsPerMillion => sumXX > 0 && 1 + (sumXDelay / sumXX) is > 0 and var slope ? ((1 / slope) - 1) * 1e6 : null;

    /// <summary>Counts a block of <paramref name="samples"/> that arrived at <paramref name="arrival"/>.</summary>
    public void Add(int samples, TimeSpan arrival)
    {
        double x = (totalSamples += samples) / samplingRate, delay = arrival.TotalSeconds - x, step = x - meanX;
        blocks++;
        meanX += step / blocks;
        meanDelay += (delay - meanDelay) / blocks;
        sumXX += step * (x - meanX);
        sumXDelay += step * (delay - meanDelay);
    }
}
