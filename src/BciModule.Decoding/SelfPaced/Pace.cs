namespace BciModule.Decoding.SelfPaced;

/// <summary>How soon a person starts to count: a histogram over the seconds from a round's first flash, in which old rounds fade.</summary>
/// <param name="Counts">Rounds in which they were counting by the first flash, and then those in each bin.</param>
internal sealed record Pace(float[] Counts)
{
    /// <summary>The rate of starting, per second, of someone who has taken longer than the last bin.</summary>
    public const double LateRate = 0.06;

    private const float Fade = 0.99f;

    // Where the bins end. One more holds all later starts.
    private static readonly double[] Ends = [0, 0.5, 1, 1.5, 2, 3, 4, 6, 9, 14];

    // Anybody's, which counts as ten rounds. It never fades, so no time is ever ruled out.
    private static readonly float[] Anyone = [0.8f, 0.8f, 1.1f, 1.2f, 1.1f, 1.6f, 1, 1, 0.6f, 0.4f, 0.4f];

    public static Pace Unknown { get; } = new(new float[Anyone.Length]);

    public bool IsValid => Counts.Length == Anyone.Length && Counts.All(count => count is >= 0 and <= 1 / (1 - Fade) + 1);

    /// <summary>The probability that they start between two times, if they have not by the first. Before 0 is before the round.</summary>
    public double Starts(double from, double to) => 1 - (Waiting(to) / Waiting(from));

    public Pace After(double startSeconds)
    {
        int bin = Ends.Count(end => startSeconds > end);
        return new([.. Counts.Select((count, i) => (count * Fade) + (i == bin ? 1 : 0))]);
    }

    // The survival function, up to a factor, with a constant rate inside each bin.
    private double Waiting(double seconds)
    {
        double later = Counts[^1] + Anyone[^1];
        if (seconds >= Ends[^1])
        {
            return later * Math.Exp(-LateRate * (seconds - Ends[^1]));
        }

        int bin = Ends.Length - 1;
        for (; bin > 0 && seconds < Ends[bin - 1]; bin--)
        {
            later += Counts[bin] + Anyone[bin];
        }

        double share = bin == 0 ? 1 : (Ends[bin] - seconds) / (Ends[bin] - Ends[bin - 1]);
        return later * Math.Pow(1 + ((Counts[bin] + Anyone[bin]) / later), share);
    }
}
