namespace BciModule.Rig.Fitting;

/// <summary>Stretches of EEG joined into a loop. Each fades into the next at constant power, so that no join is a step or a lull.</summary>
internal sealed class JoinedEeg
{
    private const double FadeSeconds = 0.25;

    private readonly int fade;
    private int start;

    public JoinedEeg(int channels, double rate, int[] lengths)
    {
        fade = Math.Min((int)(FadeSeconds * rate), lengths.Min() / 2);
        Channels = [.. Enumerable.Range(0, channels).Select(_ => new float[lengths.Sum(length => length - fade)])];
    }

    /// <summary>Whole once every stretch has been added.</summary>
    public float[][] Channels { get; }

    public void Add(float[][] stretch)
    {
        int length = stretch[0].Length;
        for (int i = 0; i < length; i++)
        {
            float inside = Math.Min(i, length - 1 - i) + 0.5f, weight = inside < fade ? MathF.Sqrt(inside / fade) : 1;
            int at = (start + i) % Channels[0].Length;
            for (int channel = 0; channel < Channels.Length; channel++)
            {
                Channels[channel][at] += weight * stretch[channel][i];
            }
        }

        start += length - fade;
    }
}
