using BciModule.Decoding;

namespace BciModule.Speller.Learning;

/// <summary>Notices, once, that the whole signal has grown or shrunk by more than a person's EEG does from day to day.</summary>
/// <param name="earlier">Trials from before this Set Config, oldest first.</param>
internal sealed class ScaleWatch(IEnumerable<Trial> earlier)
{
    private const int Remembered = 5;
    private const double LargeChange = 4;

    private readonly Queue<float[]> deviations = new(earlier.TakeLast(Remembered).Select(ChannelFaults.Deviations));
    private bool hasWarned;

    /// <summary>A warning if most channels of this trial differ that much from the trials before it; else null.</summary>
    public string? Examine(Trial trial)
    {
        float[] now = ChannelFaults.Deviations(trial);
        double[] ratios = [.. now.Select((size, c) => (double)size / Middle(deviations.Select(before => (double)before[c])))];
        double ratio = Middle(ratios), factor = Math.Max(ratio, 1 / ratio);
        deviations.Enqueue(now);
        if (deviations.Count > Remembered)
        {
            deviations.Dequeue();
        }

        // One loose electrode of two is that electrode's fault.
        bool isGeneral = 2 * ratios.Count(each => ratio > 1 ? each > LargeChange : each < 1 / LargeChange) > ratios.Count(double.IsNormal);
        if (hasWarned || !isGeneral)
        {
            return null;
        }

        hasWarned = true;
        return $"The signal is about {factor:0} times {(ratio > 1 ? "larger" : "smaller")} than what the decoder has learned from. "
            + "Spelling goes on. Check SourceChGain and its unit, the amplifier's gain, and the reference electrode.";
    }

    private static double Middle(IEnumerable<double> values) =>
        values.Where(double.IsNormal).Order().ToArray() is { Length: > 0 } sorted ? sorted[sorted.Length / 2] : double.NaN;
}
