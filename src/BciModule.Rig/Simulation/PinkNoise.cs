namespace BciModule.Rig.Simulation;

/// <summary>
/// Noise of unit variance whose power falls about as 1/f from 0.2 to 25 Hz: a sum of low-pass processes with equal variances.
/// </summary>
internal sealed class PinkNoise(double samplingRate, Random random)
{
    private static readonly double[] CornersHz = [0.2, 1, 5, 25];

    private readonly (double Keep, double Gain)[] poles = [.. CornersHz
        .Select(corner => Math.Exp(-2 * Math.PI * corner / samplingRate))
        .Select(keep => (keep, Math.Sqrt(12 * (1 - (keep * keep)) / CornersHz.Length)))];

    private readonly double[] levels = new double[CornersHz.Length];

    public float Next()
    {
        double sum = 0;
        for (int i = 0; i < levels.Length; i++)
        {
            sum += levels[i] = (poles[i].Keep * levels[i]) + (poles[i].Gain * (random.NextDouble() - 0.5));
        }

        return (float)sum;
    }
}
