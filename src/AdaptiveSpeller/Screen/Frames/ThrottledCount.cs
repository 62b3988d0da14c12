namespace AdaptiveSpeller.Screen.Frames;

/// <summary>Tells the operator of a count that has grown: at once, and then at most once a minute.</summary>
internal sealed class ThrottledCount(string what, string remedy, Action<string> tell)
{
    private const double QuietSeconds = 60;

    private (int Count, double Time) told = (0, double.NegativeInfinity);

    public void Update(int count, double now)
    {
        if (count > told.Count && now - told.Time > QuietSeconds)
        {
            told = (count, now);
            tell($"{what} since Set Config: {count}. {remedy}.");
        }
    }
}
